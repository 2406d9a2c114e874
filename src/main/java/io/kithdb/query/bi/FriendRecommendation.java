package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.MutualFriends;
import java.util.List;

/**
 * BI 18: the 20 ordered pairs with the most mutual friends, among persons who are interested in a
 * tag and are not friends. Ties go by the two ids.
 */
public record FriendRecommendation(String tag) implements Query<List<FriendRecommendation.Row>> {
  /** An ordered pair and the friends that it shares. */
  public record Row(long person1Id, long person2Id, int mutualFriendCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   */
  public FriendRecommendation {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Tags tags = graph.tags();
    try (Work work = Work.begin(graph)) {
      return MutualFriends.rankStrangers(
              Batches.of(work, tags.interestedPersons(tags.findByName(tag))),
              Order.highestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons)).limit(20))
          .listPairs(
              (person1, person2, mutual) ->
                  new Row(persons.id(person1), persons.id(person2), (int) mutual));
    }
  }
}
