package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.steps.ForumActivity;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 4: among the members of the 100 most popular forums created after a date, the 100 who wrote
 * most in those forums. A forum's popularity is its largest number of members from one country.
 * Ties go by id.
 */
public record TopMessageCreators(LocalDate date) implements Query<List<TopMessageCreators.Row>> {

  /** A member and their messages in the popular forums. */
  public record Row(
      long personId, String firstName, String lastName, Instant creationDate, int messageCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code date} is null
   */
  public TopMessageCreators {
    requireNonNull(date, "date");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      Batch popular = ForumActivity.popularForums(work, date).tuples(work);
      return ForumActivity.in(popular)
          .topWriters(work)
          .list(
              (member, messageCount) ->
                  new Row(
                      persons.id(member),
                      persons.firstName(member),
                      persons.lastName(member),
                      persons.creationInstant(member),
                      (int) messageCount));
    }
  }
}
