package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.LIKERS;
import static io.kithdb.snb.batch.EdgeKind.REPLIES;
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
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Tie;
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
    try (Work work = Work.begin(graph)) {
      return topAuthors(work, activity(work));
    }
  }

  TagActivity activity(Work work) {
    Persons persons = work.graph().persons();
    Batch byAuthor = Batches.of(work, Select.messagesWithTag(work.graph(), tag)).keyBy(CREATOR);
    Morsels morsels = byAuthor.inMorsels(2048);
    return new TagActivity(
        byAuthor.countByKey(persons),
        morsels.tally(persons, messages -> messages.degree(REPLIES).toKeys()),
        morsels.tally(persons, messages -> messages.degree(LIKERS).toKeys()));
  }

  static List<Row> topAuthors(Work work, TagActivity activity) {
    Persons persons = work.graph().persons();
    return Batches.of(work, activity.messages)
        .score(activity::score)
        .rank(Order.highestScore().then(Tie.id(persons)).limit(100))
        .list(
            (author, score) ->
                new Row(
                    persons.id(author),
                    activity.replies.get(author),
                    activity.likes.get(author),
                    activity.messages.get(author),
                    score));
  }

  /** Each person's messages with the tag, and the direct replies and the likes to those. */
  record TagActivity(Tally messages, Tally replies, Tally likes) {
    long score(int author) {
      return messages.get(author) + 2L * replies.get(author) + 10L * likes.get(author);
    }
  }
}
