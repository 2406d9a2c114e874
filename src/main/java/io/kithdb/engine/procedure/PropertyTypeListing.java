package io.kithdb.engine.procedure;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.RowDirectory;
import io.kithdb.engine.Work;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.store.Version;
import io.kithdb.value.JavaValues;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import io.kithdb.value.TypeSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lists the properties that each set of labels, or each type of relationship, has, with Neo4j's
 * names for their types. JDBC tools show these as columns. It reads every value of the graph.
 */
public record PropertyTypeListing(boolean ofNodes) implements Procedure {
  public static final List<PropertyTypeListing> ALL =
      List.of(new PropertyTypeListing(true), new PropertyTypeListing(false));

  @Override
  public ProcedureSignature signature() {
    TypeSet strings = ProcedureSignature.listOf(Kind.STRING);
    ProcedureSignature start =
        ofNodes
            ? ProcedureSignature.of(
                    "db.schema.nodeTypeProperties",
                    "Lists the properties of each set of labels, with their types.")
                .output("nodeType", Kind.STRING)
                .output("nodeLabels", strings)
            : ProcedureSignature.of(
                    "db.schema.relTypeProperties",
                    "Lists the properties of each type of relationship, with their types.")
                .output("relType", Kind.STRING);
    return start
        .output("propertyName", Kind.STRING)
        .output("propertyTypes", strings)
        .output("mandatory", Kind.BOOLEAN);
  }

  @Override
  public void call(Invocation call) {
    Map<List<String>, ElementSurvey> surveys = new HashMap<>();
    Function<List<String>, ElementSurvey> surveyOf =
        names -> surveys.computeIfAbsent(names, first -> new ElementSurvey());
    if (ofNodes) {
      call.graph().model().whole().tables().forEach(table -> survey(table, call, surveyOf));
    } else {
      call.graph().model().links().forEach(link -> survey(link, call, surveyOf));
    }
    surveys.entrySet().stream()
        .sorted(Comparator.comparing(entry -> spell(entry.getKey())))
        .forEach(entry -> emit(entry.getKey(), entry.getValue(), call));
  }

  private static void survey(
      NodeTable table, Invocation call, Function<List<String>, ElementSurvey> surveyOf) {
    RowDirectory rows = call.graph().version().rows(table);
    for (int row = 0; row < rows.rows(); row++) {
      call.worker().spend(Work.CALL_COST);
      if (!rows.deleted().contains(row)) {
        StoredNode node = new StoredNode(call.graph(), table, row);
        List<String> labels = new ArrayList<>(node.labels());
        Collections.sort(labels);
        surveyOf.apply(labels).add(node.properties(), 1);
      }
    }
  }

  private static void survey(
      Link link, Invocation call, Function<List<String>, ElementSurvey> surveyOf) {
    Version version = call.graph().version();
    RelationshipTable table = link.table();
    if (table == null) {
      RelationshipProperty declared = call.graph().model().property(link);
      long count = new SchemaCounts(call.worker(), 1).relationships(link);
      if (count > 0) {
        surveyOf
            .apply(List.of(link.type()))
            .add(
                declared == null ? Map.of() : Map.of(declared.name(), declared.type().box(0)),
                count);
      }
      return;
    }
    RowDirectory rows = version.rows(table);
    for (int row = 0; row < rows.rows(); row++) {
      call.worker().spend(Work.CALL_COST);
      if (!rows.deleted().contains(row)) {
        Map<String, Object> properties = new HashMap<>();
        version.dynamic().copyProperties(table, row, properties);
        surveyOf.apply(List.of(link.type())).add(properties, 1);
      }
    }
  }

  /** Elements without any property get one row of nulls. */
  private void emit(List<String> names, ElementSurvey survey, Invocation call) {
    for (String property :
        survey.types.isEmpty()
            ? Collections.<@Nullable String>singleton(null)
            : survey.types.keySet()) {
      Object types = property == null ? null : JavaValues.exactly(survey.types.get(property));
      boolean isMandatory = survey.counts.getOrDefault(property, 0L) == survey.elements;
      if (ofNodes) {
        call.emitRow(spell(names), ListValue.copyOf(names), property, types, isMandatory);
      } else {
        call.emitRow(spell(names), property, types, isMandatory);
      }
    }
  }

  private static String spell(List<String> names) {
    return names.stream().map(name -> ":`" + name + "`").collect(Collectors.joining());
  }

  private static String typeOf(@Nullable Object value) {
    return switch (Kind.of(value)) {
      case LIST ->
          typeOf(
                  ((List<?>) requireNonNull(value))
                      .stream().findFirst().map(Object.class::cast).orElse(""))
              + "Array";
      case INTEGER -> "Long";
      case FLOAT -> "Double";
      case BOOLEAN -> "Boolean";
      case DATE -> "Date";
      case DATETIME -> "DateTime";
      case LOCAL_DATETIME -> "LocalDateTime";
      case TIME -> "Time";
      case LOCAL_TIME -> "LocalTime";
      case DURATION -> "Duration";
      default -> "String";
    };
  }

  /** What the elements with the same labels, or of one type, have. */
  private static final class ElementSurvey {
    final Map<String, Set<String>> types = new TreeMap<>();
    final Map<String, Long> counts = new HashMap<>();
    long elements;

    void add(Map<String, Object> properties, long times) {
      elements += times;
      properties.forEach(
          (name, value) -> {
            counts.merge(name, times, Long::sum);
            types.computeIfAbsent(name, first -> new TreeSet<>()).add(typeOf(value));
          });
    }
  }
}
