package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.operator.Dialogs;
import java.util.List;

/**
 * BI 14: for each city of a country, the pair of friends across to another country with the
 * liveliest dialog, as {@link Dialogs} scores it. The 100 best; ties go by the two ids.
 */
public record InternationalDialog(String country1, String country2)
    implements Query<List<InternationalDialog.Row>> {
  /** The best pair of a city. */
  public record Row(long person1Id, long person2Id, String cityName, int score) {}

  /** Refuses senseless parameters. */
  public InternationalDialog {
    requireNonNull(country1, "country1");
    requireNonNull(country2, "country2");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Places places = graph.places();
    Dialogs dialogs =
        new Dialogs(graph, places.findCountry(country1), places.findCountry(country2));
    dialogs.addFriends();
    return dialogs
        .top(100)
        .map(
            pair ->
                new Row(
                    persons.id(pair.row()),
                    persons.id(pair.detail()),
                    places.name(persons.city(pair.row())),
                    pair.count()));
  }
}
