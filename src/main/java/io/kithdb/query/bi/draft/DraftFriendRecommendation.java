package io.kithdb.query.bi.draft;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.TopK;
import java.util.List;

/**
 * Draft BI 18: the 20 persons interested in a tag who share the most friends with a person, and are
 * not their friends. Ties go by id.
 */
public record DraftFriendRecommendation(long person1Id, String tag)
    implements Query<List<DraftFriendRecommendation.Row>> {
  /** A recommended person and the friends in common. */
  public record Row(long personId, int mutualFriendCount) {}

  /** Refuses senseless parameters. */
  public DraftFriendRecommendation {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Tags tags = graph.tags();
    int person = persons.find(person1Id);
    RowSet friends = RowSet.of(persons, persons.friends(person));
    TopK top = new TopK(20, persons.byId());
    for (int candidate : tags.interestedPersons(tags.findByName(tag)).toArray()) {
      int mutual = friends.countIn(persons.friends(candidate));
      if (mutual > 0 && candidate != person && !friends.contains(candidate)) {
        top.offer(mutual, candidate);
      }
    }
    return top.map(candidate -> new Row(persons.id(candidate.row()), candidate.count()));
  }
}
