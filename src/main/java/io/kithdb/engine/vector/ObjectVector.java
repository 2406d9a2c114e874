package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.model.StoredNode;
import io.kithdb.value.ValueSizes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Any values, as objects. */
public final class ObjectVector extends Vector {
  public final @Nullable Object[] values;

  /** 0 until it is asked for, which every vector of lists over these values may do. */
  private volatile long bytes;

  /** The values as they are. {@link Vectors#of} finds a better class if there is one. */
  public ObjectVector(@Nullable Object[] values, int size) {
    super(size);
    this.values = values;
  }

  @Override
  public @Nullable Object get(int index) {
    return values[index];
  }

  @Override
  public boolean isNull(int index) {
    return values[index] == null;
  }

  @Override
  public boolean repeats(int index) {
    return values[index] == values[index - 1];
  }

  @Override
  public ObjectVector gather(int[] indexes, int count) {
    @Nullable Object[] picked = new Object[count];
    for (int i = 0; i < count; i++) {
      picked[i] = indexes[i] < 0 ? null : values[indexes[i]];
    }
    return new ObjectVector(picked, count);
  }

  @Override
  public ObjectVector repeat(int index, int count) {
    @Nullable Object[] repeated = new Object[count];
    Arrays.fill(repeated, values[index]);
    return new ObjectVector(repeated, count);
  }

  /** A value that many rows in a row share is counted once. */
  @Override
  public long bytes() {
    long known = bytes;
    if (known == 0) {
      known = (long) Long.BYTES * size;
      for (int i = 0; i < size; i++) {
        known += i > 0 && repeats(i) ? 0 : ValueSizes.of(values[i]);
      }
      bytes = known;
    }
    return known;
  }

  @Override
  public long node(int index) {
    return values[index] instanceof StoredNode node ? node.identity() : NONE;
  }

  @Override
  public long valueBytes(int from, int to) {
    long bytes = 0;
    for (int i = from; i < to; i++) {
      bytes = Math.min(ValueSizes.HUGE, bytes + ValueSizes.of(values[i]));
    }
    return bytes;
  }

  @Override
  public int depth(int from, int to) {
    int deepest = 0;
    for (int i = from; i < to; i++) {
      deepest = Math.max(deepest, ValueSizes.depth(values[i]));
    }
    return deepest;
  }
}
