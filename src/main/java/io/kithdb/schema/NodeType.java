package io.kithdb.schema;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an id in a file or an update must name: a table, and for some a type within it. */
public enum NodeType {
  PLACE(1, NodeTable.PLACE),
  CITY(2, NodeTable.PLACE),
  COUNTRY(3, NodeTable.PLACE),
  ORGANISATION(4, NodeTable.ORGANISATION),
  UNIVERSITY(5, NodeTable.ORGANISATION),
  COMPANY(6, NodeTable.ORGANISATION),
  TAG_CLASS(7, NodeTable.TAG_CLASS),
  TAG(8, NodeTable.TAG),
  PERSON(9, NodeTable.PERSON),
  FORUM(10, NodeTable.FORUM),
  MESSAGE(11, NodeTable.MESSAGE),
  POST(12, NodeTable.MESSAGE),
  COMMENT(13, NodeTable.MESSAGE);

  public static final List<NodeType> ALL = List.of(values());

  private static final List<NodeType> WHOLE_TABLES =
      NodeTable.ALL.stream().map(table -> valueOf(table.name())).toList();

  private final int number;
  private final NodeTable table;

  NodeType(int number, NodeTable table) {
    this.number = number;
    this.table = table;
  }

  /** The type that takes in every row of a table. */
  public static NodeType of(NodeTable table) {
    return WHOLE_TABLES.get(table.ordinal());
  }

  /** Stands for the type in the log. */
  public int number() {
    return number;
  }

  public NodeTable table() {
    return table;
  }

  /** The attribute that tells this type from the others of its table; null if it has them all. */
  public @Nullable Attribute discriminator() {
    return switch (this) {
      case CITY, COUNTRY -> Attribute.PLACE_TYPE;
      case UNIVERSITY, COMPANY -> Attribute.ORGANISATION_TYPE;
      case POST, COMMENT -> Attribute.MESSAGE_PARENT;
      default -> null;
    };
  }

  /** Whether a row with this value of the {@link #discriminator} is of this type. */
  public boolean admits(long value) {
    return switch (this) {
      case CITY -> value == PlaceType.CITY.ordinal();
      case COUNTRY -> value == PlaceType.COUNTRY.ordinal();
      case UNIVERSITY -> value == OrganisationType.UNIVERSITY.ordinal();
      case COMPANY -> value == OrganisationType.COMPANY.ordinal();
      case POST -> value == NONE;
      case COMMENT -> value != NONE;
      default -> true;
    };
  }

  /** Whether every node of another type is of this type too. */
  public boolean includes(NodeType other) {
    return this == other || (table == other.table && discriminator() == null);
  }

  /** The name of the type in a message to a user. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
