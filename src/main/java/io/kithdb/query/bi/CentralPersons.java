package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.TopK;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 8: the 100 persons most central to a tag, by their own score plus their friends'. A person
 * scores 100 for an interest in the tag, and 1 for each message with it strictly between two dates.
 * Ties go by id.
 */
public record CentralPersons(String tag, LocalDate startDate, LocalDate endDate)
    implements Query<List<CentralPersons.Row>> {
  /** A person, their score and the sum of their friends' scores. */
  public record Row(long personId, int score, long friendsScore) {}

  /** Refuses senseless parameters. */
  public CentralPersons {
    requireNonNull(tag, "tag");
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Tags tags = graph.tags();
    int topic = tags.findByName(tag);
    Counts scores = new Counts(persons);
    scores.addCreators(
        messages, Interval.open(startDate, endDate).in(messages).slice(tags.messages(topic)));
    for (int interested : tags.interestedPersons(topic).toArray()) {
      scores.add(interested, 100);
    }

    TopK top = new TopK(100, persons.byId());
    scores.forEachKey(
        person -> top.offer(scores.get(person) + scores.sum(persons.friends(person)), person));
    return top.map(
        person ->
            new Row(
                persons.id(person.row()),
                scores.get(person.row()),
                person.score() - scores.get(person.row())));
  }
}
