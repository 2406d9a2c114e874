package io.kithdb.spark.query;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Table;
import io.kithdb.query.bi.PopularTopics;
import io.kithdb.query.bi.TopMessageCreators;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.steps.ForumActivity;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** The queries that rank forums. A forum is whole on one shard, so each shard can rank its own. */
final class ForumPlans {
  private static final int POPULAR_TOPICS = 20;

  private ForumPlans() {}

  /** BI 3: the best of each shard's best. */
  static List<PopularTopics.Row> popularTopics(Rounds rounds, PopularTopics query) {
    return rounds.onEach(query).stream()
        .flatMap(List::stream)
        .sorted(
            Comparator.comparingInt(PopularTopics.Row::messageCount)
                .reversed()
                .thenComparingLong(PopularTopics.Row::forumId))
        .limit(POPULAR_TOPICS)
        .toList();
  }

  /** BI 4: one round finds the popular forums, and another adds up the activity in them. */
  static List<TopMessageCreators.Row> topMessageCreators(Rounds rounds, TopMessageCreators query) {
    long[] popular =
        rounds.onEach(new PopularForums(query.date())).stream()
            .flatMap(List::stream)
            .sorted(
                Comparator.comparingLong(Forum::members).reversed().thenComparingLong(Forum::id))
            .limit(ForumActivity.POPULAR_FORUMS)
            .mapToLong(Forum::id)
            .toArray();
    return rounds.merge(
        work -> {
          int[] rows = LongStream.of(popular).mapToInt(work.graph().forums()::find).toArray();
          ForumActivity activity = ForumActivity.in(Batches.of(work, rows).except(Table.NONE));
          Tally members = Batches.of(work, activity.members()).count(work.graph().persons());
          return new Packet().sums(members).sums(activity.written());
        },
        (work, inbox) -> {
          Persons persons = work.graph().persons();
          Bits members = Batches.of(work, inbox.sums(persons)).toSet(persons);
          return new ForumActivity(members, inbox.sums(persons))
              .topWriters(work)
              .list(
                  (member, messageCount) ->
                      new TopMessageCreators.Row(
                          persons.id(member),
                          persons.firstName(member),
                          persons.lastName(member),
                          persons.creationInstant(member),
                          (int) messageCount));
        });
  }

  private record Forum(long id, long members) {}

  private record PopularForums(LocalDate date) implements Query<List<Forum>> {
    @Override
    public List<Forum> run(Graph graph) {
      try (Work work = Work.begin(graph)) {
        return ForumActivity.popularForums(work, date)
            .list((forum, members) -> new Forum(graph.forums().id(forum), members));
      }
    }
  }
}
