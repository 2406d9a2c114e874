package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Dialogs;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.Contacts;
import io.kithdb.snb.steps.DialogPoints;
import java.util.List;

/**
 * BI 14: for each city of a country, the pair of friends across to another country with the
 * liveliest dialog, as {@link Dialogs} scores it. The 100 best; ties go by the two ids.
 */
public record InternationalDialog(String country1, String country2)
    implements Query<List<InternationalDialog.Row>> {
  private static final DialogPoints POINTS =
      new DialogPoints(
          /* firstReplied= */ 4,
          /* secondReplied= */ 1,
          /* firstLikes= */ 10,
          /* secondLikes= */ 1,
          /* areFriends= */ 0);

  /** The best pair of a city. */
  public record Row(long person1Id, long person2Id, String cityName, int score) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code country1} or {@code country2} is null
   */
  public InternationalDialog {
    requireNonNull(country1, "country1");
    requireNonNull(country2, "country2");
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      return bestOfCities(contactsOfFriends(work));
    }
  }

  /** Every pair of friends across the two countries, with the kinds of contact between them. */
  Batch contactsOfFriends(Work work) {
    Graph graph = work.graph();
    return Contacts.ofFriends(
        work, Select.residents(graph, country1), Select.residents(graph, country2));
  }

  static List<Row> bestOfCities(Batch contacts) {
    Graph graph = contacts.work().graph();
    Persons persons = graph.persons();
    return Contacts.bestPerCity(POINTS.score(contacts))
        .rank(Order.highestScore().then(Tie.id(persons).ofKey()).then(Tie.id(persons)).limit(100))
        .listPairs(
            (person1, person2, score) ->
                new Row(
                    persons.id(person1),
                    persons.id(person2),
                    graph.places().name(persons.city(person1)),
                    (int) score));
  }
}
