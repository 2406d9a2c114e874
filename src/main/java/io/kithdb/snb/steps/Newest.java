package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.IntProperty.CREATOR;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.EdgeKind;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import org.jspecify.annotations.Nullable;

/** Ranks messages by creation date, reading only the ends of lists that are in creation order. */
public final class Newest {
  /** Searching one author's lists costs about as much as scanning this many messages. */
  private static final int MESSAGES_PER_AUTHOR = 64;

  private static final int MIN_AUTHORS_TO_SCAN = 64;
  private static final long FIRST_SPAN = 3_600_000;

  /** A span is shortened if it has this many more than three times the messages scanned so far. */
  private static final int FIRST_MESSAGES = 1024;

  private Newest() {}

  /**
   * Ranks the messages that some distinct persons wrote in {@code [from, to)}.
   *
   * @param order an order with the highest score first; the score is the creation date
   */
  public static Ranking writtenBy(Batch authors, long from, long to, Order order) {
    Work work = authors.work();
    Ranking scanned = authors.size() < MIN_AUTHORS_TO_SCAN ? null : scan(authors, from, to, order);
    if (scanned != null) {
      return scanned;
    }
    Persons persons = work.graph().persons();
    Window window = work.graph().messages().createdBetween(from, to);
    Ranking ranking = new Ranking(work, order);
    authors.prefetch(EdgeKind.COMMENTS).prefetch(EdgeKind.POSTS);
    for (int i = 0; i < authors.size(); i++) {
      offer(work, window.slice(persons.comments(authors.row(i))), ranking);
      offer(work, window.slice(persons.posts(authors.row(i))), ranking);
      work.spend(64);
    }
    return ranking;
  }

  /** Ranks the messages of a list. */
  public static Ranking of(Work work, Rows inCreationOrder, Order order) {
    Ranking ranking = new Ranking(work, order);
    offer(work, inCreationOrder, ranking);
    return ranking;
  }

  /** Offers a list's messages, scored by creation date, for as long as they could be kept. */
  public static void offer(Work work, Rows inCreationOrder, Ranking ranking) {
    Messages messages = work.graph().messages();
    for (int i = inCreationOrder.size() - 1; i >= 0; i--) {
      int message = inCreationOrder.get(i);
      long date = messages.creationDate(message);
      if (!ranking.admits(date)) {
        return;
      }
      ranking.offer(0, message, date);
      work.spend(2);
    }
  }

  /**
   * Many authors are likely to have written enough of the interval's last messages. Scans back from
   * its end in ever longer spans, and gives up with null once that costs more than their lists.
   */
  private static @Nullable Ranking scan(Batch authors, long from, long to, Order order) {
    Work work = authors.work();
    Messages messages = work.graph().messages();
    Bits isAuthor = authors.toSet(work.graph().persons());
    Ranking ranking = new Ranking(work, order);
    long budget = (long) MESSAGES_PER_AUTHOR * authors.size();
    long allowed = FIRST_MESSAGES;
    long end = to;
    for (long span = FIRST_SPAN; span < Long.MAX_VALUE / 4 && end > Long.MIN_VALUE + span; ) {
      long start = Math.max(from, end - span);
      Window last = messages.createdBetween(start, end);
      if (last.positions() > allowed && span > FIRST_SPAN) {
        // After a quiet time a long span reaches far into a busy one.
        span = Math.max(FIRST_SPAN, span / 8);
        continue;
      }
      budget -= MESSAGES_PER_AUTHOR + last.positions();
      if (budget < 0) {
        break;
      }
      allowed += 3L * last.positions();
      Morsels.scan(work, last)
          .into(ranking, some -> some.keepIn(CREATOR, isAuthor).creationDates(messages));
      if (ranking.isFull() || start == from) {
        return ranking;
      }
      end = start;
      span *= 3;
    }
    return null;
  }
}
