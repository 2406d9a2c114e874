package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.POSTS;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static io.kithdb.snb.batch.Shortcut.POST_TAGS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.BestFirst;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.FriendCircle;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 10: the 10 best matches exactly two hops from a person, born from the 21st of a month to the
 * 21st of the next. A match scores 1 for each post with a tag that interests the person, and -1 for
 * each other post. Ties go by id.
 */
public record FriendSuggestion(long personId, int month)
    implements Query<List<FriendSuggestion.Row>> {
  /** A suggested person. */
  public record Row(
      long personId,
      String firstName,
      String lastName,
      int commonInterestScore,
      String gender,
      String cityName) {}

  /**
   * Checks the parameters.
   *
   * @throws IllegalArgumentException if {@code month} is not from 1 to 12
   */
  public FriendSuggestion {
    if (month < 1 || month > 12) {
      throw new IllegalArgumentException("month must be from 1 to 12: " + month);
    }
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    int person = persons.find(personId);
    try (Work work = Work.begin(graph)) {
      Bits interests = Batches.of(work, persons.interests(person)).toSet(graph.tags());
      Batch candidates =
          new FriendCircle(work, person)
              .exactly(2)
              .keep(other -> isInSign(persons.birthday(other)));
      // No more posts have a tag of interest than there are uses of those tags.
      Batch bounded = score(candidates.waysInto(POST_TAGS, interests));
      return BestFirst.rank(
              bounded,
              Order.highestScore().then(Tie.id(persons)).limit(10),
              Integer.MIN_VALUE,
              some ->
                  score(
                      some.countFromEach(
                          match -> match.expand(POSTS).keepLinkedTo(TAGS, interests))))
          .list(
              (match, score) ->
                  new Row(
                      persons.id(match),
                      persons.firstName(match),
                      persons.lastName(match),
                      (int) score,
                      persons.gender(match),
                      graph.places().name(persons.city(match))));
    }
  }

  /** Turns each person's number of posts on a tag of interest into their score. */
  private static Batch score(Batch matches) {
    Persons persons = matches.work().graph().persons();
    return matches
        .prefetch(POSTS)
        .keyByRow()
        .scoreTuples(
            (key, match, counted) -> {
              int posts = persons.posts(match).size();
              long common = Math.min(counted, posts);
              return common - (posts - common);
            });
  }

  private boolean isInSign(LocalDate birthday) {
    return (birthday.getMonthValue() == month && birthday.getDayOfMonth() >= 21)
        || (birthday.getMonthValue() == month % 12 + 1 && birthday.getDayOfMonth() <= 21);
  }
}
