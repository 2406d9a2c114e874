package io.kithdb.query.interactive;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.TopK;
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

  /** Refuses senseless parameters. */
  public FriendSuggestion {
    if (month < 1 || month > 12) {
      throw new IllegalArgumentException("month must be from 1 to 12: " + month);
    }
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Tags tags = graph.tags();
    int person = persons.find(personId);
    RowSet interests = RowSet.of(tags, persons.interests(person));
    TopK top = new TopK(10, persons.byId());
    for (int candidate : Neighbourhood.of(graph, person, 2).at(2)) {
      if (isInSign(persons.birthday(candidate))) {
        graph.workers().checkCancelled();
        Rows posts = persons.posts(candidate);
        int score = 0;
        for (int i = 0; i < posts.size(); i++) {
          score += interests.containsAny(messages.tags(posts.get(i))) ? 1 : -1;
        }
        top.offer(score, candidate);
      }
    }
    return top.map(
        match ->
            new Row(
                persons.id(match.row()),
                persons.firstName(match.row()),
                persons.lastName(match.row()),
                match.count(),
                persons.gender(match.row()),
                graph.places().name(persons.city(match.row()))));
  }

  private boolean isInSign(LocalDate birthday) {
    return (birthday.getMonthValue() == month && birthday.getDayOfMonth() >= 21)
        || (birthday.getMonthValue() == month % 12 + 1 && birthday.getDayOfMonth() <= 21);
  }
}
