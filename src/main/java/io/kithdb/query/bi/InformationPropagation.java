package io.kithdb.query.bi;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Forums;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Tags;
import io.kithdb.operator.Counts;
import io.kithdb.operator.Groups;
import io.kithdb.operator.Pairs;
import io.kithdb.operator.Require;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.Scan;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.time.Duration;
import java.util.List;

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

  /** Refuses senseless parameters. */
  public InformationPropagation {
    requireNonNull(tag, "tag");
    Require.nonNegative(delta, "delta");
  }

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    Messages messages = graph.messages();
    Forums forums = graph.forums();
    Tags tags = graph.tags();
    int topic = tags.findByName(tag);
    Rows tagged = tags.messages(topic);
    RowSet onTopic = RowSet.of(messages, tagged);
    Groups sourcesByForum = new Groups(forums);
    // For each person, the messages of others on the tag that they answered on the tag.
    Groups answeredBy = new Groups(persons);
    for (int i = 0; i < tagged.size(); i++) {
      int message = tagged.get(i);
      sourcesByForum.add(messages.forum(message), message);
      int parent = messages.parent(message);
      if (onTopic.contains(parent) && messages.creator(parent) != messages.creator(message)) {
        answeredBy.add(messages.creator(message), parent);
      }
    }

    Echoes echoes =
        Scan.each(
            graph,
            sourcesByForum.keys(),
            64,
            () -> new Echoes(graph, sourcesByForum, answeredBy, delta),
            Echoes::searchFrom,
            (found, more) -> found.pairs.addAll(more.pairs));

    Counts byPerson = new Counts(persons);
    for (long pair : echoes.pairs.toLongArray()) {
      byPerson.add(Pairs.first(pair), 1);
    }
    return byPerson
        .top(10, persons.byId())
        .map(person -> new Row(persons.id(person.row()), person.count()));
  }

  /** Collects pairs of a person and an echo of one of their messages. */
  private static final class Echoes {
    private final LongSet pairs = new LongOpenHashSet();
    private final Graph graph;
    private final Messages messages;
    private final Groups sourcesByForum;
    private final Groups answeredBy;
    private final long delay;
    private final RowSet members;

    Echoes(Graph graph, Groups sourcesByForum, Groups answeredBy, int hours) {
      this.graph = graph;
      this.messages = graph.messages();
      this.sourcesByForum = sourcesByForum;
      this.answeredBy = answeredBy;
      this.delay = Duration.ofHours(hours).toMillis();
      this.members = new RowSet(graph.persons());
    }

    void searchFrom(int forum) {
      Rows list = graph.forums().members(forum);
      members.addAll(list);
      for (int i = 0; i < list.size(); i++) {
        for (int entry = answeredBy.first(list.get(i));
            entry != NONE;
            entry = answeredBy.next(entry)) {
          int echo = answeredBy.value(entry);
          if (members.contains(messages.creator(echo)) && messages.forum(echo) != forum) {
            creditSources(forum, echo);
          }
        }
      }
      members.removeAll(list);
    }

    private void creditSources(int forum, int echo) {
      graph.workers().checkCancelled();
      Rows insiders = graph.forums().members(messages.forum(echo));
      for (int entry = sourcesByForum.first(forum);
          entry != NONE;
          entry = sourcesByForum.next(entry)) {
        int source = sourcesByForum.value(entry);
        int author = messages.creator(source);
        if (messages.creationDate(source) + delay < messages.creationDate(echo)
            && !pairs.contains(Pairs.of(author, echo))
            && !insiders.contains(author)) {
          pairs.add(Pairs.of(author, echo));
        }
      }
    }
  }
}
