package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.ADMIRERS;
import static io.kithdb.snb.batch.EdgeKind.LIKERS;
import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
import java.util.List;

/**
 * BI 6: the 100 authors of messages on a tag whose likers are most liked themselves. Each person
 * who liked one of those messages adds, once, all the likes that they have received. Ties go by id.
 */
public record AuthoritativeUsers(String tag) implements Query<List<AuthoritativeUsers.Row>> {
  /** An author and their authority. */
  public record Row(long personId, long authorityScore) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   */
  public AuthoritativeUsers {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    try (Work work = Work.begin(graph)) {
      GroupedBatch byAuthor = taggedByAuthor(work);
      Tally authority =
          byAuthor
              .keys()
              .inMorsels(256)
              .tally(
                  graph.persons(),
                  authors -> likersOf(authors, byAuthor).degree(ADMIRERS).toKeys());
      return topAuthors(byAuthor.keys(), authority);
    }
  }

  /** The messages with the tag, found by their authors. */
  GroupedBatch taggedByAuthor(Work work) {
    Graph graph = work.graph();
    return Batches.of(work, Select.messagesWithTag(graph, tag))
        .keyBy(CREATOR)
        .groupByKey(graph.persons());
  }

  /** The distinct persons who like one of an author's messages, with the author as their key. */
  static Batch likersOf(Batch authors, GroupedBatch byAuthor) {
    Persons persons = authors.work().graph().persons();
    return authors.keyByRow().expand(byAuthor).expand(LIKERS).distinctPerKey(persons);
  }

  static List<Row> topAuthors(Batch authors, Tally authority) {
    Persons persons = authors.work().graph().persons();
    return authors
        .valueOf(authority)
        .rank(Order.highestScore().then(Tie.id(persons)).limit(100))
        .list((author, score) -> new Row(persons.id(author), score));
  }
}
