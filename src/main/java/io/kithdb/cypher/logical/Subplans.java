package io.kithdb.cypher.logical;

import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.BitSet;

/**
 * How the plans inside an operator, in its bodies and its expressions, are tied to its own rows.
 */
public final class Subplans {
  private Subplans() {}

  public static boolean occurIn(Expr expr) {
    return Exprs.contains(expr, Expr.Subquery.class::isInstance);
  }

  /** What is known of the rows that a subquery runs for. */
  public static Facts argumentOf(Expr.Subquery subquery, Facts rows) {
    return rows.asArgument(Slots.of(subquery.imports()), rows.rows());
  }

  /** What is known of the rows that an operator's bodies run for, given its input. */
  public static Facts argumentOf(LogicalOperator operator, Facts input) {
    if (operator instanceof HashJoin join) {
      return input.asArgument(join.anchors(), input.runs(join.anchors()));
    }
    return input.asArgument(
        operator instanceof Apply apply ? Slots.of(apply.imports()) : input.bound(), input.rows());
  }

  /** What is known of the rows that a node's own expressions are evaluated for. */
  public static Facts rowsOfExpressions(PlanNode node, Facts argument, Statistics statistics) {
    Facts input = node.input().facts(argument, statistics);
    if (node.operator() instanceof PartitionedAggregate partitioned) {
      return partitioned.body().facts(argumentOf(partitioned, input), statistics);
    }
    return node.operator() instanceof Match || node.operator() instanceof ShortestPath
        ? node.facts(argument, statistics)
        : input;
  }

  /** The demand on one of an operator's bodies, given that on the operator. */
  public static Demand demandOn(LogicalOperator operator, int body, Demand demand) {
    if (operator instanceof Apply apply) {
      Multiplicity rows =
          demand.multiplicity() == Multiplicity.DISTINCT
              ? Multiplicity.DISTINCT
              : Multiplicity.LISTED;
      return Demand.of(Multiplicity.LISTED, new BitSet())
          .apart(rows, Slots.of(apply.branches().get(body).results()));
    } else if (operator instanceof PartitionedAggregate partitioned) {
      return demand.below(PlanNode.ARGUMENT.then(partitioned.aggregate()));
    } else if (operator instanceof HashJoin join) {
      BitSet keys = Slots.of(join.buildKeys());
      return switch (join.kind()) {
        case INNER -> demand.apart(demand.multiplicity(), keys);
        case COUNT -> Demand.of(Multiplicity.COUNTED, keys);
        case SEMI -> Demand.of(Multiplicity.DISTINCT, keys);
      };
    }
    return demand.apart(demand.multiplicity(), new BitSet());
  }
}
