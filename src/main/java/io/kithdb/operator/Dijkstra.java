package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Table;
import io.kithdb.snb.steps.CostSearch;
import io.kithdb.snb.steps.Pricing;

/**
 * Visits persons in the order of their cheapest friendship path from any of some sources. A row
 * that is not a person's throws {@link IndexOutOfBoundsException}; {@link EdgeCosts} says which
 * costs are refused.
 */
public final class Dijkstra {
  /** The cost of a person whom no path has reached. */
  public static final long UNREACHED = CostSearch.UNREACHED;

  private final Work work;
  private final Domain persons;
  private final Pricing pricing;
  private final CostSearch search;

  /** Starts at cost 0 from each source. */
  public Dijkstra(Graph graph, int[] sources, EdgeCosts edgeCosts) {
    this.work = Work.detached(graph);
    this.persons = Domain.of(graph.persons());
    this.pricing = Costs.checked(edgeCosts);
    this.search = CostSearch.from(Domain.persons(work, sources));
  }

  /** The cost of the person whom {@link #next} would return, or {@link #UNREACHED} at the end. */
  public long nextCost() {
    return search.nextCost();
  }

  /** The nearest person not yet returned, or {@link Table#NONE} at the end. */
  public int next() {
    return search.settleNext(work, pricing);
  }

  /** The cheapest cost known for a person; final once {@link #next} has returned them. */
  public long cost(int person) {
    return search.cost(persons.check(person));
  }
}
