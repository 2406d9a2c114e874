package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.TextHeap;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.scalar.Guard;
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
  private static final int SLOT_BYTES = 12;

  private final MemoryBudget.Lease lease;
  private final Utf8Builder copies = new Utf8Builder(0, 64);
  private @Nullable TextHeap heap;

  /** At most half full. A slot has 32 bits of a text's hash, above its number plus 1. */
  private long[] slots = LongArrays.EMPTY_ARRAY;

  /** For each number: the start of a copy above its length, or the complement of a reference. */
  private long[] places = LongArrays.EMPTY_ARRAY;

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
    return size == 0 ? NONE : (int) slots[slotOf(text, text.hash() >>> 32, spare)] - 1;
  }

  /**
   * The number of a text, which is new if the text is.
   *
   * @param stored the heap that has the text at the reference, if one does
   */
  @SuppressWarnings("ReferenceEquality")
  int number(Utf8Slice text, @Nullable TextHeap stored, long reference, Utf8Slice spare) {
    if (size == places.length) {
      grow();
    }
    long hash = text.hash() >>> 32;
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
      slots[slot] = hash << 32 | ++size;
    }
    return (int) slots[slot] - 1;
  }

  /** The number here of each text of another table. */
  int[] numberAll(Utf8Table other, Guard guard) {
    int[] numbers = new int[other.size];
    Utf8Slice text = new Utf8Slice();
    Utf8Slice spare = new Utf8Slice();
    for (int i = 0; i < numbers.length; i++) {
      long place = other.places[i];
      numbers[i] = number(other.read(i, text), place < 0 ? other.heap : null, ~place, spare);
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

  private int slotOf(Utf8Slice text, long hash, Utf8Slice spare) {
    int mask = slots.length - 1;
    int at = (int) hash & mask;
    for (long slot = slots[at]; slot != 0; slot = slots[at]) {
      if (slot >>> 32 == hash && text.isEqualTo(read((int) slot - 1, spare))) {
        break;
      }
      at = (at + 1) & mask;
    }
    return at;
  }

  private void grow() {
    int length = Math.max(16, 2 * slots.length);
    if (length > MAX_SLOTS) {
      throw GroupTable.tooManyGroups();
    }
    lease.take((long) SLOT_BYTES * (length - slots.length));
    long[] old = slots;
    slots = new long[length];
    places = Arrays.copyOf(places, length / 2);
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
