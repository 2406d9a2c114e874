package io.kithdb.query.bi;

import static io.kithdb.batch.Hop.TAGS;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Order;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Require;
import io.kithdb.operator.Select;
import io.kithdb.traverse.Reach;
import io.kithdb.traverse.Topics;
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
    Persons persons = graph.persons();
    Tags tags = graph.tags();
    try (Work work = Work.begin(graph)) {
      Batch experts =
          Reach.from(work, personId)
              .distances(work.batch(Select.residents(graph, country)), maxPathDistance)
              .keepValues(minPathDistance, Long.MAX_VALUE)
              .rowsOnly();
      if (experts.isEmpty()) {
        return List.of();
      }
      Bits onTopic = Topics.messagesWithAny(work.batch(Select.tagsOfClass(graph, tagClass)));
      return experts
          .inMorsels(32)
          .rank(
              Order.highestScore().then(Tie.name(tags)).then(Tie.id(persons).ofKey()).limit(100),
              some ->
                  some.keyByRow().expandMessages().keepIn(onTopic).expand(TAGS).countPerKey(tags))
          .listPairs(
              (expert, tag, messageCount) ->
                  new Row(persons.id(expert), tags.name(tag), (int) messageCount));
    }
  }
}
