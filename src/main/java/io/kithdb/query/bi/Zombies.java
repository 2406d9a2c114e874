package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.ADMIRERS;
import static io.kithdb.snb.batch.EdgeKind.COMMENTS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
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
    Window written = Interval.before(endDate).in(graph.messages());
    try (Work work = Work.begin(graph)) {
      Batch zombies =
          earlyResidents(work)
              .inMorsels(256)
              .collect(
                  residents ->
                      residents
                          .prefetch(COMMENTS)
                          .keep(person -> isIdle(persons, written, person)));
      return topZombies(zombies, likesOf(zombies));
    }
  }

  /** The residents of the country who joined before the date. */
  Batch earlyResidents(Work work) {
    Graph graph = work.graph();
    return Batches.of(work, Select.residents(graph, country))
        .keepIn(Interval.before(endDate).in(graph.persons()));
  }

  /** The months from joining to the date, both the first and the last included. */
  long months(Persons persons, int person) {
    long joined = persons.creationDate(person);
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(joined, TimeUnit.DAYS.toMillis(1)));
    return 12L * (endDate.getYear() - day.getYear())
        + endDate.getMonthValue()
        - day.getMonthValue()
        + 1;
  }

  Likes likesOf(Batch zombies) {
    Persons persons = zombies.work().graph().persons();
    Bits isZombie = zombies.toSet(persons);
    Batch likersByZombie =
        zombies.copy().keyByRow().expand(ADMIRERS).keepIn(Interval.before(endDate).in(persons));
    Tally fromAll = likersByZombie.countByKey(persons);
    return new Likes(likersByZombie.keepIn(isZombie).countByKey(persons), fromAll);
  }

  static List<Row> topZombies(Batch zombies, Likes likes) {
    Persons persons = zombies.work().graph().persons();
    return zombies
        .score(zombie -> TopK.scoreOf(likes.share(zombie)))
        .rank(Order.highestScore().then(Tie.id(persons)).limit(100))
        .list(
            (zombie, score) ->
                new Row(
                    persons.id(zombie),
                    likes.fromZombies.get(zombie),
                    likes.fromAll.get(zombie),
                    likes.share(zombie)));
  }

  private boolean isIdle(Persons persons, Window written, int person) {
    long months = months(persons, person);
    return messagesUpTo(months, persons, person, written) < months;
  }

  /** A person's messages in a window, or any number from a limit on if there are that many. */
  static long messagesUpTo(long limit, Persons persons, int person, Window written) {
    long comments = countUpTo(limit, persons.comments(person), written);
    return comments >= limit
        ? comments
        : comments + countUpTo(limit - comments, persons.posts(person), written);
  }

  /** Most persons' first messages reach the limit, which needs no search of their list. */
  private static long countUpTo(long limit, Rows messages, Window written) {
    boolean firstAreEnough =
        limit > 0
            && limit <= messages.size()
            && written.contains(messages.get(0))
            && written.contains(messages.get((int) limit - 1));
    return firstAreEnough ? limit : written.slice(messages).size();
  }

  /** The likes that each zombie has received from zombies, and from all who joined in time. */
  record Likes(Tally fromZombies, Tally fromAll) {
    double share(int zombie) {
      return fromAll.get(zombie) == 0 ? 0 : (double) fromZombies.get(zombie) / fromAll.get(zombie);
    }
  }
}
