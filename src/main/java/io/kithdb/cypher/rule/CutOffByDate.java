package io.kithdb.cypher.rule;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PatternOperator.EdgeAccess;
import io.kithdb.cypher.logical.PatternOperator.Expand;
import io.kithdb.cypher.logical.PatternOperator.NodeScan;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.engine.expr.Expr;
import io.kithdb.schema.NodeTable;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets a sort by a node's creation date that keeps few rows stop the operator which finds that
 * node. Tables and lists are in date order, so only one end of each is read.
 *
 * <pre>
 * Sort(m.creationDate DESC LIMIT 9)   =>   Sort(m.creationDate DESC LIMIT 9)
 *   NodeScan(m)                              NodeScan(m, from the newest until none can lead)
 * </pre>
 */
final class CutOffByDate implements Rule {
  /** A scan that is cut off runs on one thread, so it must skip most of its rows. */
  private static final double MIN_SAVING = 4;

  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Sort sort)) {
      return node;
    }
    int dated = context.demand().below(node).leadingByDate();
    NodeTable table =
        dated == NONE ? null : context.facts(node.input()).tableOf(new Expr.Variable(dated));
    if (table == null || !table.isDated()) {
      return node;
    }
    List<PlanNode> passed = new ArrayList<>(List.of(node));
    PlanNode below = node.input();
    for (;
        !below.isArgument()
            && below.operator().isStreaming()
            && below.uses().isDeterministic()
            && !below.operator().binds().get(dated);
        below = below.input()) {
      passed.add(0, below);
    }
    if (below.operator() instanceof Expand expand
        && expand.far() == dated
        && expand.access() == EdgeAccess.LISTS
        && expand.routes().get(0).keysToFollow().isEmpty()) {
      return below.withOperator(expand.with(expand.options().withCutOff())).thenAll(passed);
    }
    boolean pays =
        context.facts(node.input()).rows()
            > MIN_SAVING * CostModel.rowsWanted(sort) * context.argument().rows();
    return pays && below.operator() instanceof NodeScan scan && scan.kinds().tables().size() == 1
        ? below
            .withOperator(new NodeScan(dated, scan.kinds(), scan.dates(), true, scan.hints()))
            .thenAll(passed)
        : node;
  }
}
