package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.COMMENTS;
import static io.kithdb.snb.batch.EdgeKind.POSTS;
import static io.kithdb.snb.batch.EdgeKind.TAGGED;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Require;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.FriendCircle;
import io.kithdb.snb.steps.Topics;
import java.util.List;

/**
 * BI 10: the 100 commonest pairs of an expert and a tag. An expert lives in a country, at a
 * shortest distance from a person that lies in a range. Their messages with a tag of a class count
 * towards every tag that they carry. Ties go by tag name, then id.
 */
public record SocialCircleExperts(
    long personId, String country, String tagClass, int minPathDistance, int maxPathDistance)
    implements Query<List<SocialCircleExperts.Row>> {
  /** An expert, a tag, and the messages on the topic that carry it. */
  public record Row(long personId, String tagName, int messageCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code country} or {@code tagClass} is null
   * @throws IllegalArgumentException if {@code minPathDistance} or {@code maxPathDistance} is
   *     negative
   */
  public SocialCircleExperts {
    requireNonNull(country, "country");
    requireNonNull(tagClass, "tagClass");
    Require.nonNegative(minPathDistance, "minPathDistance");
    Require.nonNegative(maxPathDistance, "maxPathDistance");
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      Batch experts = experts(work);
      if (experts.isEmpty()) {
        return List.of();
      }
      return rows(graph, experts.inMorsels(32).rank(commonestFirst(graph), countTags(experts)));
    }
  }

  Batch experts(Work work) {
    return FriendCircle.from(work, personId)
        .distances(Batches.of(work, Select.residents(work.graph(), country)), maxPathDistance)
        .keepValues(minPathDistance, Long.MAX_VALUE)
        .rowsOnly();
  }

  /** Steps that pair an expert with each tag of their messages on the topic, and count those. */
  Morsels.Steps countTags(Batch experts) {
    Work work = experts.work();
    Tags tags = work.graph().tags();
    long written = experts.copy().degree(POSTS).total() + experts.copy().degree(COMMENTS).total();
    Morsels.Steps onTopic =
        Topics.keepWithAny(
            Batches.of(work, Select.tagsOfClass(work.graph(), tagClass)), TAGGED, written);
    return some -> onTopic.apply(some.keyByRow().expandMessages()).expand(TAGS).countPerKey(tags);
  }

  static Order commonestFirst(Graph graph) {
    return Order.highestScore()
        .then(Tie.name(graph.tags()))
        .then(Tie.id(graph.persons()).ofKey())
        .limit(100);
  }

  static List<Row> rows(Graph graph, Ranking pairs) {
    return pairs.listPairs(
        (expert, tag, count) ->
            new Row(graph.persons().id(expert), graph.tags().name(tag), (int) count));
  }
}
