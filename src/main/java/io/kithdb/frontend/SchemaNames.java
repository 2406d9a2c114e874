package io.kithdb.frontend;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.graph.Query;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.TableName;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The labels, types and properties of a graph, as they are listed and completed. */
public record SchemaNames(GraphModel model) {
  /** Those that a database has now. */
  public static SchemaNames of(Kith db, Conventions conventions) {
    return db.query(query(conventions));
  }

  /** Those of the state that the query runs on. */
  public static Query<SchemaNames> query(Conventions conventions) {
    return graph ->
        new SchemaNames(StoredGraph.of(graph, conventions == Conventions.INTERACTIVE).model());
  }

  /** Whether the graph has SNB's schema, with or without more. */
  public boolean hasSnb() {
    return model.schema() == SnbSchema.SNB;
  }

  /** Refuses a built-in query unless the graph has SNB's schema. */
  public void requireSnb(QueryType type) {
    if (!hasSnb()) {
      throw new IllegalArgumentException(
          "the built-in query "
              + type.name()
              + " needs SNB's schema, which this graph does not have");
    }
  }

  public boolean isOnlySnb() {
    return hasSnb() && !model.whole().isExtended();
  }

  /** How many labels and types there are. */
  public String summary() {
    int labels = model.labels().size();
    int types = model.relationshipTypes().size();
    return labels
        + (labels == 1 ? " label and " : " labels and ")
        + types
        + (types == 1 ? " relationship type" : " relationship types");
  }

  /** The properties that a node with a label, or a relationship of a type, may have. */
  List<String> propertiesOf(String name) {
    return Stream.concat(
            model.propertyNames(model.labelled(name)).stream(),
            model.propertiesOfType(name).stream())
        .toList();
  }

  /** The headings of {@link #rows}. */
  public List<String> columns() {
    return List.of("pattern", hasSnb() ? "properties (strings unless marked)" : "properties");
  }

  /** One table, so that it is also one CSV or JSON document. */
  public List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    for (String label : model.labels()) {
      NodeKinds kinds = model.labelled(label);
      String table = kinds.tables().get(0).label();
      boolean isKind = model.whole().isDeclaredLabel(label) && !table.equals(label);
      rows.add(
          List.of(isKind ? "(:" + table + ":" + label + ")" : node(label), propertiesOf(kinds)));
    }
    if (model.whole().find(new TableName.OfLabel("")) instanceof NodeTable unlabelled) {
      rows.add(List.of(node(""), propertiesOf(NodeKinds.of(unlabelled))));
    }
    model.links().stream()
        .sorted(Comparator.comparing(Link::type))
        .forEach(link -> rows.add(describe(link)));
    model
        .whole()
        .rules()
        .forEach(rule -> rows.add(List.of(rule.toCypher().substring("CREATE ".length()), "")));
    return rows;
  }

  private String propertiesOf(NodeKinds kinds) {
    return Stream.concat(
            model.properties(kinds).stream()
                .filter(
                    property ->
                        property.owners().containsAll(kinds.and(NodeKinds.of(property.table()))))
                .map(property -> describe(property.name(), property.type())),
            kinds.tables().stream().flatMap(this::undeclared))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private List<String> describe(Link link) {
    RelationshipTable table = link.table();
    if (table != null) {
      return List.of(
          node(table.from().label())
              + "-[:"
              + Texts.name(link.type())
              + "]->"
              + node(table.to().label()),
          undeclared(table).collect(Collectors.joining(", ")));
    }
    RelationshipProperty property = model.property(link);
    return List.of(
        "(:%s)-[:%s]-%s(:%s)"
            .formatted(link.from(), link.type(), link.isMutual() ? "" : ">", link.to()),
        property == null ? "" : describe(property.name(), property.type()));
  }

  private static String describe(String name, PropertyType type) {
    return type == PropertyType.STRING
        ? name
        : name + ": " + type.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private Stream<String> undeclared(ElementTable table) {
    return model.whole().properties(table).keys().stream()
        .map(name -> Texts.name(name) + (hasSnb() ? ": any" : ""));
  }

  private static String node(String label) {
    return label.isEmpty() ? "()" : "(:" + Texts.name(label) + ")";
  }
}
