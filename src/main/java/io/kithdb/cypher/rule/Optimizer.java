package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Applies a list of rules to the plan of one statement, each to the whole plan in its turn. */
public final class Optimizer {
  private final SlotTable slots;
  private final Statistics statistics;
  private final Set<Rule> fired = new LinkedHashSet<>();

  public Optimizer(SlotTable slots, Statistics statistics) {
    this.slots = slots;
    this.statistics = statistics;
  }

  /** The argument must be the same object whenever the plan's facts are asked for. */
  public Subplan optimize(Subplan plan, Facts argument, List<Rule> rules) {
    Demand demand = Demand.of(Multiplicity.LISTED, Slots.of(plan.results()));
    PlanNode root = plan.root();
    for (Rule rule : rules) {
      Rewriter rewriter;
      do {
        rewriter = new Rewriter(rule, slots, statistics);
        root = rewriter.rewrite(root, argument, demand);
        if (rewriter.hasFired()) {
          fired.add(rule);
        }
      } while (rewriter.hasFired() && rule.repeats());
    }
    return plan.withRoot(root);
  }

  /** The rules that have changed the plan, in the order in which they first did. */
  public List<Rule> fired() {
    return List.copyOf(fired);
  }
}
