package io.kithdb.snb.steps;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import java.util.OptionalLong;

/** The cheapest friendship path between two sets of persons, searched from both at once. */
public final class CheapestLink {
  private final Work work;
  private final CostSearch forward;
  private final CostSearch backward;

  /** The persons at whom the two searches add up to the least cost, some more than once. */
  private final Batch meeting;

  private long cost = Long.MAX_VALUE;

  /** Searches between two sets. A person in both is a path of cost 0. */
  public CheapestLink(Batch sources, Batch targets, Pricing pricing) {
    work = sources.work();
    forward = CostSearch.from(sources);
    backward = CostSearch.from(targets);
    meeting = Batches.empty(work);
    for (int i = 0; i < sources.size(); i++) {
      meetAt(sources.row(i));
    }
    while (mayImprove(forward.nextCost(), backward.nextCost())) {
      CostSearch side = forward.waiting() <= backward.waiting() ? forward : backward;
      int person = side.poll();
      Work.Scope scope = work.scope();
      Batch links = PricedFriends.priced(work, pricing, person);
      side.relax(person, links);
      for (int i = 0; i < links.size(); i++) {
        meetAt(links.row(i));
        work.spend(1);
      }
      scope.close();
    }
  }

  /** The least cost from any source to any target, if a path exists. */
  public OptionalLong cost() {
    return meeting.isEmpty() ? OptionalLong.empty() : OptionalLong.of(cost);
  }

  /**
   * The pairs that are joined at the least cost: sources as keys, targets as rows, and that cost.
   */
  public Batch pairs() {
    Persons persons = work.graph().persons();
    Batch steps = Batches.empty(work);
    Batch sources = forward.traceBack(meeting.distinct(persons), steps);
    Batch targets = backward.traceBack(meeting, steps.swap());
    // Every walk along these steps is a cheapest path, so it is enough to walk from the fewer ends.
    return sources.size() <= targets.size()
        ? joined(sources, steps.groupByKey(persons), targets.toSet(persons))
        : joined(targets, steps.swap().groupByKey(persons), sources.toSet(persons)).swap();
  }

  /** The steps of all cheapest paths, each from its key to its row, some more than once. */
  public Batch steps() {
    Batch steps = Batches.empty(work);
    forward.traceBack(meeting.distinct(work.graph().persons()), steps);
    backward.traceBack(meeting, steps.swap());
    return steps;
  }

  private Batch joined(Batch starts, GroupedBatch steps, Bits ends) {
    Batch pairs = Batches.empty(work);
    Batch pending = Batches.empty(work);
    Bits seen = work.set(work.graph().persons());
    for (int s = 0; s < starts.size(); s++) {
      pending.reset(starts.row(s));
      seen.clear();
      for (int i = 0; i < pending.size(); i++) {
        int person = pending.row(i);
        if (ends.contains(person)) {
          pairs.add(starts.row(s), person, cost);
        }
        for (int at = steps.start(person); at < steps.end(person); at++) {
          if (seen.add(steps.member(at))) {
            pending.add(steps.member(at));
          }
        }
        work.spend(4 + steps.end(person) - steps.start(person));
      }
    }
    return pairs;
  }

  /** Once this fails, each cheapest path has a person whom both searches have priced exactly. */
  private boolean mayImprove(long forwardRadius, long backwardRadius) {
    return forwardRadius != CostSearch.UNREACHED
        && backwardRadius != CostSearch.UNREACHED
        && forwardRadius + backwardRadius < cost;
  }

  private void meetAt(int person) {
    long there = forward.cost(person);
    long back = backward.cost(person);
    if (there != CostSearch.UNREACHED && back != CostSearch.UNREACHED && there + back <= cost) {
      if (there + back < cost) {
        cost = there + back;
        meeting.clear();
      }
      meeting.add(person);
    }
  }
}
