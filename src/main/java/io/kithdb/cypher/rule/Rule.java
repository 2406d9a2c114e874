package io.kithdb.cypher.rule;

import io.kithdb.cypher.logical.PlanNode;

/**
 * A rewrite of a plan that leaves its results as they are. It is offered every node, from the
 * inputs up, and then the nodes of the plans inside it.
 *
 * <p>The Javadoc of a rule shows a plan before and after it, with each operator above its input.
 */
public interface Rule {
  /** What to put in a node's place, or the node itself if the rule does not apply. */
  PlanNode apply(PlanNode node, RuleContext context);

  /** Whether it may have an expression evaluated for a row that the text never leads to. */
  default boolean isSpeculative() {
    return false;
  }

  /** Whether what it does to one node can make it apply to that node's input. */
  default boolean repeats() {
    return false;
  }

  default String name() {
    return getClass().getSimpleName();
  }
}
