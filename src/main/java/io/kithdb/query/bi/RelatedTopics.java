package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.REPLIES;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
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
    try (Work work = Work.begin(graph)) {
      return commonest(work, repliesByTag(work));
    }
  }

  /** For each tag, the replies that carry it, answer a message with the given tag and lack that. */
  Tally repliesByTag(Work work) {
    Graph graph = work.graph();
    Batch tagged = Batches.of(work, Select.messagesWithTag(graph, tag));
    Bits onTopic = tagged.toSet(graph.messages());
    return tagged
        .inMorsels(512)
        .tally(graph.tags(), some -> some.expand(REPLIES).keepOutside(onTopic).expand(TAGS));
  }

  static List<Row> commonest(Work work, Tally replies) {
    Tags tags = work.graph().tags();
    return Batches.of(work, replies)
        .rank(Order.highestScore().then(Tie.name(tags)).limit(100))
        .list((related, count) -> new Row(tags.name(related), (int) count));
  }
}
