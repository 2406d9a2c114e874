package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.ADMIRERS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;

/**
 * The likes that each zombie has received: the steps of BI 13.
 *
 * @param fromAll the likes from all who joined before the end date
 */
public record ZombieLikes(Tally fromZombies, Tally fromAll) {
  /** The residents of a country who joined before a date. */
  public static Batch candidates(Work work, String country, LocalDate endDate) {
    Graph graph = work.graph();
    return Batches.of(work, Select.residents(graph, country))
        .keepIn(Interval.before(endDate).in(graph.persons()));
  }

  /** The months from joining to a date, both the first and the last included. */
  public static long months(Persons persons, int person, LocalDate endDate) {
    long joined = persons.creationDate(person);
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(joined, TimeUnit.DAYS.toMillis(1)));
    return 12L * (endDate.getYear() - day.getYear())
        + endDate.getMonthValue()
        - day.getMonthValue()
        + 1;
  }

  /** A person's messages in a window, or any number from a limit on if there are that many. */
  public static long messages(Persons persons, int person, Window written, long limit) {
    long comments = countUpTo(persons.comments(person), written, limit);
    return comments >= limit
        ? comments
        : comments + countUpTo(persons.posts(person), written, limit - comments);
  }

  /** Most persons' first messages reach the limit, which needs no search of their list. */
  private static long countUpTo(Rows messages, Window written, long limit) {
    boolean firstAreEnough =
        limit > 0
            && limit <= messages.size()
            && written.contains(messages.get(0))
            && written.contains(messages.get((int) limit - 1));
    return firstAreEnough ? limit : written.slice(messages).size();
  }

  /** Counts the likes that some zombies have received. */
  public static ZombieLikes of(Batch zombies, LocalDate endDate) {
    Persons persons = zombies.work().graph().persons();
    Bits isZombie = zombies.toSet(persons);
    Window joined = Interval.before(endDate).in(persons);
    Batch likes = zombies.copy().keyByRow().expand(ADMIRERS).keepIn(joined);
    Tally fromAll = likes.swap().count(persons);
    return new ZombieLikes(likes.swap().keepIn(isZombie).toKeys().count(persons), fromAll);
  }

  /** The share of a zombie's likes that come from zombies, or 0 without any likes. */
  public double share(int zombie) {
    return fromAll.get(zombie) == 0 ? 0 : (double) fromZombies.get(zombie) / fromAll.get(zombie);
  }

  /** The 100 zombies with the largest share. */
  public Ranking rank(Batch zombies) {
    Persons persons = zombies.work().graph().persons();
    return zombies
        .score(zombie -> TopK.scoreOf(share(zombie)))
        .rank(Order.highestScore().then(Tie.id(persons)).limit(100));
  }
}
