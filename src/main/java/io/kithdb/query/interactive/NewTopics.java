package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.POSTS;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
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

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code startDate} is null
   * @throws IllegalArgumentException if {@code durationDays} is negative
   */
  public NewTopics {
    requireNonNull(startDate, "startDate");
    Require.nonNegative(durationDays, "durationDays");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Tags tags = graph.tags();
    Window during = Interval.days(startDate, durationDays).in(graph.messages());
    Window earlier = Interval.before(startDate).in(graph.messages());
    try (Work work = Work.begin(graph)) {
      Morsels friends = Batches.of(work, persons.friends(persons.find(personId))).inMorsels(32);
      Bits old = friends.toSet(tags, some -> some.expand(POSTS, earlier).expand(TAGS));
      return Batches.of(
              work,
              friends.tally(tags, some -> some.expand(POSTS, during).expand(TAGS).keepOutside(old)))
          .rank(Order.highestScore().then(Tie.name(tags)).limit(10))
          .list((tag, postCount) -> new Row(tags.name(tag), (int) postCount));
    }
  }
}
