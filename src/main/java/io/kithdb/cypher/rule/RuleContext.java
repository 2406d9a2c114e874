package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.engine.model.GraphModel;
import java.util.BitSet;

/**
 * What a rule may ask about the place of the node that it is offered.
 *
 * @param demand what the rest of the plan needs of that node's rows
 * @param argument what is known of the rows that its plan runs for
 */
public record RuleContext(Demand demand, Facts argument, SlotTable slots, Statistics statistics) {
  /** What is known of the rows of that node, or of another in the same plan. */
  public Facts facts(PlanNode node) {
    return node.facts(argument, statistics);
  }

  GraphModel model() {
    return statistics.model();
  }

  /** The slots that a node binds beyond those of its input. */
  BitSet newVariables(PlanNode node) {
    return Slots.without(facts(node).bound(), facts(node.input()).bound());
  }

  /** Whether the rows of a node may come in another order without the result showing it. */
  boolean mayReorder(PlanNode node) {
    return !demand.isOrdered() || !facts(node).isSorted();
  }

  /** Whether a node has at most one row in a whole run of the statement. */
  boolean isOnlyRow(PlanNode node) {
    return argument.inherited().isEmpty() && facts(node).isUniqueOn(new BitSet());
  }
}
