package io.kithdb.schema;

import java.util.ArrayList;
import java.util.List;

/** A table of nodes, with an id space of its own. */
public final class NodeTable implements ElementTable {
  /** The types of declared tables have numbers below this. */
  private static final int FIRST_DYNAMIC_TYPE = 64;

  private final int ordinal;
  private final String label;
  private final TableName.OfLabel name;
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
    this.name = new TableName.OfLabel(label);
    this.dated = dated;
    this.anyType =
        new NodeType(this, new Variant(typeNumber, label, Long.MIN_VALUE, Long.MAX_VALUE));
    List<NodeType> own = new ArrayList<>();
    for (Variant variant : variants) {
      own.add(new NodeType(this, variant));
    }
    this.kinds = own.isEmpty() ? List.of(anyType) : List.copyOf(own);
  }

  /** A table that no {@link Schema} declares. */
  static NodeTable dynamic(int ordinal, String label) {
    return new NodeTable(ordinal, label, false, FIRST_DYNAMIC_TYPE + ordinal);
  }

  /** Whether a {@link Schema} declares it. Otherwise a write has made it. */
  public boolean isDeclared() {
    return anyType.number() < FIRST_DYNAMIC_TYPE;
  }

  @Override
  public int slot() {
    return 2 * ordinal;
  }

  @Override
  public TableName.OfLabel name() {
    return name;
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
