package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.REPLIES;
import static io.kithdb.snb.batch.EdgeKind.TAGS;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;

/** For each tag, the direct replies that carry it and leave a given tag behind: BI 7's steps. */
public record ReplyTags(Tally replies) {
  /** Counts the replies that answer a message with a tag, and lack that tag themselves. */
  public static ReplyTags leaving(Work work, String tag) {
    Graph graph = work.graph();
    Batch tagged = Batches.of(work, Select.messagesWithTag(graph, tag));
    Bits onTopic = tagged.toSet(graph.messages());
    return new ReplyTags(
        tagged
            .inMorsels(512)
            .tally(graph.tags(), some -> some.expand(REPLIES).keepOutside(onTopic).expand(TAGS)));
  }

  /** The 100 commonest tags. */
  public Ranking commonest(Work work) {
    Tags tags = work.graph().tags();
    return Batches.of(work, replies).rank(Order.highestScore().then(Tie.name(tags)).limit(100));
  }
}
