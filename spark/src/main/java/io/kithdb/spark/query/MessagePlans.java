package io.kithdb.spark.query;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Window;
import io.kithdb.operator.Interval;
import io.kithdb.query.bi.MessageCountHistogram;
import io.kithdb.query.bi.PostingSummary;
import io.kithdb.query.bi.ThreadInitiators;
import io.kithdb.query.bi.Zombies;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.MessageCounts;
import io.kithdb.snb.batch.MessageTotals;
import io.kithdb.snb.batch.MessageTotals.Group;
import io.kithdb.snb.steps.PersonCounts;
import io.kithdb.snb.steps.ZombieLikes;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The queries that count messages, whatever their tags. */
final class MessagePlans {
  private MessagePlans() {}

  /** BI 1. A shard has at most eight groups a year, so the driver adds them up. */
  static List<PostingSummary.Row> postingSummary(Rounds rounds, PostingSummary query) {
    Map<Group, Group> groups =
        new TreeMap<>(
            Comparator.comparingInt(Group::year)
                .reversed()
                .thenComparing(Group::isComment)
                .thenComparingInt(Group::band));
    long messages = 0;
    for (Totals shard : rounds.onEach(new TotalsBefore(query.datetime()))) {
      messages += shard.messages();
      shard.groups().forEach(group -> groups.merge(group, group, MessagePlans::sum));
    }
    double all = (double) messages;
    return groups.values().stream()
        .map(
            group ->
                new PostingSummary.Row(
                    group.year(),
                    group.isComment(),
                    group.band(),
                    group.count(),
                    (double) group.totalLength() / group.count(),
                    group.totalLength(),
                    group.count() / all))
        .toList();
  }

  /** BI 9. A thread is whole on one shard. */
  static List<ThreadInitiators.Row> threadInitiators(Rounds rounds, ThreadInitiators query) {
    Interval interval = Interval.closed(query.startDate(), query.endDate());
    return rounds.merge(
        work -> {
          Persons persons = work.graph().persons();
          Window window = interval.in(work.graph().messages());
          Tally messages = MessageCounts.byInitiator(work, window);
          Batch threads =
              Batches.of(work, messages)
                  .score(person -> window.slice(persons.posts(person)).size());
          return new Packet().sums(messages).sums(threads.sum(persons));
        },
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Tally messages = inbox.sums(persons);
          Tally threads = inbox.sums(persons);
          return PersonCounts.leaders(work, messages)
              .list(
                  (person, messageCount) ->
                      new ThreadInitiators.Row(
                          persons.id(person),
                          persons.firstName(person),
                          persons.lastName(person),
                          threads.get(person),
                          (int) messageCount));
        });
  }

  /** BI 12. */
  static List<MessageCountHistogram.Row> messageCountHistogram(
      Rounds rounds, MessageCountHistogram query) {
    return rounds.merge(
        work -> {
          Window later = Interval.after(query.startDate()).in(work.graph().messages());
          return new Packet()
              .sums(
                  MessageCounts.textsByCreator(
                      work, later, query.languages(), query.lengthThreshold()));
        },
        (work, inbox) ->
            PersonCounts.histogram(work, inbox.sums(work.graph().persons()))
                .list(
                    (messages, persons) -> new MessageCountHistogram.Row(messages, (int) persons)));
  }

  /** BI 13: one round finds the zombies, and another adds up their likes. */
  static List<Zombies.Row> zombies(Rounds rounds, Zombies query) {
    int[] zombies = findZombies(rounds, query.country(), query.endDate());
    return rounds.merge(
        work -> {
          ZombieLikes own = ZombieLikes.of(Batches.of(work, zombies), query.endDate());
          return new Packet().sums(own.fromZombies()).sums(own.fromAll());
        },
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          ZombieLikes likes = new ZombieLikes(inbox.sums(persons), inbox.sums(persons));
          return likes
              .rank(Batches.of(work, zombies))
              .list(
                  (zombie, score) ->
                      new Zombies.Row(
                          persons.id(zombie),
                          likes.fromZombies().get(zombie),
                          likes.fromAll().get(zombie),
                          likes.share(zombie)));
        });
  }

  private static int[] findZombies(Rounds rounds, String country, LocalDate endDate) {
    return rounds.merge(
        work -> {
          Persons persons = work.graph().persons();
          Window before = Interval.before(endDate).in(work.graph().messages());
          Batch written =
              ZombieLikes.candidates(work, country, endDate)
                  .score(
                      person ->
                          ZombieLikes.messages(
                              persons,
                              person,
                              before,
                              ZombieLikes.months(persons, person, endDate)));
          return new Packet().sums(written.sum(persons));
        },
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Tally written = inbox.sums(persons);
          return ZombieLikes.candidates(work, country, endDate)
              .keep(person -> written.get(person) < ZombieLikes.months(persons, person, endDate))
              .toArray();
        });
  }

  private static Group sum(Group one, Group other) {
    long count = (long) one.count() + other.count();
    if (count > Integer.MAX_VALUE) {
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "a group of " + one.year() + " has more messages than the int of a row can count");
    }
    return new Group(
        one.year(),
        one.isComment(),
        one.band(),
        (int) count,
        one.totalLength() + other.totalLength());
  }

  private record Totals(long messages, List<Group> groups) {}

  private record TotalsBefore(Instant datetime) implements Query<Totals> {
    @Override
    public Totals run(Graph graph) {
      try (Work work = Work.begin(graph)) {
        MessageTotals totals =
            MessageTotals.of(work, Interval.before(datetime).in(graph.messages()));
        return new Totals(totals.messages(), List.copyOf(totals.groups()));
      }
    }
  }
}
