package io.kithdb.engine.vector;

import io.kithdb.value.ListValue;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A stretch of a vector, as the list of one row. An item becomes an object when it is read. */
public final class VectorList extends AbstractList<@Nullable Object> implements RandomAccess {
  public final Vector items;
  public final int from;
  public final int to;

  public VectorList(Vector items, int from, int to) {
    this.items = items;
    this.from = from;
    this.to = to;
  }

  /** The items of any list as a stretch of a vector, which is a copy unless it has one already. */
  public static VectorList of(List<?> list) {
    if (list instanceof ListValue value && value.items() instanceof VectorList stretch) {
      return stretch;
    }
    return new VectorList(Vectors.of(list.toArray(), list.size()), 0, list.size());
  }

  /** This list as a value of an expression. */
  public ListValue asValue() {
    return ListValue.over(this, items.valueBytes(from, to), items.depth(from, to));
  }

  /** The items as a vector of their own. */
  public Vector toVector() {
    return size() == items.size ? items : items.gather(Selections.range(from, size()), size());
  }

  boolean spans(int start, int end) {
    return from == start && to == end;
  }

  @Override
  public @Nullable Object get(int index) {
    return items.get(from + Objects.checkIndex(index, size()));
  }

  @Override
  public int size() {
    return to - from;
  }
}
