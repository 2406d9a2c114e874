package io.kithdb.query.bi;

import static io.kithdb.snb.batch.EdgeKind.MEMBERS;
import static io.kithdb.snb.batch.EdgeKind.MEMBERSHIPS;
import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static io.kithdb.snb.batch.IntProperty.FORUM;
import static io.kithdb.snb.batch.IntProperty.PARENT;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Require;
import io.kithdb.operator.Select;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.BestFirst;
import io.kithdb.snb.batch.GroupedBatch;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.Tie;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * BI 17: the 10 persons whose messages on a tag were echoed most in forums that they are not
 * members of. An echo is a message on the tag in another forum, more than {@code delta} hours
 * later, with a direct reply on the tag; its author and the reply's are two different members of
 * the first message's forum. Ties go by id.
 */
public record InformationPropagation(String tag, int delta)
    implements Query<List<InformationPropagation.Row>> {
  /** A person and the number of distinct echoes of their messages. */
  public record Row(long personId, int messageCount) {}

  /**
   * Checks the parameters.
   *
   * @throws NullPointerException if {@code tag} is null
   * @throws IllegalArgumentException if {@code delta} is negative
   */
  public InformationPropagation {
    requireNonNull(tag, "tag");
    Require.nonNegative(delta, "delta");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Forums forums = graph.forums();
    try (Work work = Work.begin(graph)) {
      Batch tagged = Batches.of(work, Select.messagesWithTag(graph, tag));
      GroupedBatch echoesByForum = echoesByForum(tagged);
      GroupedBatch byAuthor =
          tagged
              .keepIn(FORUM, echoesByForum.keys().toSet(forums))
              .keyBy(CREATOR)
              .groupByKey(persons);
      // An author has no more echoes than the forums that they wrote in have together.
      Batch forumsByAuthor =
          byAuthor.keys().keyByRow().expand(byAuthor).follow(FORUM).distinctPerKey(forums);
      Tally mostEchoes = forumsByAuthor.score(echoesByForum::size).sumByKey(persons);
      Morsels.Steps countEchoes =
          authors -> authors.countFromEach(author -> echoesOf(author, byAuthor, echoesByForum));
      return rows(
          persons,
          BestFirst.rank(Batches.of(work, mostEchoes), mostEchoedFirst(persons), countEchoes));
    }
  }

  static Order mostEchoedFirst(Persons persons) {
    return Order.highestScore().then(Tie.id(persons)).limit(10);
  }

  static List<Row> rows(Persons persons, Ranking authors) {
    return authors.list((person, echoes) -> new Row(persons.id(person), (int) echoes));
  }

  /** The echoes of the messages of the one person in a batch. */
  private Batch echoesOf(Batch author, GroupedBatch byAuthor, GroupedBatch echoesByForum) {
    Messages messages = author.work().graph().messages();
    Forums forums = author.work().graph().forums();
    Bits joined = author.copy().expand(MEMBERSHIPS).toSet(forums);
    // A tag's messages are in creation order, so an author's first in each forum is the earliest.
    Batch forumsWithFirstDates =
        author.expand(byAuthor).creationDates(messages).follow(FORUM).distinct(forums);
    return forumsWithFirstDates
        .expand(echoesByForum)
        .keepCreatedAfterValue(messages, TimeUnit.HOURS.toMillis(delta))
        .rowsOnly()
        .distinct(messages)
        .keepOutside(FORUM, joined);
  }

  /**
   * For each forum with a message on the tag, the messages on it elsewhere that one of its members
   * wrote and another answered on the tag.
   */
  private static GroupedBatch echoesByForum(Batch tagged) {
    Graph graph = tagged.work().graph();
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Bits onTopic = tagged.toSet(messages);
    GroupedBatch answeredBy =
        tagged
            .inMorsels(1024)
            .collect(
                some ->
                    some.keepComments()
                        .keyBy(CREATOR)
                        .follow(PARENT)
                        .keepIn(onTopic)
                        .valueOf(CREATOR)
                        .keepTuples((replier, answered, author) -> author != replier))
            .groupByKey(persons);
    Bits repliers = answeredBy.keys().toSet(persons);
    Bits forumsOnTopic = tagged.inMorsels(2048).toSet(graph.forums(), some -> some.follow(FORUM));
    return Batches.of(tagged.work(), forumsOnTopic)
        .inMorsels(64)
        .collect(
            forums ->
                forums
                    .forEachRow(forum -> answeredAmongMembers(forum, repliers, answeredBy))
                    .valueOf(FORUM)
                    .keepTuples((forum, echo, forumOfEcho) -> forumOfEcho != forum)
                    .distinctPerKey(messages))
        .groupByKey(graph.forums());
  }

  /** The messages that one member of the one forum in a batch wrote, and another answered. */
  private static Batch answeredAmongMembers(Batch forum, Bits repliers, GroupedBatch answeredBy) {
    Batch members = forum.expand(MEMBERS);
    Bits isMember = members.toSet(forum.work().graph().persons());
    return members.keepIn(repliers).expand(answeredBy).keepIn(CREATOR, isMember);
  }
}
