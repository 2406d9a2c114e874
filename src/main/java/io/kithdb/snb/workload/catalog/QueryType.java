package io.kithdb.snb.workload.catalog;

import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import java.lang.reflect.RecordComponent;
import java.time.temporal.Temporal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One built-in query: how to make it from text, and how to lay its result out as rows. */
public record QueryType(String name, Class<? extends Query<?>> type, List<String> columns) {
  public List<RecordComponent> parameters() {
    return RecordShape.of(type).components();
  }

  /** The parameters in the form {@code name:TYPE} of the official files. */
  public List<String> signature() {
    return parameters().stream()
        .map(parameter -> parameter.getName() + ":" + Values.typeName(parameter.getType()))
        .toList();
  }

  /** Whether a name, in any letter case, means one of the parameters. */
  public boolean hasParameter(String given) {
    return parameters().stream().anyMatch(parameter -> means(given, parameter));
  }

  /** Whether a name means a parameter that is a date or a time. */
  boolean isDate(String given) {
    return parameters().stream()
        .anyMatch(
            parameter ->
                means(given, parameter) && Temporal.class.isAssignableFrom(parameter.getType()));
  }

  /**
   * Makes the query from named values, ignoring other names. Throws {@link
   * IllegalArgumentException}.
   */
  public Query<?> create(Map<String, String> values) {
    return type.cast(
        RecordShape.of(type)
            .create(
                parameter -> {
                  String text =
                      values.entrySet().stream()
                          .filter(value -> means(value.getKey(), parameter))
                          .map(Map.Entry::getValue)
                          .findFirst()
                          .orElseThrow(
                              () ->
                                  new IllegalArgumentException(
                                      name
                                          + " needs the parameter "
                                          + parameter.getName()
                                          + "; it takes "
                                          + String.join(" ", signature())));
                  try {
                    return Values.parse(text, parameter.getType());
                  } catch (BadValue e) {
                    throw new IllegalArgumentException(
                        parameter.getName()
                            + ": found "
                            + Records.show(text)
                            + ", expected "
                            + e.getMessage(),
                        e);
                  }
                }));
  }

  /** The rows of a result, each with one value for each column. */
  public static List<List<Object>> rows(Object result) {
    List<?> rows =
        result instanceof List<?> list
            ? list
            : result instanceof Optional<?> row ? row.stream().toList() : List.of(result);
    return rows.stream()
        .map(row -> row instanceof Record ? RecordShape.valuesOf(row) : List.<Object>of(row))
        .toList();
  }

  /** The same rows, in which a record has become a map, which is how Cypher would give it. */
  public static List<List<Object>> cypherRows(Object result) {
    return rows(result).stream().map(QueryType::items).toList();
  }

  private static List<Object> items(List<?> values) {
    return values.stream().map(QueryType::item).toList();
  }

  private static Object item(Object value) {
    if (!(value instanceof Record)) {
      return value instanceof List<?> list ? items(list) : value;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    Iterator<Object> components = RecordShape.valuesOf(value).iterator();
    RecordShape.of(value.getClass()).names().forEach(name -> map.put(name, components.next()));
    return map;
  }

  private boolean means(String given, RecordComponent parameter) {
    String key = Names.columnKey(given);
    // The draft edition calls BI 12's startDate "date".
    return Names.key(parameter.getName())
        .equals(name.equals("bi-12") && key.equals("date") ? "startdate" : key);
  }
}
