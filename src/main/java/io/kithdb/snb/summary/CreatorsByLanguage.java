package io.kithdb.snb.summary;

import io.kithdb.column.KeyValueSorter;
import io.kithdb.column.PackedNumbers;

/**
 * The creators of some messages, ordered by language and then by length. Those of one language that
 * are shorter than any given length therefore lie together.
 */
public final class CreatorsByLanguage {
  /** One more than the greatest length. A key is a language's code times this, plus a length. */
  private final long span;

  /** The keys that occur, ascending. */
  private final PackedNumbers keys;

  /** For each key the position of its first message, and then the number of messages. */
  private final PackedNumbers starts;

  private final PackedNumbers creators;

  /** Indexes the first messages of some arrays, and reorders the creators. */
  CreatorsByLanguage(
      int[] languages,
      int[] lengths,
      int[] creators,
      int count,
      long[] spare,
      KeyValueSorter sorter) {
    int longest = 0;
    for (int i = 0; i < count; i++) {
      longest = Math.max(longest, lengths[i]);
    }
    span = longest + 1L;
    for (int i = 0; i < count; i++) {
      spare[i] = languages[i] * span + lengths[i];
    }
    sorter.sort(spare, creators, 0, count);
    long[] positions = new long[count + 2];
    int last = 0;
    for (int i = 0; i < count; i++) {
      last += (int) ((spare[last] - spare[i]) >>> 63);
      spare[last] = spare[i];
      positions[last + 1] = i + 1L;
    }
    this.keys = new PackedNumbers(spare, Math.min(count, last + 1));
    this.starts = new PackedNumbers(positions, keys.size() + 1);
    for (int i = 0; i < count; i++) {
      spare[i] = creators[i];
    }
    this.creators = new PackedNumbers(spare, count);
  }

  /** The creator of the message at each position. */
  public PackedNumbers creators() {
    return creators;
  }

  /** The position of the first message in a language that has at least a length, or of the next. */
  public int position(int language, int length) {
    return (int) starts.get(keys.countBelow(language * span + Math.min(span, Math.max(0, length))));
  }

  long sizeInBytes() {
    return 32 + keys.sizeInBytes() + starts.sizeInBytes() + creators.sizeInBytes();
  }
}
