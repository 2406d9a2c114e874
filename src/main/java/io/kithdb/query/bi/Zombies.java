package io.kithdb.query.bi;

import static io.kithdb.batch.Hop.ADMIRERS;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Order;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.TimeUnit;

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
    Window joined = Interval.before(endDate).in(persons);
    Window written = Interval.before(endDate).in(graph.messages());
    try (Work work = Work.begin(graph)) {
      Batch zombies =
          work.batch(Select.residents(graph, country))
              .keepIn(joined)
              .inMorsels(256)
              .collect(residents -> residents.keep(person -> isIdle(persons, written, person)));
      Bits isZombie = zombies.toSet(persons);
      Batch likes = zombies.copy().keyByRow().expand(ADMIRERS).keepIn(joined);
      Tally fromAll = likes.swap().count(persons);
      Tally fromZombies = likes.swap().keepIn(isZombie).toKeys().count(persons);
      return zombies
          .score(zombie -> TopK.scoreOf(share(fromZombies.get(zombie), fromAll.get(zombie))))
          .rank(Order.highestScore().then(Tie.id(persons)).limit(100))
          .list(
              (zombie, score) ->
                  new Row(
                      persons.id(zombie),
                      fromZombies.get(zombie),
                      fromAll.get(zombie),
                      share(fromZombies.get(zombie), fromAll.get(zombie))));
    }
  }

  private boolean isIdle(Persons persons, Window written, int person) {
    long months = monthsSince(persons.creationDate(person));
    long comments = written.slice(persons.comments(person)).size();
    return comments < months && comments + written.slice(persons.posts(person)).size() < months;
  }

  /** Counts both the first month and the last, however little of them has passed. */
  private long monthsSince(long start) {
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(start, TimeUnit.DAYS.toMillis(1)));
    return 12L * (endDate.getYear() - day.getYear())
        + endDate.getMonthValue()
        - day.getMonthValue()
        + 1;
  }

  private static double share(int part, int whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
