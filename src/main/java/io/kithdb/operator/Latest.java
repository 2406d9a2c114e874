package io.kithdb.operator;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Rows;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.steps.Newest;

/** Finds the newest messages of lists that are in creation order, reading only their ends. */
public final class Latest {
  private Latest() {}

  /**
   * The newest messages that some persons wrote in an interval, scored by creation date. A person
   * who is named twice counts once.
   *
   * @throws IndexOutOfBoundsException if an author is not a row of the persons
   */
  public static TopK writtenBy(
      Graph graph, int[] authors, Interval interval, int limit, RowOrder ties) {
    TopK top = new TopK(limit, ties);
    try (Work work = Work.begin(graph)) {
      Batch distinct = Domain.persons(work, authors);
      top.ranking.merge(
          Newest.writtenBy(distinct, interval.from(), interval.to(), TopK.order(limit, ties)));
    }
    return top;
  }

  /**
   * Offers a list's messages, scored by creation date, for as long as they could be kept.
   *
   * @throws IllegalArgumentException if it is not a list of messages in creation order
   */
  public static void offer(Graph graph, Rows inCreationOrder, TopK top) {
    // A window refuses any other list.
    Rows checked = Interval.ALL.in(graph.messages()).slice(inCreationOrder);
    try (Work work = Work.begin(graph)) {
      Newest.offer(work, checked, top.ranking);
    }
  }
}
