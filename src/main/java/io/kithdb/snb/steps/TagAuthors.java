package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.LIKERS;
import static io.kithdb.snb.batch.IntProperty.CREATOR;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;

/** The messages with a tag, found by their authors: the steps of BI 6. */
public record TagAuthors(GroupedBatch messages) {
  /** Groups the messages with a tag. */
  public static TagAuthors of(Work work, String tag) {
    Graph graph = work.graph();
    return new TagAuthors(
        Batches.of(work, Select.messagesWithTag(graph, tag))
            .keyBy(CREATOR)
            .groupByKey(graph.persons()));
  }

  /** A new batch of the authors. */
  public Batch all() {
    return messages.keys();
  }

  /** Replaces each of some authors by the distinct persons who like one of those messages. */
  public Batch likersOf(Batch authors) {
    Persons persons = authors.work().graph().persons();
    return authors.keyByRow().expand(messages).expand(LIKERS).distinctPerKey(persons);
  }

  /** The 100 authors with the most authority. */
  public static Ranking rank(Batch authors, Tally authority) {
    Persons persons = authors.work().graph().persons();
    return authors.valueOf(authority).rank(Order.highestScore().then(Tie.id(persons)).limit(100));
  }
}
