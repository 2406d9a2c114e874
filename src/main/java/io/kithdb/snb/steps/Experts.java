package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.COMMENTS;
import static io.kithdb.snb.batch.EdgeKind.POSTS;
import static io.kithdb.snb.batch.EdgeKind.TAGS;

import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;

/** The steps of BI 10. */
public final class Experts {
  private Experts() {}

  /** The residents of a country whose shortest distance from a person lies in a range. */
  public static Batch near(Work work, long personId, String country, int least, int most) {
    return FriendCircle.from(work, personId)
        .distances(Batches.of(work, Select.residents(work.graph(), country)), most)
        .keepValues(least, Long.MAX_VALUE)
        .rowsOnly();
  }

  /**
   * Steps that pair each expert with every tag on their messages that carry a tag of a class. The
   * value is the number of those messages.
   */
  public static Morsels.Steps countTags(Batch experts, String tagClass) {
    Work work = experts.work();
    Tags tags = work.graph().tags();
    long written = experts.copy().degree(POSTS).total() + experts.copy().degree(COMMENTS).total();
    Morsels.Steps onTopic =
        Topics.keepWithAny(Batches.of(work, Select.tagsOfClass(work.graph(), tagClass)), written);
    return some -> onTopic.apply(some.keyByRow().expandMessages()).expand(TAGS).countPerKey(tags);
  }

  /** The 100 commonest of those pairs, then by tag name, then by id. */
  public static Order commonestFirst(Graph graph) {
    return Order.highestScore()
        .then(Tie.name(graph.tags()))
        .then(Tie.id(graph.persons()).ofKey())
        .limit(100);
  }
}
