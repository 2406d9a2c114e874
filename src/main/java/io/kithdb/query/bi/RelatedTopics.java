package io.kithdb.query.bi;

import static io.kithdb.batch.Hop.REPLIES;
import static io.kithdb.batch.Hop.TAGS;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Bits;
import io.kithdb.batch.Order;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Select;
import java.util.List;

/**
 * BI 7: the 100 commonest tags on direct replies that answer a message with a tag but lack that tag
 * themselves. Ties go by name.
 */
public record RelatedTopics(String tag) implements Query<List<RelatedTopics.Row>> {
  /** A tag and the number of those replies that carry it. */
  public record Row(String tagName, int count) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   */
  public RelatedTopics {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Tags tags = graph.tags();
    try (Work work = Work.begin(graph)) {
      Batch tagged = work.batch(Select.messagesWithTag(graph, tag));
      Bits onTopic = tagged.toSet(graph.messages());
      return tagged
          .inMorsels(512)
          .tally(tags, messages -> messages.expand(REPLIES).keepOutside(onTopic).expand(TAGS))
          .rows(work)
          .rank(Order.highestScore().then(Tie.name(tags)).limit(100))
          .list((related, count) -> new Row(tags.name(related), (int) count));
    }
  }
}
