package io.kithdb.schema;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A kind of edge that is not a key of a node. Two nodes have at most one edge of a kind, and it
 * goes when either of them does. {@link Relation} says in which lists it is kept.
 */
public final class Edge {
  private final int ordinal;
  private final int number;
  private final Naming naming;
  private final NodeType from;
  private final NodeType to;
  private final boolean mutual;
  private final @Nullable Payload payload;

  /**
   * Describes an edge.
   *
   * @param ordinal its place among the edges of a schema
   * @param number stands for it in the log
   */
  public Edge(
      int ordinal,
      int number,
      Naming naming,
      NodeType from,
      NodeType to,
      boolean mutual,
      @Nullable Payload payload) {
    this.ordinal = ordinal;
    this.number = number;
    this.naming = naming;
    this.from = from;
    this.to = to;
    this.mutual = mutual;
    this.payload = payload;
  }

  public int ordinal() {
    return ordinal;
  }

  public int number() {
    return number;
  }

  public String label() {
    return naming.label();
  }

  /** Its type of relationship, which other edges and keys may share. */
  public String type() {
    return naming.type();
  }

  /** Names one such edge in a message to a user. */
  public String describe(long fromId, NodeType toType, long toId) {
    return String.format(Locale.ROOT, naming.phrase(), from.label(), fromId, toType.label(), toId);
  }

  public NodeType from() {
    return from;
  }

  public NodeType to() {
    return to;
  }

  /** What it carries beside its ends, if anything. */
  public @Nullable Payload payload() {
    return payload;
  }

  /** Whether the edge has no direction. Its two ends then differ. */
  public boolean isMutual() {
    return mutual;
  }

  @Override
  public String toString() {
    return label();
  }

  /**
   * What an edge is called.
   *
   * @param label in statistics
   * @param type in Cypher
   * @param phrase a format for {@link #describe}, of the type and the id of each end
   */
  public record Naming(String label, String type, String phrase) {
    public Naming(String label, String type) {
      this(label, type, "the edge from %s %d to %s %d");
    }
  }

  /**
   * The number that an edge carries.
   *
   * @param isTime whether it is epoch milliseconds
   * @param interactiveName its name under Interactive's conventions. Either name reads it
   */
  public record Payload(String name, boolean isTime, String interactiveName) {}
}
