package io.kithdb.schema;

import java.util.ArrayList;
import java.util.List;

/** A table of nodes, with an id space of its own. */
public final class NodeTable {
  private final int ordinal;
  private final String label;
  private final boolean dated;
  private final NodeType anyType;
  private final List<NodeType> kinds;

  /**
   * Describes a table.
   *
   * @param ordinal its place among the tables of a schema
   * @param typeNumber the number of its {@link #anyType}
   * @param variants its kinds of node, if it has several
   */
  public NodeTable(int ordinal, String label, boolean dated, int typeNumber, Variant... variants) {
    this.ordinal = ordinal;
    this.label = label;
    this.dated = dated;
    this.anyType =
        new NodeType(this, new Variant(typeNumber, label, Long.MIN_VALUE, Long.MAX_VALUE));
    List<NodeType> own = new ArrayList<>();
    for (Variant variant : variants) {
      own.add(new NodeType(this, variant));
    }
    this.kinds = own.isEmpty() ? List.of(anyType) : List.copyOf(own);
  }

  public int ordinal() {
    return ordinal;
  }

  public String label() {
    return label;
  }

  /** Whether its nodes have a creation date. Those of the other tables all have the date 0. */
  public boolean isDated() {
    return dated;
  }

  /** The type that takes in every row. */
  public NodeType anyType() {
    return anyType;
  }

  /** The narrowest types. Each row is of exactly one. */
  public List<NodeType> kinds() {
    return kinds;
  }

  /** The kind with a name. */
  public NodeType kind(String name) {
    for (NodeType kind : kinds) {
      if (kind.name().equals(name)) {
        return kind;
      }
    }
    throw new IllegalArgumentException(label + " has no kind " + name);
  }

  @Override
  public String toString() {
    return label;
  }

  /**
   * A kind of node: the rows whose value of the table's {@linkplain Attribute#isDiscriminator
   * discriminator} lies in a range.
   *
   * @param number stands for it in the log
   */
  public record Variant(int number, String name, long least, long most) {}
}
