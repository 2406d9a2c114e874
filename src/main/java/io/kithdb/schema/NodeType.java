package io.kithdb.schema;

import java.util.List;
import java.util.Locale;

/** What an id in a file or an update must name: any node of a table, or one of a kind. */
public final class NodeType {
  private final NodeTable table;
  private final int number;
  private final String name;
  private final long least;
  private final long most;

  NodeType(NodeTable table, NodeTable.Variant variant) {
    this.table = table;
    this.number = variant.number();
    this.name = variant.name();
    this.least = variant.least();
    this.most = variant.most();
  }

  /** Stands for the type in the log. */
  public int number() {
    return number;
  }

  public NodeTable table() {
    return table;
  }

  /** The label that its nodes have and no others, such as "TagClass". */
  public String name() {
    return name;
  }

  /** The labels of its nodes: the table's, and then its own if the table has other kinds too. */
  public List<String> labels() {
    return name.isEmpty()
        ? List.of()
        : isWholeTable() ? List.of(name) : List.of(table.label(), name);
  }

  /** The name of the type in a message to a user, such as "tag class". */
  public String label() {
    return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
  }

  public boolean isWholeTable() {
    return this == table.anyType();
  }

  /** Whether a row with this value of the table's discriminator is of this type. */
  public boolean admits(long value) {
    return value >= least && value <= most;
  }

  /** Whether every node of another type is of this type too. */
  public boolean includes(NodeType other) {
    return this == other || this == other.table.anyType();
  }

  @Override
  public String toString() {
    return name;
  }
}
