package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.MEMBERSHIPS;
import static io.kithdb.snb.batch.EdgeKind.POSTING_MEMBERSHIPS;
import static io.kithdb.snb.batch.Shortcut.POSTED_IN;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.EdgeKind;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.FriendCircle;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 5: the 20 forums that persons within two hops joined after a date, by the number of posts that
 * those joiners have there. Ties go by forum id.
 */
public record NewGroups(long personId, LocalDate minDate) implements Query<List<NewGroups.Row>> {
  /** A forum and the posts of those who joined it. */
  public record Row(String forumTitle, int postCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code minDate} is null
   */
  public NewGroups {
    requireNonNull(minDate, "minDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Forums forums = graph.forums();
    try (Work work = Work.begin(graph)) {
      Morsels circle = FriendCircle.from(work, personId).within(2).inMorsels(256);
      Tally posts =
          circle.tally(
              forums,
              persons ->
                  joined(persons.keyByRow(), POSTING_MEMBERSHIPS)
                      .countWays(POSTED_IN, forums)
                      .keepPositive());
      Batch candidates = Batches.of(work, posts);
      if (candidates.size() < 20) {
        // Forums without any such post fill the remaining places.
        candidates =
            Batches.of(work, circle.toSet(forums, persons -> joined(persons, MEMBERSHIPS)))
                .valueOf(posts);
      }
      return candidates
          .rank(Order.highestScore().then(Tie.id(forums)).limit(20))
          .list((forum, postCount) -> new Row(forums.title(forum), (int) postCount));
    }
  }

  /** Replaces each person by the forums that they joined after the date. */
  private Batch joined(Batch persons, EdgeKind memberships) {
    Interval recently = Interval.after(minDate);
    return persons.expandWithDates(memberships).keepValues(recently.from(), recently.to());
  }
}
