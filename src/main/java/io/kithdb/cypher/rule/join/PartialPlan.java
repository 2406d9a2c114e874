package io.kithdb.cypher.rule.join;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.Estimate;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import java.util.BitSet;
import java.util.List;

/**
 * A plan that has matched part of a pattern.
 *
 * @param done the slots that are bound, or whose part of the pattern has been counted
 * @param tested the numbers of the restrictions that hold
 * @param start the first node that it has bound, or -1
 * @param partitioned whether the aggregation after the pattern could be done row by row
 * @param beforeCutOff the time up to the operator that a later sort could stop, or else infinity
 */
record PartialPlan(
    PlanNode plan,
    Facts argument,
    Facts facts,
    BitSet done,
    BitSet tested,
    int start,
    boolean partitioned,
    double beforeCutOff) {
  static PartialPlan of(PlanNode input, Facts argument, Statistics statistics) {
    Facts facts = input.facts(argument, statistics);
    return new PartialPlan(
        input, argument, facts, facts.bound(), new BitSet(), NONE, false, Double.POSITIVE_INFINITY);
  }

  double rows() {
    return facts.rows();
  }

  /** This plan with one more operator. */
  PartialPlan then(LogicalOperator operator, double fanOut, double nanos, Statistics statistics) {
    PlanNode next = plan.then(operator, new Estimate(fanOut, nanos));
    return new PartialPlan(
        next,
        argument,
        next.facts(argument, statistics),
        Slots.union(done, operator.binds()),
        tested,
        start,
        partitioned,
        beforeCutOff);
  }

  PartialPlan havingDone(BitSet slots) {
    return new PartialPlan(
        plan, argument, facts, Slots.union(done, slots), tested, start, partitioned, beforeCutOff);
  }

  PartialPlan havingTested(List<Restriction> restrictions) {
    BitSet all = (BitSet) tested.clone();
    restrictions.forEach(each -> all.set(each.number()));
    return new PartialPlan(plan, argument, facts, done, all, start, partitioned, beforeCutOff);
  }

  /** This plan, whose last operators have bound a node. */
  PartialPlan havingBound(int node, boolean partitions) {
    return new PartialPlan(
        plan,
        argument,
        facts,
        done,
        tested,
        start == NONE ? node : start,
        partitioned || partitions,
        beforeCutOff);
  }

  PartialPlan stoppableAfter(double nanos) {
    return new PartialPlan(plan, argument, facts, done, tested, start, partitioned, nanos);
  }
}
