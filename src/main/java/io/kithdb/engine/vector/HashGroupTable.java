package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.scalar.Guard;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers tuples of any values by their {@link ValueCodes}, in the cheapest way that the codes so
 * far allow. Codes of narrow ranges are packed into one key, which indexes an array if it is short
 * and is hashed if not. Others are hashed as tuples. Nothing is allocated before the first row.
 */
public final class HashGroupTable implements GroupTable {
  private static final int MAX_ARRAY_BITS = 22;
  private static final int CACHED_TUPLES = 1 << 17;
  private static final int CACHED_TEXTS = 1 << 15;

  /** The places of the array that are made in the time of one lookup by hash. */
  private static final int PLACES_PER_LOOKUP = 8;

  private final MemoryBudget.Lease lease;
  private final ValueCodes[] codes;

  /** Null once the tuples no longer fit a long. */
  private @Nullable KeyPacking packing;

  /** Null while the array serves. */
  private @Nullable TupleTable hashed;

  /** At each key, its number plus 1. */
  private int[] placed = IntArrays.EMPTY_ARRAY;

  private long[] keys = LongArrays.EMPTY_ARRAY;
  private long met;
  private int size;

  public HashGroupTable(int width, MemoryBudget.Lease lease, Guard guard) {
    this.lease = lease;
    this.codes = new ValueCodes[width];
    this.packing = new KeyPacking(width);
    for (int column = 0; column < width; column++) {
      codes[column] = new ValueCodes(lease, guard);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int[] number(Vector[] columns, int count) {
    long[][] coded = new long[codes.length][];
    for (int column = 0; column < coded.length; column++) {
      coded[column] = codes[column].of(columns[column], count);
    }
    met += count;
    return add(coded, count);
  }

  @Override
  public int[] find(Vector[] columns, int count) {
    if (size == 0) {
      return Selections.filled(NONE, count);
    }
    long[][] coded = new long[codes.length][];
    for (int column = 0; column < coded.length; column++) {
      coded[column] = codes[column].find(columns[column]);
    }
    if (packing == null) {
      return requireNonNull(hashed).number(coded, count, false);
    }
    long[] packed = new long[count];
    packing.pack(coded, count, packed);
    if (hashed != null) {
      return hashed.number(new long[][] {packed}, count, false);
    }
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = packed[i] < 0 ? NONE : placed[(int) packed[i]] - 1;
    }
    return numbers;
  }

  @Override
  public boolean outgrowsCache() {
    boolean large = hashed != null && size >= CACHED_TUPLES;
    boolean spread = true;
    for (ValueCodes column : codes) {
      large |= column.textCount() >= CACHED_TEXTS;
      spread &= column.opaque() < size / 8;
    }
    return large && spread;
  }

  private int[] add(long[][] coded, int count) {
    if (packing != null) {
      long[] packed = keys.length >= count ? keys : new long[count];
      if (size == 0 || !packing.pack(coded, count, packed)) {
        rebuild(packing, packing.widenedFor(coded, count));
      } else if (hashed != null && suitsArray(packing)) {
        rebuild(packing, packing);
      } else {
        keys = count <= Chunk.ROWS ? packed : keys;
        return insert(new long[][] {packed}, count);
      }
    }
    return insert(pack(coded, count), count);
  }

  private long[][] pack(long[][] coded, int count) {
    if (packing == null) {
      return coded;
    }
    long[] packed = new long[count];
    packing.pack(coded, count, packed);
    return new long[][] {packed};
  }

  private int[] insert(long[][] columns, int count) {
    if (hashed != null) {
      int[] numbers = hashed.number(columns, count, true);
      size = hashed.size();
      return numbers;
    }
    int[] numbers = new int[count];
    long[] packed = columns[0];
    int[] table = placed;
    int last = size;
    for (int i = 0; i < count; i++) {
      int known = table[(int) packed[i]];
      if (known == 0) {
        known = ++last;
        table[(int) packed[i]] = known;
      }
      numbers[i] = known - 1;
    }
    size = last;
    return numbers;
  }

  private boolean suitsArray(KeyPacking layout) {
    int bits = layout.bits();
    return bits <= MAX_ARRAY_BITS
        && 1L << bits <= Math.min(PLACES_PER_LOOKUP * (met + 4), lease.limit() / 256);
  }

  /** Moves the tuples to a new table. Each column doubles its range in turn, so this is rare. */
  private void rebuild(KeyPacking old, @Nullable KeyPacking layout) {
    int count = size;
    long[] known = hashed == null ? new long[count] : hashed.columns()[0];
    for (int key = 0; key < placed.length; key++) {
      if (placed[key] != 0) {
        known[placed[key] - 1] = key;
      }
    }
    lease.give(hashed == null ? (long) Integer.BYTES * placed.length : hashed.bytes());
    packing = layout;
    size = 0;
    if (layout != null && suitsArray(layout)) {
      lease.take((long) Integer.BYTES << layout.bits());
      placed = new int[1 << layout.bits()];
      hashed = null;
    } else {
      placed = IntArrays.EMPTY_ARRAY;
      hashed = new TupleTable(layout == null ? codes.length : 1, lease);
    }
    if (count > 0) {
      insert(pack(old.unpack(known), count), count);
    }
  }
}
