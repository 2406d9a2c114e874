package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.MODERATED;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.Topics;
import java.time.Instant;
import java.util.List;

/**
 * BI 3: the 20 forums moderated from a country that have the most messages with a tag of a class.
 * Ties go by forum id.
 */
public record PopularTopics(String tagClass, String country)
    implements Query<List<PopularTopics.Row>> {
  static final int LIMIT = 20;

  /** A forum and its messages on the topic. */
  public record Row(
      long forumId,
      String forumTitle,
      Instant forumCreationDate,
      long moderatorId,
      int messageCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tagClass} or {@code country} is null
   */
  public PopularTopics {
    requireNonNull(tagClass, "tagClass");
    requireNonNull(country, "country");
  }

  @Override
  public List<Row> run(Graph graph) {
    Forums forums = graph.forums();
    try (Work work = Work.begin(graph)) {
      Batch ofClass = Batches.of(work, Select.tagsOfClass(graph, tagClass));
      Batch moderated = Batches.of(work, Select.residents(graph, country)).expand(MODERATED);
      return Topics.rankForums(
              moderated, ofClass, Order.highestScore().then(Tie.id(forums)).limit(LIMIT))
          .list(
              (forum, messageCount) ->
                  new Row(
                      forums.id(forum),
                      forums.title(forum),
                      forums.creationInstant(forum),
                      graph.persons().id(forums.moderator(forum)),
                      (int) messageCount));
    }
  }
}
