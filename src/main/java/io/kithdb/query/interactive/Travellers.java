package io.kithdb.query.interactive;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.Require;
import io.kithdb.operator.Scan;
import io.kithdb.operator.TopK;
import java.time.LocalDate;
import java.util.List;

/**
 * IC 3: the 20 persons within two hops who wrote most from two countries in some days, writing from
 * both and living in neither. Ties go by id.
 */
public record Travellers(
    long personId, String countryXName, String countryYName, LocalDate startDate, int durationDays)
    implements Query<List<Travellers.Row>> {
  /** A person and their messages from each country and both. */
  public record Row(
      long personId, String firstName, String lastName, int xCount, int yCount, int count) {}

  /** Refuses senseless parameters. */
  public Travellers {
    requireNonNull(countryXName, "countryXName");
    requireNonNull(countryYName, "countryYName");
    requireNonNull(startDate, "startDate");
    Require.nonNegative(durationDays, "durationDays");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();

    Places places = graph.places();
    int countryX = places.findCountry(countryXName);
    int countryY = places.findCountry(countryYName);
    Window window = Interval.days(startDate, durationDays).in(graph.messages());
    Counts fromX = writtenFrom(graph, countryX, window);
    Counts fromY = writtenFrom(graph, countryY, window);

    Neighbourhood friends = Neighbourhood.of(graph, persons.find(personId), 1);
    TopK top = new TopK(20, persons.byId());
    fromX.forEachKey(
        person -> {
          int home = persons.country(person);
          if (fromY.get(person) > 0
              && home != countryX
              && home != countryY
              && friends.isWithinNextHop(person)) {
            top.offer(fromX.get(person) + fromY.get(person), person);
          }
        });
    return top.map(
        person ->
            new Row(
                persons.id(person.row()),
                persons.firstName(person.row()),
                persons.lastName(person.row()),
                fromX.get(person.row()),
                fromY.get(person.row()),
                person.count()));
  }

  private static Counts writtenFrom(Graph graph, int country, Window window) {
    Messages messages = graph.messages();
    return Scan.count(
        graph,
        window,
        graph.persons(),
        (counts, from, to) -> {
          for (int message = from; message < to; message++) {
            if (messages.country(message) == country) {
              counts.add(messages.creator(message), 1);
            }
          }
        });
  }
}
