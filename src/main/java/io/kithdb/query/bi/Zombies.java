package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.steps.ZombieLikes;
import java.time.LocalDate;
import java.util.List;

/**
 * BI 13: the 100 zombies of a country who owe the largest share of their likes to other zombies. A
 * zombie joined before a date and had by then written less than one message a month. Ties go by id.
 */
public record Zombies(String country, LocalDate endDate) implements Query<List<Zombies.Row>> {
  /** A zombie, their likes from zombies and from all who joined in time, and the quotient. */
  public record Row(long personId, int zombieLikeCount, int totalLikeCount, double zombieScore) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code country} or {@code endDate} is null
   */
  public Zombies {
    requireNonNull(country, "country");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Window written = Interval.before(endDate).in(graph.messages());
    try (Work work = Work.begin(graph)) {
      Batch zombies =
          ZombieLikes.candidates(work, country, endDate)
              .inMorsels(256)
              .collect(residents -> residents.keep(person -> isIdle(persons, written, person)));
      ZombieLikes likes = ZombieLikes.of(zombies, endDate);
      return likes
          .rank(zombies)
          .list(
              (zombie, score) ->
                  new Row(
                      persons.id(zombie),
                      likes.fromZombies().get(zombie),
                      likes.fromAll().get(zombie),
                      likes.share(zombie)));
    }
  }

  private boolean isIdle(Persons persons, Window written, int person) {
    long months = ZombieLikes.months(persons, person, endDate);
    return ZombieLikes.messages(persons, person, written, months) < months;
  }
}
