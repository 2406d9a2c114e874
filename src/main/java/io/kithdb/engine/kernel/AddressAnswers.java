package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.UnaryOperator;

/**
 * One thread's answers of a test for the IPv4 addresses that it has met lately. Most rows come from
 * an address that others have too, and then no text is written for them.
 */
final class AddressAnswers {
  private static final int PLACE_BITS = 15;

  /** The memory that it takes. */
  static final int BYTES = Long.BYTES << PLACE_BITS;

  /** By a hash of the address: its reference, which is negative, above one bit for the answer. */
  private final long[] entries = new long[1 << PLACE_BITS];

  /** As {@link SymbolAnswers#test}, for a test that gives null only for null. */
  Vector test(StoredTextVector texts, UnaryOperator<Vector> test, Worker worker) {
    long[] truths = worker.pool().longs(texts.size);
    int[] open = new int[texts.size];
    int count = 0;
    for (int i = 0; i < texts.size; i++) {
      long reference = texts.references[i];
      long entry = entries[placeOf(reference)];
      truths[i] = entry & 1;
      open[count] = i;
      count += entry >> 1 == reference && reference < 0 ? 0 : 1;
    }
    if (count > 0) {
      long[] found = Truths.of(test.apply(texts.keep(open, count)), TextPosition.NOWHERE);
      for (int i = 0; i < count; i++) {
        long reference = texts.references[open[i]];
        truths[open[i]] = found[i];
        entries[placeOf(reference)] = reference << 1 | (found[i] & 1);
      }
    }
    return Truths.vector(truths, texts.size);
  }

  private static int placeOf(long reference) {
    return (int) (HashCommon.mix(reference) >>> (Long.SIZE - PLACE_BITS));
  }
}
