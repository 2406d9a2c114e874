package io.kithdb.query.bi.draft;

import static io.kithdb.snb.batch.EdgeKind.FRIENDS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import java.util.List;

/**
 * Draft BI 18: the 20 persons interested in a tag who share the most friends with a person, and are
 * not their friends. Ties go by id.
 */
public record DraftFriendRecommendation(long person1Id, String tag)
    implements Query<List<DraftFriendRecommendation.Row>> {
  /** A recommended person and the friends in common. */
  public record Row(long personId, int mutualFriendCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   */
  public DraftFriendRecommendation {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Tags tags = graph.tags();
    int person = persons.find(person1Id);
    try (Work work = Work.begin(graph)) {
      Bits friends = Batches.of(work, persons.friends(person)).toSet(persons);
      return Batches.of(work, tags.interestedPersons(tags.findByName(tag)))
          .except(person)
          .keepOutside(friends)
          .degreeIn(FRIENDS, friends)
          .keepPositive()
          .rank(Order.highestScore().then(Tie.id(persons)).limit(20))
          .list((candidate, mutual) -> new Row(persons.id(candidate), (int) mutual));
    }
  }
}
