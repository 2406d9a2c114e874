package io.kithdb.query.interactive;

import static io.kithdb.snb.batch.EdgeKind.TAGGED_POSTS;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.Tags;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import io.kithdb.snb.steps.FriendCircle;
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
      Batch authors =
          Batches.of(work, topic).expand(TAGGED_POSTS).keepPosts().keyByRow().follow(CREATOR);
      Batch posts = FriendCircle.from(work, personId).keepWithin(authors, 2).toKeys();
      return posts
          .expand(TAGS)
          .except(topic)
          .countAtLeast(tags, 1)
          .rank(Order.highestScore().then(Tie.name(tags)).limit(10))
          .list((tag, postCount) -> new Row(tags.name(tag), (int) postCount));
    }
  }
}
