package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.ADMIRERS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.steps.TagAuthors;
import java.util.List;

/**
 * BI 6: the 100 authors of messages on a tag whose likers are most liked themselves. Each person
 * who liked one of those messages adds, once, all the likes that they have received. Ties go by id.
 */
public record AuthoritativeUsers(String tag) implements Query<List<AuthoritativeUsers.Row>> {
  /** An author and their authority. */
  public record Row(long personId, long authorityScore) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   */
  public AuthoritativeUsers {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      TagAuthors authors = TagAuthors.of(work, tag);
      Tally authority =
          authors
              .all()
              .inMorsels(256)
              .tally(persons, some -> authors.likersOf(some).degree(ADMIRERS).toKeys());
      return TagAuthors.rank(authors.all(), authority)
          .list((author, score) -> new Row(persons.id(author), score));
    }
  }
}
