package io.kithdb.spark.query;

import static io.kithdb.snb.batch.IntProperty.CREATOR;
import static io.kithdb.snb.batch.IntProperty.PARENT;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.graph.Messages;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.GroupedBatch;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * The messages on a tag that another person has answered on that tag, from all shards. There is an
 * entry for each message and replier. Entries are numbered from 0, and can be a batch's rows.
 */
final class Echoes {
  private static final int NUMBERS_EACH = 5;

  private final LongArrayList numbers;

  /** The entries that the shards have sent. */
  Echoes(Inbox inbox) {
    this.numbers = inbox.numbers();
  }

  /** The entries among a shard's messages with the tag. */
  static Packet among(Batch tagged, int shard) {
    Messages messages = tagged.work().graph().messages();
    Bits isTagged = tagged.toSet(messages);
    Batch answers = tagged.keepComments().keyBy(CREATOR).follow(PARENT).keepIn(isTagged);
    LongArrayList numbers = new LongArrayList();
    for (int i = 0; i < answers.size(); i++) {
      int message = answers.row(i);
      if (messages.creator(message) != answers.key(i)) {
        numbers.add(shard);
        numbers.add(message);
        numbers.add(messages.creationDate(message));
        numbers.add(messages.creator(message));
        numbers.add(answers.key(i));
      }
    }
    return new Packet().numbers(numbers);
  }

  /** The entries, found by their repliers. */
  GroupedBatch byReplier(Work work) {
    Batch entries = Batches.empty(work).keyByRow();
    for (int echo = 0; echo < numbers.size() / NUMBERS_EACH; echo++) {
      entries.add((int) number(echo, 4), echo, 0);
    }
    return entries.groupByKey(work.graph().persons());
  }

  int shard(int echo) {
    return (int) number(echo, 0);
  }

  /** The message's row on its own shard. */
  int message(int echo) {
    return (int) number(echo, 1);
  }

  long date(int echo) {
    return number(echo, 2);
  }

  int author(int echo) {
    return (int) number(echo, 3);
  }

  private long number(int echo, int position) {
    return numbers.getLong(echo * NUMBERS_EACH + position);
  }
}
