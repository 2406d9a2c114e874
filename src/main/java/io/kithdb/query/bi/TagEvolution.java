package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.TAGGED;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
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
import java.util.List;

/**
 * BI 2: the 100 tags of a class whose use changed most between the 100 days from a date and the 100
 * days after those. Ties go by name.
 */
public record TagEvolution(LocalDate date, String tagClass)
    implements Query<List<TagEvolution.Row>> {
  private static final int WINDOW_DAYS = 100;
  private static final int LIMIT = 100;
  private static final int MORSEL_TAGS = 128;

  /** A tag and its messages in each window. */
  public record Row(String tagName, int countWindow1, int countWindow2, int diff) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code date} or {@code tagClass} is null
   */
  public TagEvolution {
    requireNonNull(date, "date");
    requireNonNull(tagClass, "tagClass");
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      return mostChanged(countContenders(tagsOfClass(work)));
    }
  }

  Batch tagsOfClass(Work work) {
    return Batches.of(work, Select.tagsOfClass(work.graph(), tagClass));
  }

  /** Steps that give a tag its messages in the first window as key, and in the second as value. */
  Morsels.Steps countInWindows(Messages messages) {
    Interval firstDays = Interval.days(date, WINDOW_DAYS);
    Window first = firstDays.in(messages);
    Window second = new Interval(firstDays.to(), bothWindows().to()).in(messages);
    return tags -> tags.countIn(TAGGED, first, second);
  }

  static List<Row> mostChanged(Batch counted) {
    Tags tags = counted.work().graph().tags();
    Tally later = counted.sum(tags);
    return rankByDifference(counted)
        .listPairs(
            (earlier, tag, diff) -> new Row(tags.name(tag), earlier, later.get(tag), (int) diff));
  }

  private static Ranking rankByDifference(Batch counted) {
    Tags tags = counted.work().graph().tags();
    return counted
        .scoreTuples((earlier, tag, later) -> Math.abs(earlier - later))
        .rank(Order.highestScore().then(Tie.name(tags)).limit(LIMIT));
  }

  /**
   * Counts the tags that may be among the most changed. The busiest tags show what difference that
   * takes, and no other tag reaches it with fewer messages in both windows together.
   */
  private Batch countContenders(Batch tags) {
    Graph graph = tags.work().graph();
    Morsels.Steps counting = countInWindows(graph.messages());
    if (tags.size() <= 8 * LIMIT) {
      return tags.inMorsels(MORSEL_TAGS).collect(counting);
    }
    Batch used = tags.inMorsels(8 * MORSEL_TAGS).collect(some -> some.degree(TAGGED));
    Batch busiest = used.highest(2 * LIMIT).inMorsels(MORSEL_TAGS / 4).collect(counting);
    int needed = (int) rankByDifference(busiest.copy()).worstAdmitted();
    Window both = bothWindows().in(graph.messages());
    return used.keepValues(needed, Long.MAX_VALUE)
        .keepOutside(busiest.toSet(graph.tags()))
        .inMorsels(MORSEL_TAGS)
        .into(busiest, some -> counting.apply(some.keepIfMayHave(TAGGED, both, needed)));
  }

  private Interval bothWindows() {
    return Interval.days(date, 2 * WINDOW_DAYS);
  }
}
