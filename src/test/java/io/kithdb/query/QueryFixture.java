package io.kithdb.query;

import io.kithdb.testing.Network;
import io.kithdb.update.AddTag;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;

/** A fresh small network for each test of a query. */
abstract class QueryFixture {
  static final long UNKNOWN = 999;

  final Network net = new Network();

  @AfterEach
  final void close() {
    net.close();
  }

  /**
   * Does something for the ids 1 to a count, the highest first, so that row order is not id order.
   */
  static void forIds(int count, LongConsumer action) {
    for (long id = count; id >= 1; id--) {
      action.accept(id);
    }
  }

  /** Adds the writer tags T101 to T{100 + count}, and returns their ids. */
  final Long[] manyTags(int count) {
    forIds(count, id -> net.add(new AddTag(100 + id, "T" + (100 + id), "", 2)));
    return LongStream.rangeClosed(101, 100 + count).boxed().toArray(Long[]::new);
  }
}
