package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.TAGGED;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import java.time.LocalDate;

/** The steps of BI 2, on tags whose key and value are their messages in two windows. */
public final class TagUse {
  private static final int LIMIT = 100;
  private static final int MORSEL_TAGS = 128;

  private TagUse() {}

  /** The tags of a class, with their messages in the 100 days from a date and in the next 100. */
  public static Batch count(Work work, String tagClass, LocalDate date) {
    return Batches.of(work, Select.tagsOfClass(work.graph(), tagClass))
        .inMorsels(MORSEL_TAGS)
        .collect(counting(work.graph(), date));
  }

  /**
   * As {@link #count}, but may leave out tags that cannot be among the {@link #mostChanged}. The
   * busiest tags show what difference it takes, and no other tag reaches that with fewer messages
   * in the 200 days.
   */
  public static Batch countContenders(Work work, String tagClass, LocalDate date) {
    Graph graph = work.graph();
    Batch tags = Batches.of(work, Select.tagsOfClass(graph, tagClass));
    Morsels.Steps counting = counting(graph, date);
    if (tags.size() <= 8 * LIMIT) {
      return tags.inMorsels(MORSEL_TAGS).collect(counting);
    }
    Batch used = tags.inMorsels(8 * MORSEL_TAGS).collect(some -> some.degree(TAGGED));
    Batch busiest = used.highest(2 * LIMIT).inMorsels(MORSEL_TAGS / 4).collect(counting);
    int needed = (int) mostChanged(busiest.copy()).worstAdmitted();
    Window bothWindows = Interval.days(date, 200).in(graph.messages());
    return used.keepValues(needed, Long.MAX_VALUE)
        .keepOutside(busiest.toSet(graph.tags()))
        .inMorsels(MORSEL_TAGS)
        .into(busiest, some -> counting.apply(some.keepIfMayHave(TAGGED, bothWindows, needed)));
  }

  /** The 100 tags whose two counts differ most. They keep their keys. */
  public static Ranking mostChanged(Batch counted) {
    Tags tags = counted.work().graph().tags();
    return counted
        .scoreTuples((earlier, tag, later) -> Math.abs(earlier - later))
        .rank(Order.highestScore().then(Tie.name(tags)).limit(LIMIT));
  }

  private static Morsels.Steps counting(Graph graph, LocalDate date) {
    Messages messages = graph.messages();
    Interval firstDays = Interval.days(date, 100);
    Interval secondDays = new Interval(firstDays.to(), Interval.days(date, 200).to());
    Window first = firstDays.in(messages);
    Window second = secondDays.in(messages);
    return some -> some.countIn(TAGGED, first, second);
  }
}
