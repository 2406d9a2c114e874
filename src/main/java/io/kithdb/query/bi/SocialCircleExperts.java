package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Require;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.steps.Experts;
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
      Batch experts = Experts.near(work, personId, country, minPathDistance, maxPathDistance);
      if (experts.isEmpty()) {
        return List.of();
      }
      return experts
          .inMorsels(32)
          .rank(Experts.commonestFirst(graph), Experts.countTags(experts, tagClass))
          .listPairs(
              (expert, tag, count) ->
                  new Row(graph.persons().id(expert), graph.tags().name(tag), (int) count));
    }
  }
}
