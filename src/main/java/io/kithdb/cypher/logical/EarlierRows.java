package io.kithdb.cypher.logical;

import java.util.BitSet;
import java.util.List;

/**
 * Starts a plan with the rows that a clause which writes has passed on, and that number about so
 * many.
 */
public record EarlierRows(List<Integer> slots, double rows) implements LogicalOperator {
  @Override
  public BitSet binds() {
    return Slots.of(slots);
  }
}
