package io.kithdb.cypher.write;

import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.check.WriteClause;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.syntax.Direction;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.scalar.Frame;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.write.RowUpdate;
import io.kithdb.value.Entity;
import io.kithdb.value.Keys;
import io.kithdb.value.ListValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a row gives to the pattern of a MERGE: its bound nodes and its values. */
final class MergeKey {
  private final Scalar[] parts;

  /** Whether the first two parts are the ends of a relationship that may point either way. */
  private final boolean hasUnorderedEnds;

  private MergeKey(Scalar[] parts, boolean hasUnorderedEnds) {
    this.parts = parts;
    this.hasUnorderedEnds = hasUnorderedEnds;
  }

  /**
   * Null unless what one row makes is matched just once by each row with an equal key, and by no
   * other.
   */
  static @Nullable MergeKey of(WriteClause.MergeClause merge, ScalarCompiler scalars) {
    PathPattern pattern = merge.match().patterns().get(0);
    List<Expr> parts = new ArrayList<>();
    pattern.nodes().stream()
        .filter(PathPattern.Node::bound)
        .forEach(node -> parts.add(new Expr.Variable(node.slot())));
    boolean isUndirected =
        pattern.connections().stream()
            .anyMatch(link -> ((PathPattern.Relationship) link).direction() == Direction.EITHER);
    int ends = parts.size();
    boolean hasFixedNames = true;
    for (RowUpdate update : merge.creation()) {
      if (update instanceof RowUpdate.MakeNode node) {
        hasFixedNames &= node.labels().stream().allMatch(Expr.Literal.class::isInstance);
        parts.addAll(Exprs.children(node.properties()));
      } else if (update instanceof RowUpdate.MakeRelationship relationship) {
        hasFixedNames &= relationship.type() instanceof Expr.Literal;
        parts.addAll(Exprs.children(relationship.properties()));
      }
    }
    boolean isKeyed =
        hasFixedNames
            && pattern.connections().size() <= 1
            && !(isUndirected && ends == 0)
            && !Slots.readBy(parts).intersects(UpdateStep.boundBy(merge.creation()))
            && merge.match().expressions().stream()
                .allMatch(
                    expr ->
                        Exprs.isDeterministic(expr)
                            && !Exprs.contains(expr, Expr.Subquery.class::isInstance));
    return isKeyed
        ? new MergeKey(
            parts.stream().map(scalars::compile).toArray(Scalar[]::new), isUndirected && ends == 2)
        : null;
  }

  /** An object that is equal for equal keys. */
  Object of(Frame row) {
    if (parts.length == 1) {
      return Keys.of(parts[0].evaluate(row));
    }
    @Nullable Object[] values = Scalar.evaluateAll(parts, row);
    if (hasUnorderedEnds
        && values[0] instanceof Entity start
        && values[1] instanceof Entity end
        && start.identity() > end.identity()) {
      values[0] = end;
      values[1] = start;
    }
    return Keys.of(ListValue.wrap(values));
  }
}
