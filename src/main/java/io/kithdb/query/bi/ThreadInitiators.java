package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Selection;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 9: the 100 persons whose threads have the most messages, counting posts and replies between
 * two dates, both included. Ties go by id.
 */
public record ThreadInitiators(LocalDate startDate, LocalDate endDate)
    implements Query<List<ThreadInitiators.Row>> {
  /** A person, their posts, and the messages in those threads. */
  public record Row(
      long personId, String firstName, String lastName, int threadCount, int messageCount) {}

  /** Refuses senseless parameters. */
  public ThreadInitiators {
    requireNonNull(startDate, "startDate");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Window window = Interval.closed(startDate, endDate).in(messages);
    Counts inThreads =
        Selection.count(
            graph,
            window,
            persons,
            (from, to, posts, size) -> {
              int selected = size;
              for (int message = from; message < to; message++) {
                int post = messages.root(message);
                posts[selected] = post;
                selected += window.indicator(post);
              }
              return selected;
            },
            (posts, size) -> {
              for (int i = 0; i < size; i++) {
                posts[i] = messages.creator(posts[i]);
              }
              return size;
            });
    return inThreads
        .top(100, persons.byId())
        .map(
            person ->
                new Row(
                    persons.id(person.row()),
                    persons.firstName(person.row()),
                    persons.lastName(person.row()),
                    window.slice(persons.posts(person.row())).size(),
                    person.count()));
  }
}
