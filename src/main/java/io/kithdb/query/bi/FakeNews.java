package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 16: the 20 persons who wrote most on one tag on one day and on another tag on another, having
 * each time few friends who did the same. Ties go by id.
 */
public record FakeNews(
    String tagA, LocalDate dateA, String tagB, LocalDate dateB, int maxKnowsLimit)
    implements Query<List<FakeNews.Row>> {
  /** A person and their messages on each of the two days. */
  public record Row(long personId, int messageCountA, int messageCountB) {}

  /** Refuses senseless parameters. */
  public FakeNews {
    requireNonNull(tagA, "tagA");
    requireNonNull(dateA, "dateA");
    requireNonNull(tagB, "tagB");
    requireNonNull(dateB, "dateB");
    Require.nonNegative(maxKnowsLimit, "maxKnowsLimit");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Counts writtenA = writtenOn(graph, tagA, dateA);
    Counts writtenB = writtenOn(graph, tagB, dateB);
    TopK top = new TopK(20, persons.byId());
    writtenA.forEachKey(
        person -> {
          if (writtenB.get(person) > 0
              && isIsolated(persons.friends(person), writtenA)
              && isIsolated(persons.friends(person), writtenB)) {
            top.offer(writtenA.get(person) + writtenB.get(person), person);
          }
        });
    return top.map(
        person ->
            new Row(
                persons.id(person.row()), writtenA.get(person.row()), writtenB.get(person.row())));
  }

  private static Counts writtenOn(Graph graph, String tag, LocalDate day) {
    Counts written = new Counts(graph.persons());
    written.addCreators(
        graph.messages(),
        Interval.days(day, 1).in(graph.messages()).slice(Select.messagesWithTag(graph, tag)));
    return written;
  }

  private boolean isIsolated(Rows friends, Counts written) {
    int writers = 0;
    for (int i = 0; i < friends.size(); i++) {
      writers += written.get(friends.get(i)) > 0 ? 1 : 0;
    }
    return writers <= maxKnowsLimit;
  }
}
