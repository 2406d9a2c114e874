package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.TextHeap;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.scalar.Guard;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct texts from 0, by their bytes. Of the longer texts of one stored column it holds
 * only references, and of all others a copy.
 */
final class Utf8Table {
  /** A stored text of up to this length is copied, which saves decoding it at each comparison. */
  private static final int COPIED_BYTES = 24;

  private static final int MAX_SLOTS = 1 << 29;

  /** A slot, and half an entry. */
  private static final int SLOT_BYTES = 14;

  private final MemoryBudget.Lease lease;
  private final Utf8Builder copies = new Utf8Builder(0, 64);
  private @Nullable TextHeap heap;

  /** At most half full. A slot has 32 bits of a text's hash, above its number plus 1. */
  private long[] slots = LongArrays.EMPTY_ARRAY;

  /** For each number: the start of a copy above its length, or the complement of a reference. */
  private long[] places = LongArrays.EMPTY_ARRAY;

  private int[] hashes = IntArrays.EMPTY_ARRAY;
  private int size;

  Utf8Table(MemoryBudget.Lease lease) {
    this.lease = lease;
  }

  int size() {
    return size;
  }

  /**
   * The number of a text, or -1. It changes nothing.
   *
   * @param spare a slice that it may move
   */
  int find(Utf8Slice text, Utf8Slice spare) {
    return size == 0 ? NONE : (int) slots[slotOf(text, hashOf(text), spare)] - 1;
  }

  /**
   * The number of a text, which is new if the text is.
   *
   * @param stored the heap that has the text at the reference, if one does
   */
  @SuppressWarnings("ReferenceEquality")
  int number(Utf8Slice text, @Nullable TextHeap stored, long reference, Utf8Slice spare) {
    reserve(1);
    int hash = hashOf(text);
    int slot = slotOf(text, hash, spare);
    if (slots[slot] == 0) {
      if (stored != null && text.length() > COPIED_BYTES && (heap == null || heap == stored)) {
        heap = stored;
        places[size] = ~reference;
      } else {
        lease.take(2L * text.length());
        places[size] =
            (long) copies.append(text.bytes(), text.from(), text.to()) << 32 | text.length();
      }
      fill(slot, hash);
    }
    return (int) slots[slot] - 1;
  }

  /** The same for a stored text with a known hash. It is decoded only if another has that hash. */
  @SuppressWarnings("ReferenceEquality")
  int number(int hash, TextHeap stored, long reference, Utf8Slice text, Utf8Slice spare) {
    reserve(1);
    int slot = nextWith(hash, hash);
    if (heap == null || heap == stored) {
      if (slots[slot] == 0) {
        heap = stored;
        places[size] = ~reference;
        fill(slot, hash);
      }
      if (places[(int) slots[slot] - 1] == ~reference) {
        return (int) slots[slot] - 1;
      }
    }
    return number(text.set(stored, reference), stored, reference, spare);
  }

  static int hashOf(Utf8Slice text) {
    return (int) (text.hash() >>> Integer.SIZE);
  }

  int hashOf(int number) {
    return hashes[number];
  }

  /** The number here of each text of another table. */
  int[] numberAll(Utf8Table other, Guard guard) {
    int[] numbers = new int[other.size];
    reserve(other.size);
    Utf8Slice text = new Utf8Slice();
    Utf8Slice spare = new Utf8Slice();
    for (int i = 0; i < numbers.length; i++) {
      long place = other.places[i];
      numbers[i] =
          place < 0
              ? number(other.hashes[i], requireNonNull(other.heap), ~place, text, spare)
              : number(other.read(i, text), null, 0, spare);
      if (i % Chunk.ROWS == 0) {
        guard.tick();
      }
    }
    return numbers;
  }

  private Utf8Slice read(int number, Utf8Slice slice) {
    long place = places[number];
    int start = (int) (place >>> 32);
    return place < 0
        ? slice.set(requireNonNull(heap), ~place)
        : slice.set(copies.data(), start, start + (int) place);
  }

  private int slotOf(Utf8Slice text, int hash, Utf8Slice spare) {
    int at = nextWith(hash, hash);
    while (slots[at] != 0 && !text.isEqualTo(read((int) slots[at] - 1, spare))) {
      at = nextWith(hash, at + 1);
    }
    return at;
  }

  /** The first slot from one on that has a hash or is empty. */
  private int nextWith(int hash, int from) {
    int mask = slots.length - 1;
    int at = from & mask;
    while (slots[at] != 0 && (int) (slots[at] >>> 32) != hash) {
      at = (at + 1) & mask;
    }
    return at;
  }

  private void fill(int slot, int hash) {
    hashes[size] = hash;
    slots[slot] = (long) hash << 32 | ++size;
  }

  /** Makes room for some more texts. */
  void reserve(int more) {
    if (more > places.length - size) {
      grow((long) size + more);
    }
  }

  private void grow(long texts) {
    if (2 * texts > MAX_SLOTS) {
      throw GroupTable.tooManyGroups();
    }
    int length = Math.max(16, HashCommon.nextPowerOfTwo(2 * (int) texts));
    lease.take((long) SLOT_BYTES * (length - slots.length));
    long[] old = slots;
    slots = new long[length];
    places = Arrays.copyOf(places, length / 2);
    hashes = Arrays.copyOf(hashes, length / 2);
    for (long slot : old) {
      if (slot != 0) {
        int at = (int) (slot >>> 32) & (length - 1);
        while (slots[at] != 0) {
          at = (at + 1) & (length - 1);
        }
        slots[at] = slot;
      }
    }
  }
}
