package io.kithdb.traverse;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Work;
import io.kithdb.graph.Table;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search from a set of persons. With a guide, which is a search from the far end, it is
 * A*: persons come in the order of the least that a whole path through them can cost, and those
 * past a limit are left out. One thread at a time may use it, not always the same.
 */
public final class CostSearch {
  /** The cost of a person whom no path has reached. */
  public static final long UNREACHED = Long.MAX_VALUE / 2;

  private final CostHeap heap = new CostHeap();
  private final @Nullable CostSearch guide;
  private final long guideRadius;
  private final long limit;

  /** Each reached person's slot in the arrays below. Slot 0 stands for everyone else. */
  private final Tally slots;

  private long[] costs = new long[64];

  /** For each slot, the newest entry in its list of predecessors at that cost, or 0. */
  private int[] firstPredecessors = new int[64];

  private int slotCount = 1;

  /** Pairs of a person and the next entry of the same list. */
  private final IntArrayList predecessors = IntArrayList.of(0, 0);

  /** Starts at cost 0 from each person of a batch. */
  public CostSearch(Batch sources) {
    this(sources, null, UNREACHED);
  }

  CostSearch(Batch sources, @Nullable CostSearch guide, long limit) {
    this.slots = sources.work().tally(sources.work().graph().persons());
    this.guide = guide;
    this.guideRadius = guide == null ? 0 : guide.nextCost();
    this.limit = limit;
    costs[0] = UNREACHED;
    for (int i = 0; i < sources.size(); i++) {
      reach(sources.row(i), 0, NONE);
      sources.work().spend(4);
    }
  }

  /**
   * The least cost of a person who is not settled, with the guide's part, or {@link #UNREACHED}.
   */
  public long nextCost() {
    while (!heap.isEmpty() && heap.minCost() > cost(heap.minRow()) + ahead(heap.minRow())) {
      heap.removeMin();
    }
    return heap.isEmpty() ? UNREACHED : heap.minCost();
  }

  /** Settles the nearest person and returns them, or {@link Table#NONE} at the end. */
  public int settleNext(Work work, Pricing pricing) {
    int person = poll();
    if (person != NONE) {
      relax(work, person, Links.of(work, pricing, person));
    }
    return person;
  }

  /** The cheapest cost known for a person; final once they are settled. */
  public long cost(int person) {
    return costs[slots.get(person)];
  }

  /** Takes the nearest person, whose links the caller must then {@link #relax}. */
  int poll() {
    return nextCost() == UNREACHED ? NONE : heap.removeMin();
  }

  void relax(Work work, int person, Links links) {
    long cost = cost(person);
    int[] friends = links.friends();
    long[] steps = links.costs();
    for (int i = 0; i < friends.length; i++) {
      if (cost + steps[i] <= cost(friends[i])) {
        reach(friends[i], cost + steps[i], person);
      } else if (cost(friends[i]) == UNREACHED) {
        throw tooDear();
      }
    }
    work.spend(16 + 4 * Math.min(friends.length, Integer.MAX_VALUE / 8));
  }

  int waiting() {
    return heap.size();
  }

  /**
   * Walks the cheapest paths back from some persons. Adds each step to a batch, with its outer end
   * as the key, and returns the sources that they lead to.
   */
  Batch traceBack(Batch ends, Batch steps) {
    Work work = ends.work();
    Batch sources = work.batch();
    Batch pending = ends.copy();
    Bits seen = pending.toSet(work.graph().persons());
    for (int i = 0; i < pending.size(); i++) {
      int person = pending.row(i);
      if (cost(person) == 0) {
        sources.add(person);
      }
      for (int entry = firstPredecessors[slots.get(person)];
          entry != 0;
          entry = predecessors.getInt(entry + 1)) {
        int previous = predecessors.getInt(entry);
        steps.add(person, previous, 0);
        if (seen.add(previous)) {
          pending.add(previous);
        }
        work.spend(4);
      }
    }
    return sources;
  }

  /** The least that the rest of a path from a person can cost. */
  private long ahead(int person) {
    return guide == null ? 0 : Math.min(guide.cost(person), guideRadius);
  }

  private void reach(int person, long cost, int from) {
    if (cost == UNREACHED) {
      throw tooDear();
    }
    long whole = cost + ahead(person);
    if (whole >= limit) {
      return;
    }
    int slot = slots.get(person);
    if (cost < costs[slot]) {
      slot = slot == 0 ? newSlot(person) : slot;
      costs[slot] = cost;
      firstPredecessors[slot] = 0;
      heap.add(whole, person);
    }
    if (from != NONE) {
      predecessors.add(from);
      predecessors.add(firstPredecessors[slot]);
      firstPredecessors[slot] = predecessors.size() - 2;
    }
  }

  private int newSlot(int person) {
    if (slotCount == costs.length) {
      costs = Arrays.copyOf(costs, 2 * slotCount);
      firstPredecessors = Arrays.copyOf(firstPredecessors, 2 * slotCount);
    }
    slots.set(person, slotCount);
    return slotCount++;
  }

  static ArithmeticException tooDear() {
    return new ArithmeticException("the cost of a path overflows: it must stay below " + UNREACHED);
  }
}
