package io.kithdb.cli.shell;

import io.kithdb.cypher.Conventions;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.model.PropertyType;
import io.kithdb.engine.model.RelationshipProperty;
import io.kithdb.snb.schema.SnbSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The labels, types and properties, as the shell lists and completes them. */
record SchemaNames(GraphModel model) {
  SchemaNames(Conventions conventions) {
    this(GraphModel.of(SnbSchema.SNB.unextended(), conventions == Conventions.INTERACTIVE));
  }

  /** The properties that a node with a label, or a relationship of a type, may have. */
  List<String> propertiesOf(String name) {
    return Stream.concat(
            model.properties(model.labelled(name)).stream().map(NodeProperty::name),
            model.propertiesOfType(name).stream())
        .toList();
  }

  /** One table, so that it is also one CSV or JSON document. */
  void print(Printer printer) {
    List<List<String>> rows = new ArrayList<>();
    for (String label : model.labels()) {
      NodeKinds kinds = model.labelled(label);
      String table = kinds.tables().get(0).label();
      rows.add(
          List.of(
              "(:" + (table.equals(label) ? label : table + ":" + label) + ")",
              model.properties(kinds).stream()
                  .filter(property -> property.owners().containsAll(kinds))
                  .map(property -> describe(property.name(), property.type()))
                  .collect(Collectors.joining(", "))));
    }
    for (Link link : model.links().stream().sorted(Comparator.comparing(Link::type)).toList()) {
      RelationshipProperty property = model.property(link);
      rows.add(
          List.of(
              "(:%s)-[:%s]-%s(:%s)"
                  .formatted(link.from(), link.type(), link.isMutual() ? "" : ">", link.to()),
              property == null ? "" : describe(property.name(), property.type())));
    }
    printer.rows(List.of("pattern", "properties (strings unless marked)"), rows);
  }

  private static String describe(String name, PropertyType type) {
    return type == PropertyType.STRING
        ? name
        : name + ": " + type.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
