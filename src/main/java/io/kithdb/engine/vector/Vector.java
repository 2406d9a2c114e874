package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.value.ValueSizes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of one variable or expression, for the rows of a chunk. A vector never changes, so it
 * may be kept and shared. Its array may be longer than its size.
 *
 * <p>Any values can be {@link ObjectVector}. The other classes hold the common ones without an
 * object for each, and a step has a tight loop for those that matter to it. Which class it gets may
 * differ from chunk to chunk.
 */
public abstract sealed class Vector
    permits ObjectVector,
        NodeVector,
        LongVector,
        RelationshipVector,
        DictionaryVector,
        DoubleVector,
        TextVector,
        ListVector,
        StructVector,
        DurationVector,
        ZonedVector {
  public final int size;

  Vector(int size) {
    this.size = size;
  }

  /** A value, as expressions and results have it. */
  public abstract @Nullable Object get(int index);

  public abstract boolean isNull(int index);

  /** True only if a value is the same as the one before it. Takes constant time. */
  public abstract boolean repeats(int index);

  /** The values at some indexes, with null for a negative one. */
  public abstract Vector gather(int[] indexes, int count);

  /** {@link #gather} for indexes that ascend strictly, of which none is negative. */
  public Vector keep(int[] indexes, int count) {
    return gather(indexes, count);
  }

  /** One of the values, a number of times. */
  public abstract Vector repeat(int index, int count);

  /** About how much memory it takes to keep. */
  public abstract long bytes();

  /** The identity of the node at an index, or -1 if the value is no node. */
  public long node(int index) {
    return NONE;
  }

  /** What {@link ValueSizes#of} gives for the values {@code [from, to)}, were they objects. */
  public long valueBytes(int from, int to) {
    return (long) ValueSizes.ITEM * (to - from);
  }

  /** How deep the lists and maps among the values {@code [from, to)} nest at most. */
  public int depth(int from, int to) {
    return 0;
  }

  /** Whether the arrays of another vector mean what this one's do, so that they can be joined. */
  boolean isLike(Vector other) {
    return false;
  }

  /** Some vectors that this one {@link #isLike}, end to end. */
  Vector join(List<Vector> parts, int total) {
    throw new UnsupportedOperationException();
  }
}
