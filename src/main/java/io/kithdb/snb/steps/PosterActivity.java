package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.LIKERS;
import static io.kithdb.snb.batch.EdgeKind.REPLIES;
import static io.kithdb.snb.batch.IntProperty.CREATOR;

import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;

/** Each person's messages with a tag, and the replies and likes to those: the steps of BI 5. */
public record PosterActivity(Tally written, Tally replies, Tally likes) {
  /** The activity around a tag. */
  public static PosterActivity onTag(Work work, String tag) {
    Persons persons = work.graph().persons();
    Batch tagged = Batches.of(work, Select.messagesWithTag(work.graph(), tag)).keyBy(CREATOR);
    Morsels byAuthor = tagged.inMorsels(2048);
    Tally replies = byAuthor.tally(persons, messages -> messages.degree(REPLIES).toKeys());
    Tally likes = byAuthor.tally(persons, messages -> messages.degree(LIKERS).toKeys());
    return new PosterActivity(tagged.toKeys().count(persons), replies, likes);
  }

  /** The 100 authors with the highest score. */
  public Ranking topAuthors(Work work) {
    return Batches.of(work, written)
        .score(author -> written.get(author) + 2L * replies.get(author) + 10L * likes.get(author))
        .rank(Order.highestScore().then(Tie.id(work.graph().persons())).limit(100));
  }
}
