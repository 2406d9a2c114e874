package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Finds the newest messages of lists that are in creation order, reading only their ends. */
public final class Latest {
  /** Searching one author's lists costs about as much as scanning this many messages. */
  private static final int MESSAGES_PER_AUTHOR = 32;

  private static final int MIN_AUTHORS_TO_SCAN = 128;
  private static final long FIRST_SPAN = Duration.ofHours(1).toMillis();

  private Latest() {}

  /** The newest messages that some persons wrote in an interval, scored by creation date. */
  public static TopK writtenBy(
      Graph graph, int[] authors, Interval interval, int limit, RowOrder ties) {
    TopK scanned =
        authors.length < MIN_AUTHORS_TO_SCAN
            ? null
            : scanEnd(graph, authors, interval, limit, ties);
    if (scanned != null) {
      return scanned;
    }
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

  /**
   * Many authors are likely to have written enough of the interval's last messages. Scans ever
   * longer ends of it, and gives up with null once that would cost more than their lists.
   */
  private static @Nullable TopK scanEnd(
      Graph graph, int[] authors, Interval interval, int limit, RowOrder ties) {
    Messages messages = graph.messages();
    RowSet isAuthor = RowSet.of(graph.persons(), authors);
    for (long span = FIRST_SPAN;
        span < Long.MAX_VALUE / 8 && interval.to() > Long.MIN_VALUE + span;
        span *= 4) {
      Window end =
          messages.createdBetween(Math.max(interval.from(), interval.to() - span), interval.to());
      if (end.positions() > (long) MESSAGES_PER_AUTHOR * authors.length) {
        break;
      }
      TopK top = new TopK(limit, ties);
      end.forEach(
          message -> {
            if (isAuthor.contains(messages.creator(message))) {
              top.offer(messages.creationDate(message), message);
            }
          });
      if (!top.admits(Long.MIN_VALUE)) {
        return top;
      }
    }
    return null;
  }
}
