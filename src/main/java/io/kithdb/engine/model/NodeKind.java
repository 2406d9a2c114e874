package io.kithdb.engine.model;

import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.store.Version;
import java.util.List;
import java.util.Locale;

/** A full set of labels that a node can have. Every node is of exactly one kind. */
public enum NodeKind {
  CITY(NodeTable.PLACE, PlaceType.CITY.ordinal()),
  COUNTRY(NodeTable.PLACE, PlaceType.COUNTRY.ordinal()),
  CONTINENT(NodeTable.PLACE, PlaceType.CONTINENT.ordinal()),
  UNIVERSITY(NodeTable.ORGANISATION, OrganisationType.UNIVERSITY.ordinal()),
  COMPANY(NodeTable.ORGANISATION, OrganisationType.COMPANY.ordinal()),
  TAG_CLASS(NodeTable.TAG_CLASS, 0),
  TAG(NodeTable.TAG, 0),
  PERSON(NodeTable.PERSON, 0),
  FORUM(NodeTable.FORUM, 0),
  POST(NodeTable.MESSAGE, 0),
  COMMENT(NodeTable.MESSAGE, 1);

  public static final List<NodeKind> ALL = List.of(values());

  private static final NodeKind[][] BY_VARIANT = new NodeKind[NodeTable.ALL.size()][3];

  static {
    ALL.forEach(kind -> BY_VARIANT[kind.table.ordinal()][kind.variant] = kind);
  }

  private final NodeTable table;
  private final int variant;

  NodeKind(NodeTable table, int variant) {
    this.table = table;
    this.variant = variant;
  }

  /** The kind of a row. */
  public static NodeKind of(Version version, NodeTable table, int row) {
    int variant =
        switch (table) {
          case PLACE -> version.column(Attribute.PLACE_TYPE).values().getInt(row);
          case ORGANISATION -> version.column(Attribute.ORGANISATION_TYPE).values().getInt(row);
          case MESSAGE -> version.column(Attribute.MESSAGE_PARENT).values().get(row) < 0 ? 0 : 1;
          default -> 0;
        };
    return BY_VARIANT[table.ordinal()][variant];
  }

  public NodeTable table() {
    return table;
  }

  /** The most specific of its labels. */
  public String label() {
    return isWholeTable()
        ? table.label()
        : name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }

  /** Its table's label, and then its own if the table holds other kinds too. */
  public List<String> labels() {
    return isWholeTable() ? List.of(label()) : List.of(table.label(), label());
  }

  boolean isOf(NodeType type) {
    return type.table() == table && (type.discriminator() == null || type.name().equals(name()));
  }

  private boolean isWholeTable() {
    return name().equals(table.name());
  }
}
