package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Window;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Select;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 4: the 10 commonest tags on friends' posts in some days, among those that no friend's post
 * carried before. Ties go by name.
 */
public record NewTopics(long personId, LocalDate startDate, int durationDays)
    implements Query<List<NewTopics.Row>> {
  /** A tag and the posts that carry it. */
  public record Row(String tagName, int postCount) {}

  /** Refuses senseless parameters. */
  public NewTopics {
    requireNonNull(startDate, "startDate");
    Require.nonNegative(durationDays, "durationDays");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Tags tags = graph.tags();
    Window during = Interval.days(startDate, durationDays).in(messages);
    Window earlier = Interval.before(startDate).in(messages);
    Counts topics = new Counts(tags);
    RowSet old = new RowSet(tags);
    for (int friend : Select.friends(graph, personId)) {
      graph.workers().checkCancelled();
      Rows recent = during.slice(persons.posts(friend));
      for (int i = 0; i < recent.size(); i++) {
        topics.addEach(messages.tags(recent.get(i)));
      }
      Rows past = earlier.slice(persons.posts(friend));
      for (int i = 0; i < past.size(); i++) {
        old.addAll(messages.tags(past.get(i)));
      }
    }
    for (int tag : old.toArray()) {
      topics.reset(tag);
    }
    return topics.top(10, tags.byName()).map(tag -> new Row(tags.name(tag.row()), tag.count()));
  }
}
