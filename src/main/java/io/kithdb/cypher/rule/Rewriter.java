package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.Expr;
import java.util.ArrayList;
import java.util.List;

/** Takes one rule through a plan and all the plans inside it. */
final class Rewriter {
  private final Rule rule;
  private final SlotTable slots;
  private final Statistics statistics;
  private boolean fired;

  Rewriter(Rule rule, SlotTable slots, Statistics statistics) {
    this.rule = rule;
    this.slots = slots;
    this.statistics = statistics;
  }

  boolean hasFired() {
    return fired;
  }

  PlanNode rewrite(PlanNode root, Facts argument, Demand demand) {
    statistics.checkCancelled();
    List<PlanNode> chain = root.chain();
    Demand[] demands = demand.along(chain);
    PlanNode plan = PlanNode.ARGUMENT;
    for (int i = 0; i < demands.length; i++) {
      PlanNode node = chain.get(i).withInput(plan);
      PlanNode rewritten =
          rule.apply(node, new RuleContext(demands[i], argument, slots, statistics));
      fired |= rewritten != node;
      plan =
          rewritten == node
              ? descend(node, argument, demands[i])
              : descendIntoNew(rewritten, plan, argument, demands[i]);
    }
    return plan;
  }

  /** Visits the inner plans of the nodes that a rule has made on top of what it kept of a plan. */
  private PlanNode descendIntoNew(PlanNode root, PlanNode visited, Facts argument, Demand demand) {
    List<PlanNode> chain = root.chain();
    List<PlanNode> old = visited.chain();
    int kept = 0;
    while (kept < chain.size() && kept < old.size() && chain.get(kept) == old.get(kept)) {
      kept++;
    }
    List<PlanNode> fresh = chain.subList(kept, chain.size());
    Demand[] demands = demand.along(fresh);
    PlanNode plan = fresh.isEmpty() ? root : fresh.get(0).input();
    for (int i = 0; i < demands.length; i++) {
      plan = descend(fresh.get(i).withInput(plan), argument, demands[i]);
    }
    return plan;
  }

  private PlanNode descend(PlanNode node, Facts argument, Demand demand) {
    LogicalOperator operator = node.operator();
    PlanNode result = node;
    List<PlanNode> bodies = operator.bodies();
    if (!bodies.isEmpty()) {
      Facts inner = Subplans.argumentOf(operator, node.input().facts(argument, statistics));
      List<PlanNode> rewritten = new ArrayList<>();
      for (int i = 0; i < bodies.size(); i++) {
        rewritten.add(rewrite(bodies.get(i), inner, Subplans.demandOn(operator, i, demand)));
      }
      result = rewritten.equals(bodies) ? node : node.withOperator(operator.withBodies(rewritten));
    }
    if (!result.uses().hasSubqueries()) {
      return result;
    }
    Facts rows = Subplans.rowsOfExpressions(result, argument, statistics);
    return result.rewrite(
        part -> part instanceof Expr.Subquery subquery ? rewrite(subquery, rows) : part);
  }

  /** A subquery that is evaluated for some rows, rewritten. */
  Expr.Subquery rewrite(Expr.Subquery subquery, Facts rows) {
    Subplan plan = Subplan.of(subquery);
    PlanNode root = rewrite(plan.root(), Subplans.argumentOf(subquery, rows), Demand.of(subquery));
    return root == plan.root() ? subquery : plan.withRoot(root).in(subquery);
  }
}
