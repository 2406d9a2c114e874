package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.summary.MessageCounts;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 12: how many persons wrote how many short messages. A message counts if it has content shorter
 * than a threshold, was created after a date, and its thread is in one of some languages. The
 * commonest counts come first, then the largest.
 */
public record MessageCountHistogram(
    LocalDate startDate, int lengthThreshold, List<String> languages)
    implements Query<List<MessageCountHistogram.Row>> {
  /** A number of messages and how many persons wrote just that many. */
  public record Row(int messageCount, int personCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code startDate} or {@code languages} or one of the languages
   *     is null
   * @throws IllegalArgumentException if {@code lengthThreshold} is negative
   */
  public MessageCountHistogram {
    requireNonNull(startDate, "startDate");
    Require.nonNegative(lengthThreshold, "lengthThreshold");
    requireNonNull(languages, "languages").forEach(each -> requireNonNull(each, "a language"));
    languages = List.copyOf(languages);
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      return histogram(work, shortMessagesByAuthor(work));
    }
  }

  /** Each person's messages that count. */
  Tally shortMessagesByAuthor(Work work) {
    Window later = Interval.after(startDate).in(work.graph().messages());
    return MessageCounts.textsByCreator(work, later, languages, lengthThreshold);
  }

  static List<Row> histogram(Work work, Tally written) {
    return Batches.histogram(work, written, work.graph().persons().count())
        .rank(Order.highestScore().then(Tie.of(Integer::compare).descending()))
        .list((messageCount, personCount) -> new Row(messageCount, (int) personCount));
  }
}
