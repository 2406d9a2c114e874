package io.kithdb.spark.query;

import static io.kithdb.snb.batch.EdgeKind.MEMBERS;
import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static io.kithdb.snb.batch.IntProperty.FORUM;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.operator.Select;
import io.kithdb.query.bi.InformationPropagation;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import io.kithdb.snb.batch.Morsels;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * BI 17, the one query that joins two forums, which may lie on two shards. Each shard sends its
 * {@link Echoes} to all shards. They pair each echo with the authors of earlier tagged messages in
 * their own forums. The echo's shard then drops the authors who are members of the echo's forum,
 * and counts the rest.
 */
final class PropagationPlan {
  private PropagationPlan() {}

  /** Each shard's count of echoes for each author, on its way to the merger. */
  static Rounds.Mail countEchoes(Rounds rounds, InformationPropagation query) {
    int shards = rounds.shardCount();
    int merger = rounds.merger();
    Rounds.Mail echoes =
        rounds.send((work, shard) -> toAll(shards, Echoes.among(tagged(work, query), shard)));
    Rounds.Mail pairs =
        rounds.relay(echoes, (work, shard, inbox) -> pair(work, shard, new Echoes(inbox), query));
    return rounds.relay(pairs, (work, shard, inbox) -> Map.of(merger, countOutsiders(work, inbox)));
  }

  private static Batch tagged(Work work, InformationPropagation query) {
    return Batches.of(work, Select.messagesWithTag(work.graph(), query.tag()));
  }

  private static Map<Integer, Packet> toAll(int shards, Packet packet) {
    return IntStream.range(0, shards).boxed().collect(Collectors.toMap(to -> to, to -> packet));
  }

  /**
   * Sends each echo's shard the authors on this shard whose messages came long enough before it.
   */
  private static Map<Integer, Packet> pair(
      Work work, int shard, Echoes echoes, InformationPropagation query) {
    Graph graph = work.graph();
    long delay = TimeUnit.HOURS.toMillis(query.delta());
    Batch tagged = tagged(work, query);
    GroupedBatch echoesByForum = echoesByForum(tagged.copy(), shard, echoes);
    // A tag's messages are in creation order, so an author's first in each forum is the earliest.
    GroupedBatch byAuthor = tagged.keyBy(CREATOR).groupByKey(graph.persons());
    Batch pairs =
        byAuthor
            .keys()
            .inMorsels(64)
            .collect(
                authors ->
                    authors
                        .keyByRow()
                        .expand(byAuthor)
                        .creationDates(graph.messages())
                        .follow(FORUM)
                        .distinctPerKey(graph.forums())
                        .expand(echoesByForum)
                        .keepTuples((author, echo, sent) -> sent + delay < echoes.date(echo)));
    Map<Integer, Batch> byShard = new HashMap<>();
    for (int i = 0; i < pairs.size(); i++) {
      int echo = pairs.row(i);
      byShard
          .computeIfAbsent(echoes.shard(echo), first -> Batches.empty(work))
          .add(pairs.key(i), echoes.message(echo), 0);
    }
    Map<Integer, Packet> packets = new HashMap<>();
    byShard.forEach((to, tuples) -> packets.put(to, new Packet().tuples(tuples)));
    return packets;
  }

  /** For each forum of some messages, the echoes elsewhere between two of its members. */
  private static GroupedBatch echoesByForum(Batch tagged, int shard, Echoes echoes) {
    Graph graph = tagged.work().graph();
    GroupedBatch byReplier = echoes.byReplier(tagged.work());
    Bits repliers = byReplier.keys().toSet(graph.persons());
    Morsels.Steps betweenMembers =
        forum -> {
          Batch members = forum.expand(MEMBERS);
          Bits isMember = members.toSet(graph.persons());
          return members
              .keepIn(repliers)
              .expand(byReplier)
              .keep(echo -> isMember.contains(echoes.author(echo)));
        };
    return tagged
        .follow(FORUM)
        .distinct(graph.forums())
        .inMorsels(64)
        .collect(forums -> forums.forEachRow(betweenMembers))
        .keepTuples(
            (forum, echo, unused) ->
                echoes.shard(echo) != shard
                    || graph.messages().forum(echoes.message(echo)) != forum)
        .groupByKey(graph.forums());
  }

  /** For each author, the distinct echoes on this shard in forums that they are no member of. */
  private static Packet countOutsiders(Work work, Inbox inbox) {
    Graph graph = work.graph();
    return new Packet()
        .sums(
            inbox
                .tuples(Math::max)
                .follow(FORUM)
                .keepTuples(
                    (author, forum, unused) -> !graph.forums().members(forum).contains(author))
                .countByKey(graph.persons()));
  }
}
