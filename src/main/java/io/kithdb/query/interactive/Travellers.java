package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static io.kithdb.snb.batch.IntProperty.HOME_COUNTRY;
import static io.kithdb.snb.batch.IntProperty.WRITTEN_IN;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Require;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Codes;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.FriendCircle;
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

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code countryXName}, {@code countryYName} or {@code startDate}
   *     is null
   * @throws IllegalArgumentException if {@code durationDays} is negative
   */
  public Travellers {
    requireNonNull(countryXName, "countryXName");
    requireNonNull(countryYName, "countryYName");
    requireNonNull(startDate, "startDate");
    Require.nonNegative(durationDays, "durationDays");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    int countryX = graph.places().findCountry(countryXName);
    int countryY = graph.places().findCountry(countryYName);
    Window window = Interval.days(startDate, durationDays).in(graph.messages());
    try (Work work = Work.begin(graph)) {
      Tally fromX = writtenIn(work, countryX, window);
      Tally fromY = writtenIn(work, countryY, window);
      Batch travellers =
          Batches.of(work, fromX)
              .valueOf(fromY)
              .keepPositive()
              .plus(fromX)
              .keepUnequal(HOME_COUNTRY, countryX)
              .keepUnequal(HOME_COUNTRY, countryY);
      return FriendCircle.from(work, personId)
          .keepWithin(travellers, 2)
          .rank(Order.highestScore().then(Tie.id(persons)).limit(20))
          .list(
              (person, count) ->
                  new Row(
                      persons.id(person),
                      persons.firstName(person),
                      persons.lastName(person),
                      fromX.get(person),
                      fromY.get(person),
                      Math.toIntExact(count)));
    }
  }

  /** For each person, the messages of a window that they wrote in a country. */
  private static Tally writtenIn(Work work, int country, Window window) {
    return Morsels.scanWhere(work, window, WRITTEN_IN, Codes.of(country))
        .tally(work.graph().persons(), messages -> messages.follow(CREATOR));
  }
}
