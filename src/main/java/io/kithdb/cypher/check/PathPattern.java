package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Direction;
import io.kithdb.cypher.syntax.Selector;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Length;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A chain of nodes, in which relationship {@code i} joins nodes {@code i} and {@code i + 1}. A
 * shortest path has exactly one relationship pattern, whose least length is 0 or 1.
 *
 * @param slot the slot of the path, or {@link #UNNAMED}
 */
public record PathPattern(
    int slot,
    Selector selector,
    List<Node> nodes,
    List<Relationship> relationships,
    TextPosition at) {
  public static final int UNNAMED = -1;

  /**
   * A node, which must have all the labels.
   *
   * @param bound whether the slot had a value before this MATCH; if its type is not known to be a
   *     node, that value may be anything
   */
  public record Node(int slot, List<String> labels, boolean bound) {}

  /**
   * A relationship, or with a length a list of them, in the order of the pattern.
   *
   * @param types the types of which it must have one, or none for any type
   * @param properties what each relationship of a list must have; empty without a length
   * @param bound whether the slot had a value before this MATCH
   */
  public record Relationship(
      int slot,
      List<String> types,
      Direction direction,
      @Nullable Length length,
      Map<String, Expr> properties,
      boolean bound) {}
}
