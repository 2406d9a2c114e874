package io.kithdb.query.interactive;

import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.TopK;
import java.time.Instant;
import java.util.List;

/** IS 3: the friends of a person, the newest first. Ties go by id. */
public record PersonFriends(long personId) implements Query<List<PersonFriends.Row>> {
  /** A friend. */
  public record Row(long personId, String firstName, String lastName, Instant friendshipDate) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    DatedRows friends = persons.friends(persons.find(personId));
    TopK all = new TopK(Integer.MAX_VALUE, persons.byId());
    for (int i = 0; i < friends.size(); i++) {
      all.offer(friends.date(i), friends.get(i));
    }
    return all.map(
        friend ->
            new Row(
                persons.id(friend.row()),
                persons.firstName(friend.row()),
                persons.lastName(friend.row()),
                Instant.ofEpochMilli(friend.score())));
  }
}
