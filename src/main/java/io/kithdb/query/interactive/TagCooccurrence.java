package io.kithdb.query.interactive;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Neighbourhood;
import java.util.List;

/**
 * IC 6: the 10 commonest other tags on the posts with a tag by persons within two hops. Ties go by
 * name.
 */
public record TagCooccurrence(long personId, String tagName)
    implements Query<List<TagCooccurrence.Row>> {
  /** Another tag and the posts that carry both. */
  public record Row(String tagName, int postCount) {}

  /** Refuses senseless parameters. */
  public TagCooccurrence {
    requireNonNull(tagName, "tagName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Messages messages = graph.messages();
    Tags tags = graph.tags();
    Neighbourhood circle = Neighbourhood.circle(graph, personId);
    int topic = tags.findByName(tagName);
    if (topic == NONE) {
      return List.of();
    }
    Rows tagged = tags.messages(topic);
    Counts others = new Counts(tags);
    for (int i = 0; i < tagged.size(); i++) {
      int message = tagged.get(i);
      if (!messages.isComment(message) && circle.contains(messages.creator(message))) {
        others.addEach(messages.tags(message));
      }
    }
    others.reset(topic);
    return others.top(10, tags.byName()).map(tag -> new Row(tags.name(tag.row()), tag.count()));
  }
}
