package io.kithdb.snb.steps;

import static io.kithdb.snb.batch.EdgeKind.CLASS_TAGS;
import static io.kithdb.snb.batch.EdgeKind.FORUM_MESSAGES;
import static io.kithdb.snb.batch.EdgeKind.SUBCLASSES;
import static io.kithdb.snb.batch.EdgeKind.TAGGED;
import static io.kithdb.snb.batch.EdgeKind.TAGS;
import static io.kithdb.snb.batch.IntProperty.FORUM;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Tags;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.BestFirst;
import io.kithdb.snb.batch.EdgeKind;
import io.kithdb.snb.batch.Morsels;
import io.kithdb.snb.batch.Order;
import io.kithdb.snb.batch.Ranking;
import io.kithdb.snb.batch.TagNames;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** Tags by their classes, and the messages that carry them. */
public final class Topics {
  private static final int MORSEL_TAGS = 64;
  private static final int MORSEL_MESSAGES = 4096;

  /**
   * Reading one forum's list costs about as much as looking up the forums of this many messages.
   */
  private static final int MESSAGES_PER_FORUM = 5;

  /** Reading one message's tags costs about as much as putting this many messages into a set. */
  private static final int MESSAGES_PER_TAG_LIST = 16;

  private Topics() {}

  /** The tags of the class with a name, and of every class below it. */
  public static Batch tagsBelow(Work work, String tagClass) {
    Batch level = Batches.of(work, work.graph().tagClasses().findByName(tagClass));
    Batch classes = Batches.empty(work);
    while (!level.isEmpty()) {
      classes.addAll(level);
      level.expand(SUBCLASSES);
    }
    return classes.expand(CLASS_TAGS);
  }

  /** The messages that carry any of some tags. */
  public static Bits messagesWithAny(Batch tags, EdgeKind tagged) {
    Messages messages = tags.work().graph().messages();
    return tags.rowsOnly().inMorsels(MORSEL_TAGS).toSet(messages, some -> some.expand(tagged));
  }

  /**
   * Steps that keep the messages that carry any of some tags. They read each message's tags or ask
   * a set of all such messages, whichever is less work for the number that they will be given.
   *
   * @param tagged leads from a tag to at least those of its messages that the steps may be given
   */
  public static Morsels.Steps keepWithAny(Batch tags, EdgeKind tagged, long messages) {
    if (tags.degree(tagged).total() > MESSAGES_PER_TAG_LIST * messages) {
      Bits wanted = tags.toSet(tags.work().graph().tags());
      return some -> some.keepLinkedTo(TAGS, wanted);
    }
    Bits onTopic = messagesWithAny(tags, tagged);
    return some -> some.keepIn(onTopic);
  }

  /**
   * Ranks some forums by their messages with any of some tags, leaving out those that have none. It
   * starts from the tags or from the forums, whichever is less work.
   */
  public static Ranking rankForums(Batch forums, Batch tags, Order order) {
    Graph graph = forums.work().graph();
    long tagged = tags.degree(TAGGED).total();
    if (tagged > (long) MESSAGES_PER_FORUM * forums.size()) {
      // A forum cannot have more messages on the topic than it has in all.
      long inForums = forums.degree(FORUM_MESSAGES).total();
      return BestFirst.rank(
          forums,
          order,
          tagged > MESSAGES_PER_TAG_LIST * inForums ? countByTags(tags) : countBySet(tags));
    }
    Bits wanted = forums.toSet(graph.forums());
    long tagsInMorsel = (long) MORSEL_MESSAGES * tags.size() / Math.max(MORSEL_MESSAGES, tagged);
    return tags.rowsOnly()
        .inMorsels((int) Math.max(1, tagsInMorsel))
        .collect(some -> some.expand(TAGGED).keepIn(FORUM, wanted))
        .distinct(graph.messages())
        .follow(FORUM)
        .countAtLeast(graph.forums(), 1)
        .rank(order);
  }

  /**
   * For each key of a batch of tags, the distinct names of its tags, in the order of code points.
   * The tags of a key must lie together.
   */
  public static Int2ObjectMap<List<String>> namesByKey(Batch tags) {
    Work work = tags.work();
    Tags table = work.graph().tags();
    // Keys share most of their tags, so each name is decoded and sorted once for all of them.
    Batch sorted = TagNames.sort(tags.copy().rowsOnly().distinct(table));
    String[] names = new String[sorted.size()];
    Tally places = work.tally(table);
    for (int place = 0; place < names.length; place++) {
      names[place] = table.name(sorted.row(place));
      places.set(sorted.row(place), place);
      work.spend(8);
    }
    Int2ObjectMap<List<String>> byKey = new Int2ObjectOpenHashMap<>();
    Bits own = work.set(names.length);
    for (int i = 0; i < tags.size(); i++) {
      own.add(places.get(tags.row(i)));
      if (i + 1 == tags.size() || tags.key(i + 1) != tags.key(i)) {
        byKey.put(
            tags.key(i), IntStream.of(own.toArray()).mapToObj(place -> names[place]).toList());
        own.clear();
      }
      work.spend(2);
    }
    return byKey;
  }

  /** Steps that count each forum's messages with any of some tags, by reading their tags. */
  private static Morsels.Steps countByTags(Batch tags) {
    Bits wanted = tags.toSet(tags.work().graph().tags());
    return forums ->
        forums.countFromEach(forum -> forum.expand(FORUM_MESSAGES).keepLinkedTo(TAGS, wanted));
  }

  /** The same, by way of the set of all messages with those tags. */
  private static Morsels.Steps countBySet(Batch tags) {
    Bits onTopic = messagesWithAny(tags, TAGGED);
    return forums -> forums.degreeIn(FORUM_MESSAGES, onTopic);
  }
}
