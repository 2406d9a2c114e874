package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.snb.steps.ReplyTags;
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
      return ReplyTags.leaving(work, tag)
          .commonest(work)
          .list((related, count) -> new Row(graph.tags().name(related), (int) count));
    }
  }
}
