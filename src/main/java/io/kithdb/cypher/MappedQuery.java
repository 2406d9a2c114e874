package io.kithdb.cypher;

import io.kithdb.cypher.check.Type;
import io.kithdb.engine.value.Kind;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Cypher query whose rows are records, or the values of its only column. */
final class MappedQuery<T> implements Query<List<T>> {
  private static final int ROWS_BETWEEN_CHECKS = 1024;

  private final Cypher query;
  private final Class<T> type;
  private final List<String> columns;
  private final boolean byColumn;
  private final Map<RecordComponent, Integer> sources = new HashMap<>();

  /** The column types are those that are known before the query runs. */
  MappedQuery(Cypher query, List<Type> columnTypes, Class<T> type) {
    this.query = query;
    this.type = type;
    this.columns = query.columns();
    this.byColumn = Conversion.isOwnRecord(type) && !isWholeRecord(columnTypes);
    if (byColumn) {
      RecordShape.of(type).components().forEach(each -> sources.put(each, findColumn(each)));
    } else if (columns.size() != 1) {
      throw new IllegalArgumentException(
          "the columns "
              + String.join(", ", columns)
              + " need a record, not "
              + type.getSimpleName());
    }
  }

  @Override
  @SuppressWarnings("unchecked") // Class.cast refuses the box of a primitive type.
  public List<T> run(Graph graph) {
    List<CypherResult.Row> rows = query.run(graph).rows();
    List<@Nullable Object> mapped = new ArrayList<>(rows.size());
    for (CypherResult.Row row : rows) {
      mapped.add(map(row, mapped.size() + 1));
      if (mapped.size() % ROWS_BETWEEN_CHECKS == 0) {
        graph.workers().checkCancelled();
      }
    }
    return (List<T>) Collections.unmodifiableList(mapped);
  }

  private @Nullable Object map(CypherResult.Row row, int number) {
    if (!byColumn) {
      return Conversion.convert(row.get(0), type, () -> place(number, 0));
    }
    return RecordShape.of(type)
        .create(
            component -> {
              int column = Objects.requireNonNull(sources.get(component));
              return Conversion.convert(
                  row.get(column),
                  component.getGenericType(),
                  () -> place(number, column) + ", for " + Conversion.name(component));
            });
  }

  /** Whether the only column has the record's components within it, and is not one of them. */
  private boolean isWholeRecord(List<Type> columnTypes) {
    return columns.size() == 1
        && Stream.of(Kind.NODE, Kind.RELATIONSHIP, Kind.MAP).anyMatch(columnTypes.get(0)::is)
        && RecordShape.of(type).components().stream().allMatch(each -> columnsFor(each).isEmpty());
  }

  private List<String> columnsFor(RecordComponent component) {
    String name = component.getName();
    return columns.contains(name)
        ? List.of(name)
        : columns.stream().filter(column -> column.endsWith("." + name)).toList();
  }

  private String place(int row, int column) {
    return "row " + row + ", column " + columns.get(column);
  }

  private int findColumn(RecordComponent component) {
    String name = component.getName();
    List<String> found = columnsFor(component);
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          Conversion.name(component)
              + (found.isEmpty() ? " has no column among " : " could be any of ")
              + String.join(", ", found.isEmpty() ? columns : found)
              + "; name one with AS "
              + name);
    }
    return columns.indexOf(found.get(0));
  }
}
