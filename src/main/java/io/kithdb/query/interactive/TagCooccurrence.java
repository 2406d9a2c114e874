package io.kithdb.query.interactive;

import static io.kithdb.batch.Hop.TAGS;
import static io.kithdb.batch.Property.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Order;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.traverse.Reach;
import java.util.List;

/**
 * IC 6: the 10 commonest other tags on the posts with a tag by persons within two hops. Ties go by
 * name.
 */
public record TagCooccurrence(long personId, String tagName)
    implements Query<List<TagCooccurrence.Row>> {
  /** Another tag and the posts that carry both. */
  public record Row(String tagName, int postCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tagName} is null
   */
  public TagCooccurrence {
    requireNonNull(tagName, "tagName");
  }

  @Override
  public List<Row> run(Graph graph) {
    Tags tags = graph.tags();
    int topic = tags.findByName(tagName);
    try (Work work = Work.begin(graph)) {
      Batch authors = work.batch(tags.messages(topic)).keepPosts().keyByRow().follow(CREATOR);
      Batch posts = Reach.from(work, personId).keepWithin(authors, 2).toKeys();
      return posts
          .expand(TAGS)
          .except(topic)
          .countAtLeast(tags, 1)
          .rank(Order.highestScore().then(Tie.name(tags)).limit(10))
          .list((tag, postCount) -> new Row(tags.name(tag), (int) postCount));
    }
  }
}
