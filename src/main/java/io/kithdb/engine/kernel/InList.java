package io.kithdb.engine.kernel;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.StructVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.Equality;
import io.kithdb.value.Range;
import io.kithdb.value.ValueSizes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * IN, for nodes, relationships, integers, times, words and texts. A short list is searched in its
 * array. One that enough rows ask about is made a {@link MemberSet}, which the thread keeps.
 */
final class InList implements Kernel {
  /** A list of up to this many items is searched faster than its set is found. */
  private static final int SHORT = 24;

  /** The searches of a list that take as long as making its set. */
  private static final int SEARCHES_PER_SET = 6;

  @Override
  public @Nullable Vector apply(Vector[] operands, int count, Worker worker) {
    if (count < KernelCall.MIN_ROWS) {
      return null;
    }
    Vector values = Vectors.broadcast(operands[0], count);
    Vector lists =
        operands[1] instanceof StructVector ? ListItems.asStretches(operands[1]) : operands[1];
    long[] keys = MemberSet.keysOf(values);
    if (keys == null && !(values instanceof TextVector)) {
      return null;
    }
    Sets sets = worker.state(this, Sets.class, () -> new Sets(worker.budget().lease()));
    long[] truths = new long[count];
    for (int from = 0, to; from < count; from = to) {
      to = lists.size == 1 ? count : Kernel.endOfRun(lists, from);
      int row = from & Kernel.mask(lists);
      if (lists.isNull(row)) {
        Arrays.fill(truths, from, to, LongVector.NULL);
        continue;
      }
      boolean isAlike =
          lists instanceof ListVector stretches && Vectors.areAlike(values, stretches.items);
      boolean isBrief =
          isAlike
              && (long) ((ListVector) lists).lengths[row] * (to - from) <= SHORT * SEARCHES_PER_SET;
      MemberSet set = isBrief ? null : sets.find(lists, row, values, to - from, worker);
      if (set != null) {
        set.test(values, keys, from, to, truths, worker);
      } else if (isAlike) {
        search((ListVector) lists, row, requireNonNull(keys), from, to, truths, worker);
      } else if (lists.get(row) instanceof List<?> list) {
        for (int i = from; i < to; i++) {
          worker.spend(list instanceof Range ? 1 : list.size());
          truths[i] = Truths.of(Equality.in(values.get(i), list));
        }
      } else {
        return null;
      }
    }
    return Truths.vector(truths, count);
  }

  private static void search(
      ListVector lists, int row, long[] keys, int from, int to, long[] truths, Worker worker) {
    int start = lists.starts[row];
    int end = start + lists.lengths[row];
    for (int i = from; i < to; i++) {
      long found = 0;
      long nulls = 0;
      for (int item = start; item < end; item++) {
        long key = MemberSet.keyAt(lists.items, item);
        found |= Comparisons.isZero(key ^ keys[i]);
        nulls |= key & -key;
      }
      boolean isOpen = keys[i] == LongVector.NULL ? start < end : found == 0 && nulls < 0;
      truths[i] = isOpen ? LongVector.NULL : found;
      worker.spend(end - start);
    }
  }

  /** A list, by the identity of the object or of the vector that holds its items. */
  private record Place(Object holder, int from, int length) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Place that
          && that.holder == holder
          && that.from == from
          && that.length == length;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(holder) + 31 * from + length;
    }
  }

  private static final class Known {
    int searches;
    @Nullable MemberSet set;
  }

  /** The lists that a thread has been asked about. */
  private static final class Sets {
    private static final int ENTRY_BYTES = 96;

    private final Map<Place, Known> lists = new HashMap<>();
    private final MemoryBudget.Lease lease;
    private @Nullable Object lastHolder;

    Sets(MemoryBudget.Lease lease) {
      this.lease = lease;
    }

    /** The set of a row's list for values of some class, once that pays and if it fits. */
    @Nullable MemberSet find(Vector all, int row, Vector values, int searches, Worker worker) {
      Place place;
      long held;
      if (all instanceof ListVector stretches) {
        place = new Place(stretches.items, stretches.starts[row], stretches.lengths[row]);
        held = stretches.items == lastHolder ? 0 : stretches.items.bytes();
      } else if (all.get(row) instanceof List<?> list && !(list instanceof Range)) {
        place = new Place(list, 0, list.size());
        held = ValueSizes.of(list);
      } else {
        return null;
      }
      Known known = lists.get(place);
      if (known == null) {
        known = add(place, held, worker);
      }
      known.searches = Math.min(SEARCHES_PER_SET, known.searches + searches);
      if (known.searches == SEARCHES_PER_SET && (known.set == null || !known.set.suits(values))) {
        known.set = MemberSet.of(requireNonNull((List<?>) all.get(row)), values, worker);
        lease.take(Math.min(known.set.bytes(), NodeMemo.maxBytes(worker)));
      }
      return known.set != null && known.set.suits(values) ? known.set : null;
    }

    /** A key keeps its list alive, which counts from the second one on: the first is in use. */
    private Known add(Place place, long held, Worker worker) {
      if (!lists.isEmpty() && lease.bytes() + held > NodeMemo.maxBytes(worker)) {
        lists.clear();
        lease.release();
      }
      lease.take(ENTRY_BYTES + (lists.isEmpty() ? 0 : held));
      lastHolder = place.holder;
      Known known = new Known();
      lists.put(place, known);
      return known;
    }
  }
}
