package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Direction;
import io.kithdb.cypher.syntax.PathFunction;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A chain of nodes, in which connection {@code i} joins nodes {@code i} and {@code i + 1}. Within a
 * function it has exactly one relationship pattern, whose least length is 0 or 1.
 *
 * @param slot the slot of the path, or {@link #UNNAMED}
 * @param conditions in the body of a repetition, what each round must satisfy; under a selector,
 *     what a path must satisfy to count. In both, every element but the ends of the selected path
 *     has a slot of its own, and the conditions say which are equal
 */
public record PathPattern(
    int slot,
    PathFunction function,
    Selector selector,
    List<Node> nodes,
    List<Connection> connections,
    List<Expr> conditions,
    TextPosition at) {
  public static final int UNNAMED = -1;

  /** The outermost expressions inside it. */
  public List<Expr> expressions() {
    List<Expr> found = new ArrayList<>(conditions);
    for (Connection connection : connections) {
      found.addAll(
          connection instanceof QuantifiedPart repetition
              ? repetition.body().expressions()
              : ((Relationship) connection).properties().values());
    }
    return found;
  }

  /**
   * A node, which must have all the labels.
   *
   * @param bound whether the slot had a value before this MATCH; if its type is not known to be a
   *     node, that value may be anything
   */
  public record Node(int slot, List<String> labels, boolean bound) {}

  /** What lies between two nodes. */
  public sealed interface Connection {
    /** The slot of its relationship, or of the list of them in the order of the pattern. */
    int slot();
  }

  /**
   * A relationship, or with a length a list of them.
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
      boolean bound)
      implements Connection {}

  /**
   * A quantified pattern.
   *
   * @param body one round, of single relationships
   * @param lists for the slot of each variable of the body, that of its values in all rounds
   */
  public record QuantifiedPart(
      int slot, PathPattern body, Length times, Map<Integer, Integer> lists)
      implements Connection {}
}
