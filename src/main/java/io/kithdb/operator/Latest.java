package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;

/** Finds the newest messages of lists that are in creation order, reading only their ends. */
public final class Latest {
  private Latest() {}

  /** The newest messages that some persons wrote in an interval, scored by creation date. */
  public static TopK writtenBy(
      Graph graph, int[] authors, Interval interval, int limit, RowOrder ties) {
    Window window = interval.in(graph.messages());
    TopK top = new TopK(limit, ties);
    for (int author : authors) {
      offer(graph, window.slice(graph.persons().comments(author)), top);
      offer(graph, window.slice(graph.persons().posts(author)), top);
    }
    return top;
  }

  /** Offers a list's messages, scored by creation date, for as long as they could be kept. */
  public static void offer(Graph graph, Rows inCreationOrder, TopK top) {
    for (int i = inCreationOrder.size() - 1; i >= 0; i--) {
      long date = graph.messages().creationDate(inCreationOrder.get(i));
      if (!top.admits(date)) {
        return;
      }
      top.offer(date, inCreationOrder.get(i));
    }
  }
}
