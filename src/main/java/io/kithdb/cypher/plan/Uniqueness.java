package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds the conditions by which one MATCH uses no relationship twice. */
final class Uniqueness {
  private Uniqueness() {}

  static void apply(Pattern pattern, Planning planning, TextPosition at) {
    Set<Expr> known = new HashSet<>();
    pattern.tests.forEach(test -> known.add(normalised(test.condition())));
    for (int second = 1; second < pattern.hops.size(); second++) {
      planning.estimates().checkCancelled();
      for (PatternEdge first : pattern.hops.subList(0, second)) {
        PatternEdge other = pattern.hops.get(second);
        if (first.clause() == other.clause() && mayShare(first, other, pattern)) {
          // Listing the replies up a thread costs more than it rules out.
          boolean last =
              Shortcuts.climbsToRoot(first, pattern) || Shortcuts.climbsToRoot(other, pattern);
          Expr byNodes = planning.isPlain() ? null : differByNodes(first, other);
          Expr test = byNodes != null ? byNodes : differ(first, other, planning, at);
          if (!known.contains(test)) {
            pattern.tests.add(new Pattern.Test(test, at, NONE, last));
          }
        }
      }
    }
  }

  private static boolean mayShare(PatternEdge first, PatternEdge second, Pattern pattern) {
    for (Route one : first.routes()) {
      for (Route other : second.routes()) {
        if (one.link().number() == other.link().number()
            && ends(first, one, true, pattern).overlaps(ends(second, other, true, pattern))
            && ends(first, one, false, pattern).overlaps(ends(second, other, false, pattern))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The kinds at the start or the end of the relationships that a hop takes along a route. */
  private static NodeKinds ends(PatternEdge hop, Route route, boolean atStart, Pattern pattern) {
    return hop.length() != null
        ? NodeKinds.ANY
        : pattern.kinds(atStart == route.backward() ? hop.right() : hop.left());
  }

  /** That two relationships differ, said of their nodes if one pair of those settles it. */
  private static @Nullable Expr differByNodes(PatternEdge first, PatternEdge second) {
    Link link = first.onlyLink();
    if (link == null || !link.equals(second.onlyLink())) {
      return null;
    } else if (link.key() != null) {
      return link.pointsAtHolder()
          ? unequal(first.end(), second.end())
          : unequal(first.start(), second.start());
    } else if (first.start() == second.start()) {
      return unequal(first.end(), second.end());
    } else if (first.end() == second.end()) {
      return unequal(first.start(), second.start());
    } else if (link.isMutual() && first.end() == second.start()) {
      return unequal(first.start(), second.end());
    }
    return link.isMutual() && first.start() == second.end()
        ? unequal(first.end(), second.start())
        : null;
  }

  /** A condition that two variables differ, in the form of {@link #unequal}. */
  private static Expr normalised(Expr condition) {
    Expr positive = condition instanceof Expr.Not not ? not.operand() : condition;
    Comparison differs = condition instanceof Expr.Not ? Comparison.EQUAL : Comparison.NOT_EQUAL;
    return positive instanceof Expr.Compare compare
            && compare.comparison() == differs
            && compare.left() instanceof Expr.Variable one
            && compare.right() instanceof Expr.Variable other
        ? unequal(one.slot(), other.slot())
        : condition;
  }

  private static Expr unequal(int one, int other) {
    return new Expr.Compare(
        Comparison.NOT_EQUAL,
        new Expr.Variable(Math.min(one, other)),
        new Expr.Variable(Math.max(one, other)));
  }

  private static Expr differ(
      PatternEdge first, PatternEdge second, Planning planning, TextPosition at) {
    Expr one = new Expr.Variable(first.slot());
    Expr other = new Expr.Variable(second.slot());
    if (first.length() == null && second.length() == null) {
      return unequal(first.slot(), second.slot());
    } else if (second.length() == null) {
      return differ(second, first, planning, at);
    } else if (first.length() == null) {
      return new Expr.Not(new Expr.Binary(BinaryOperation.IN, one, other, at), at);
    }
    int each = planning.newSlot("each");
    Expr shared = new Expr.Binary(BinaryOperation.IN, new Expr.Variable(each), other, at);
    return new Expr.Quantified(Quantifier.NONE, each, one, shared, at);
  }
}
