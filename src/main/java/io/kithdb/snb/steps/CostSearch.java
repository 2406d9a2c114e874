package io.kithdb.snb.steps;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Reusable;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search from a set of persons. One thread at a time may use it, not always the same.
 */
public final class CostSearch implements Reusable {
  /** The cost of a person whom no path has reached. */
  public static final long UNREACHED = Long.MAX_VALUE / 2;

  private final CostHeap heap = new CostHeap();

  /** Each reached person's slot in the arrays below. Slot 0 stands for everyone else. */
  private @Nullable Tally denseSlots;

  /** The same, for a search that has no array over all persons. */
  private final Int2IntOpenHashMap sparseSlots = new Int2IntOpenHashMap(4);

  private long[] costs = {UNREACHED};
  private int slotCount = 1;

  /** Whether the ways to each person are kept, for {@link #traceBack}. */
  private boolean keepsPaths;

  /** For each slot, the newest entry in its list of predecessors at that cost, or 0. */
  private int[] firstPredecessors = {0};

  /** Pairs of a person and the next entry of the same list. */
  private final IntArrayList predecessors = IntArrayList.of(0, 0);

  private CostSearch() {}

  /** Starts at cost 0 from each person of a batch. */
  public static CostSearch from(Batch sources) {
    CostSearch search = borrow(sources.work());
    search.keepsPaths = true;
    for (int i = 0; i < sources.size(); i++) {
      search.reach(sources.row(i), 0, NONE);
      sources.work().spend(4);
    }
    return search;
  }

  /**
   * Starts from one person, and keeps costs only. A sparse search has no array over all persons.
   */
  static CostSearch from(Work work, int source, boolean dense) {
    CostSearch search = dense ? borrow(work) : new CostSearch();
    search.keepsPaths = false;
    search.reach(source, 0, NONE);
    return search;
  }

  private static CostSearch borrow(Work work) {
    CostSearch search = work.borrow(CostSearch.class, CostSearch::new);
    search.denseSlots = work.tally(work.graph().persons());
    search.heap.clear();
    search.predecessors.size(2);
    search.slotCount = 1;
    return search;
  }

  @Override
  public long release() {
    return 12L * (costs.length + heap.capacity()) + 4L * predecessors.elements().length;
  }

  /** The least cost of a person who is not settled, or {@link #UNREACHED} at the end. */
  public long nextCost() {
    while (!heap.isEmpty() && heap.minCost() > cost(heap.minRow())) {
      heap.removeMin();
    }
    return heap.isEmpty() ? UNREACHED : heap.minCost();
  }

  /** Settles the nearest person and returns them, or {@link Table#NONE} at the end. */
  public int settleNext(Work work, Pricing pricing) {
    int person = poll();
    if (person != NONE) {
      try (Work.Scope unused = work.scope()) {
        relax(person, PricedFriends.priced(work, pricing, person));
      }
    }
    return person;
  }

  /** The cheapest cost known for a person; final once they are settled. */
  public long cost(int person) {
    return costs[slot(person)];
  }

  /** Takes the nearest person, whose links the caller must then {@link #relax}. */
  int poll() {
    return nextCost() == UNREACHED ? NONE : heap.removeMin();
  }

  /** Follows a person's friendships, whose costs are the values of a batch. */
  void relax(int person, Batch links) {
    long cost = cost(person);
    for (int i = 0; i < links.size(); i++) {
      relax(person, links.row(i), cost + links.value(i));
      links.work().spend(2);
    }
  }

  void relax(Work work, int person, PricedFriends links) {
    long cost = cost(person);
    for (int i = 0; i < links.friends().length; i++) {
      relax(person, links.friends()[i], cost + links.costs()[i]);
      work.spend(2);
    }
    work.spend(16);
  }

  private void relax(int person, int friend, long cost) {
    long known = cost(friend);
    if (cost <= known) {
      reach(friend, cost, person);
    } else if (known == UNREACHED) {
      throw tooDear();
    }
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
    Batch sources = Batches.empty(work);
    Batch pending = ends.copy();
    Bits seen = pending.toSet(work.graph().persons());
    for (int i = 0; i < pending.size(); i++) {
      int person = pending.row(i);
      if (cost(person) == 0) {
        sources.add(person);
      }
      for (int entry = firstPredecessors[slot(person)];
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

  private int slot(int person) {
    return denseSlots != null ? denseSlots.get(person) : sparseSlots.get(person);
  }

  private void reach(int person, long cost, int from) {
    if (cost == UNREACHED) {
      throw tooDear();
    }
    int slot = slot(person);
    if (cost < costs[slot]) {
      slot = slot == 0 ? newSlot(person) : slot;
      costs[slot] = cost;
      firstPredecessors[slot] = 0;
      heap.add(cost, person);
    }
    if (keepsPaths && from != NONE) {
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
    if (denseSlots != null) {
      denseSlots.set(person, slotCount);
    } else {
      sparseSlots.put(person, slotCount);
    }
    return slotCount++;
  }

  private static ArithmeticException tooDear() {
    return new ArithmeticException("the cost of a path overflows: it must stay below " + UNREACHED);
  }
}
