package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Computes columns only for the rows that outlast SKIP and LIMIT. A last sort that keeps all rows
 * holds their nodes in place of what is read of those. A cheap value that is sorted by becomes the
 * sort key, which is computed only as far as it decides.
 *
 * <pre>
 * Sort(d LIMIT 9)                                =>   Project(d = m.creationDate, t = m.content)
 *   Project(d = m.creationDate, t = m.content)          Sort(m.creationDate LIMIT 9)
 * </pre>
 */
final class ProjectAfterLimit implements Rule {
  @Override
  public PlanNode apply(PlanNode node, RuleContext context) {
    if (!(node.operator() instanceof Sort sort)
        || !(sort.hasPaging() || context.demand().breaker() == null)
        || !(node.input().operator() instanceof Project project)) {
      return node;
    }
    Sort inlined = sort.map(key -> Objects.requireNonNullElse(Inlining.below(project, key), key));
    BitSet sortedBy = Slots.readBy(inlined.expressions());
    Facts rows = context.facts(node.input().input());
    Map<Integer, Expr> after = new LinkedHashMap<>(project.values());
    after
        .entrySet()
        .removeIf(
            value ->
                sortedBy.get(value.getKey())
                    || !(sort.hasPaging() || readsOnlyNodes(value.getValue(), rows)));
    Map<Integer, Expr> before = new LinkedHashMap<>(project.values());
    before.keySet().removeAll(after.keySet());
    if (after.isEmpty()) {
      return node;
    }
    PlanNode sorted = node.input().input().project(before).then(inlined);
    return (before.isEmpty() ? apply(sorted, context) : sorted).project(after);
  }

  private static boolean readsOnlyNodes(Expr value, Facts rows) {
    return !Subplans.occurIn(value)
        && Exprs.reads(value).stream().allMatch(slot -> rows.kinds(slot) != null);
  }
}
