package io.kithdb.query.bi;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Scan;
import java.util.List;

/**
 * BI 7: the 100 commonest tags on direct replies that answer a message with a tag but lack that tag
 * themselves. Ties go by name.
 */
public record RelatedTopics(String tag) implements Query<List<RelatedTopics.Row>> {
  /** A tag and the number of those replies that carry it. */
  public record Row(String tagName, int count) {}

  /** Refuses senseless parameters. */
  public RelatedTopics {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Messages messages = graph.messages();
    Tags tags = graph.tags();
    int topic = tags.findByName(tag);
    int[] tagged = tags.messages(topic).toArray();
    Counts related =
        Scan.each(
            graph,
            tagged,
            256,
            () -> new Counts(tags),
            (counts, message) -> countOffTopic(messages, messages.replies(message), topic, counts),
            Counts::addAll);
    return related
        .top(100, tags.byName())
        .map(other -> new Row(tags.name(other.row()), other.count()));
  }

  private static void countOffTopic(Messages messages, Rows replies, int topic, Counts counts) {
    for (int i = 0; i < replies.size(); i++) {
      Rows replyTags = messages.tags(replies.get(i));
      if (!replyTags.contains(topic)) {
        counts.addEach(replyTags);
      }
    }
  }
}
