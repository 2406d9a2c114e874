package io.kithdb.query.bi;

import static io.kithdb.batch.Hop.LIKERS;
import static io.kithdb.batch.Hop.REPLIES;
import static io.kithdb.batch.Property.CREATOR;
import static java.util.Objects.requireNonNull;

import io.kithdb.batch.Batch;
import io.kithdb.batch.Morsels;
import io.kithdb.batch.Order;
import io.kithdb.batch.Tally;
import io.kithdb.batch.Tie;
import io.kithdb.batch.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Select;
import java.util.List;

/** BI 5: the 100 authors who drew the most activity with messages on a tag. Ties go by id. */
public record MostActivePosters(String tag) implements Query<List<MostActivePosters.Row>> {
  /** An author; the score is messages + 2 * replies + 10 * likes. */
  public record Row(long personId, int replyCount, int likeCount, int messageCount, long score) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   */
  public MostActivePosters {
    requireNonNull(tag, "tag");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    try (Work work = Work.begin(graph)) {
      Batch tagged = work.batch(Select.messagesWithTag(graph, tag)).keyBy(CREATOR);
      Morsels byAuthor = tagged.inMorsels(2048);
      Tally replies = byAuthor.tally(persons, messages -> messages.degree(REPLIES).toKeys());
      Tally likes = byAuthor.tally(persons, messages -> messages.degree(LIKERS).toKeys());
      Tally written = tagged.toKeys().count(persons);
      return written
          .rows(work)
          .score(author -> written.get(author) + 2L * replies.get(author) + 10L * likes.get(author))
          .rank(Order.highestScore().then(Tie.id(persons)).limit(100))
          .list(
              (author, score) ->
                  new Row(
                      persons.id(author),
                      replies.get(author),
                      likes.get(author),
                      written.get(author),
                      score));
    }
  }
}
