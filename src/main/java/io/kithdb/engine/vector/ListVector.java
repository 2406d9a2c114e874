package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.value.ListValue;
import io.kithdb.value.ValueSizes;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Lists, as stretches of one vector of items. The stretches may overlap and leave gaps, so taking
 * some rows or a slice of each list copies no item.
 */
public final class ListVector extends Vector {
  public final Vector items;

  /** Where each list starts, and its length. Null has the start -1 and the length 0. */
  public final int[] starts;

  public final int[] lengths;

  /** The list that was last made an object, so that rows which share it also share its index. */
  private final AtomicReference<@Nullable ListValue> boxed;

  public ListVector(Vector items, int[] starts, int[] lengths, int size) {
    this(items, starts, lengths, size, new AtomicReference<>());
  }

  private ListVector(
      Vector items,
      int[] starts,
      int[] lengths,
      int size,
      AtomicReference<@Nullable ListValue> boxed) {
    super(size);
    this.items = items;
    this.starts = starts;
    this.lengths = lengths;
    this.boxed = boxed;
  }

  /** Lists that lie end to end from the first item on. */
  public static ListVector ofLengths(Vector items, int[] lengths, int size) {
    int[] starts = new int[size];
    for (int i = 1; i < size; i++) {
      starts[i] = starts[i - 1] + lengths[i - 1];
    }
    return new ListVector(items, starts, lengths, size);
  }

  @Override
  public @Nullable ListValue get(int index) {
    if (isNull(index)) {
      return null;
    }
    int from = starts[index];
    int to = from + lengths[index];
    ListValue list = boxed.getAcquire();
    if (list == null || !((VectorList) list.items()).spans(from, to)) {
      list = new VectorList(items, from, to).asValue();
      boxed.setRelease(list);
    }
    return list;
  }

  @Override
  public boolean isNull(int index) {
    return starts[index] < 0;
  }

  @Override
  public boolean repeats(int index) {
    return starts[index] == starts[index - 1] && lengths[index] == lengths[index - 1];
  }

  @Override
  public ListVector gather(int[] indexes, int count) {
    return new ListVector(
        items,
        Selections.ints(starts, indexes, count, NONE),
        Selections.ints(lengths, indexes, count, 0),
        count,
        boxed);
  }

  @Override
  public ListVector repeat(int index, int count) {
    return new ListVector(
        items,
        Selections.filled(starts[index], count),
        Selections.filled(lengths[index], count),
        count,
        boxed);
  }

  /** Counts the items' share of their vector. A list that many rows in a row share counts once. */
  @Override
  public long bytes() {
    long used = Math.min(itemsInUse(), items.size);
    return 2L * Integer.BYTES * size
        + (used == 0 ? 0 : (long) ((double) items.bytes() * used / items.size));
  }

  @Override
  public long valueBytes(int from, int to) {
    long bytes = 0;
    for (int i = from; i < to; i++) {
      bytes +=
          isNull(i)
              ? Long.BYTES
              : ValueSizes.CONTAINER + items.valueBytes(starts[i], starts[i] + lengths[i]);
      bytes = Math.min(bytes, ValueSizes.HUGE);
    }
    return bytes;
  }

  @Override
  public int depth(int from, int to) {
    int deepest = 0;
    for (int i = from; i < to; i++) {
      deepest =
          isNull(i)
              ? deepest
              : Math.max(deepest, 1 + items.depth(starts[i], starts[i] + lengths[i]));
    }
    return deepest;
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof ListVector;
  }

  /**
   * Parts that share their items go on sharing them. Of other items, only those in use are kept.
   */
  @Override
  Vector join(List<Vector> parts, int total) {
    int[] allLengths = Selections.join(parts, part -> ((ListVector) part).lengths, new int[total]);
    int[] allStarts = Selections.join(parts, part -> ((ListVector) part).starts, new int[total]);
    if (parts.stream().allMatch(part -> ((ListVector) part).items == items)) {
      return new ListVector(items, allStarts, allLengths, total, boxed);
    }
    List<Vector> pieces = new ArrayList<>();
    IdentityHashMap<Vector, Integer> offsets = new IdentityHashMap<>();
    int row = 0;
    int end = 0;
    for (Vector part : parts) {
      ListVector lists = ((ListVector) part).withoutUnusedItems();
      Integer offset = offsets.get(lists.items);
      if (offset == null) {
        offset = end;
        offsets.put(lists.items, end);
        pieces.add(lists.items);
        end = Math.addExact(end, lists.items.size);
      }
      for (int i = 0; i < lists.size; i++) {
        allStarts[row++] = lists.isNull(i) ? NONE : offset + lists.starts[i];
      }
    }
    return new ListVector(Vectors.concat(pieces), allStarts, allLengths, total);
  }

  private long itemsInUse() {
    long used = 0;
    for (int i = 0; i < size; i++) {
      used += i > 0 && repeats(i) ? 0 : lengths[i];
    }
    return used;
  }

  private ListVector withoutUnusedItems() {
    long used = itemsInUse();
    if (2 * used >= items.size) {
      return this;
    }
    int[] kept = new int[(int) used];
    int[] moved = new int[size];
    for (int i = 0, end = 0; i < size; i++) {
      boolean shared = i > 0 && repeats(i);
      moved[i] = isNull(i) ? NONE : shared ? moved[i - 1] : end;
      for (int item = 0; !shared && item < lengths[i]; item++) {
        kept[end++] = starts[i] + item;
      }
    }
    return new ListVector(items.gather(kept, kept.length), moved, lengths, size);
  }
}
