package io.kithdb.cypher.logical;

import io.kithdb.engine.model.NodeKinds;
import org.jspecify.annotations.Nullable;

/**
 * What is known or expected of one variable.
 *
 * @param kinds those that it has unless it is null; null if it may not be a node
 * @param present whether it is never null
 * @param runs the estimated number of times that its value changes from row to row
 * @param distinct the estimated number of its values
 * @param missNanos what it costs to read a column at a new one of its nodes, beside the read itself
 * @param scanned whether its nodes come in the order of their table
 * @param items what is known of it as a list
 */
public record VariableFacts(
    @Nullable NodeKinds kinds,
    boolean present,
    double runs,
    double distinct,
    double missNanos,
    boolean scanned,
    @Nullable ListFacts items) {
  /** A value of which only estimates are known. */
  static VariableFacts value(double runs, double distinct) {
    return new VariableFacts(null, false, runs, distinct, 0, false, null);
  }

  VariableFacts matched(NodeKinds found, double missCost) {
    return new VariableFacts(found, true, runs, distinct, missCost, scanned, null);
  }

  VariableFacts withPresence(boolean sure) {
    return new VariableFacts(kinds, sure, runs, distinct, missNanos, scanned, items);
  }

  VariableFacts withRuns(double changes, boolean inTableOrder) {
    return new VariableFacts(kinds, present, changes, distinct, missNanos, inTableOrder, items);
  }

  VariableFacts withItems(@Nullable ListFacts list) {
    return new VariableFacts(kinds, present, runs, distinct, missNanos, scanned, list);
  }
}
