package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Select;
import io.kithdb.operator.TopK;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;

/**
 * BI 13: the 100 zombies of a country who owe the largest share of their likes to other zombies. A
 * zombie joined before a date and had by then written less than one message a month. Ties go by id.
 */
public record Zombies(String country, LocalDate endDate) implements Query<List<Zombies.Row>> {
  /** A zombie, their likes from zombies and from all who joined in time, and the quotient. */
  public record Row(long personId, int zombieLikeCount, int totalLikeCount, double zombieScore) {}

  /** Refuses senseless parameters. */
  public Zombies {
    requireNonNull(country, "country");
    requireNonNull(endDate, "endDate");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Window joined = Interval.before(endDate).in(persons);
    Window written = Interval.before(endDate).in(messages);
    RowSet zombies = new RowSet(persons);
    for (int person : Select.residents(graph, country).toArray()) {
      int count =
          written.slice(persons.posts(person)).size()
              + written.slice(persons.comments(person)).size();
      if (joined.contains(person) && count < monthsSince(persons.creationInstant(person))) {
        zombies.add(person);
      }
    }

    TopK top = new TopK(100, persons.byId());
    for (int zombie : zombies.toArray()) {
      Rows admirers = persons.admirers(zombie);
      int total = 0;
      for (int i = 0; i < admirers.size(); i++) {
        total += joined.contains(admirers.get(i)) ? 1 : 0;
      }
      top.offer(TopK.scoreOf(share(zombies.countIn(admirers), total)), zombie, total);
    }
    return top.map(
        zombie -> {
          int fromZombies = zombies.countIn(persons.admirers(zombie.row()));
          return new Row(
              persons.id(zombie.row()),
              fromZombies,
              zombie.detail(),
              share(fromZombies, zombie.detail()));
        });
  }

  /** Counts both the first month and the last, however little of them has passed. */
  private long monthsSince(Instant start) {
    LocalDate day = LocalDate.ofInstant(start, ZoneOffset.UTC);
    return 12L * (endDate.getYear() - day.getYear())
        + endDate.getMonthValue()
        - day.getMonthValue()
        + 1;
  }

  private static double share(int part, int whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
