package io.kithdb.engine.scalar;

import io.kithdb.value.ListValue;
import io.kithdb.value.Range;
import io.kithdb.value.ValueException;
import io.kithdb.value.ValueSizes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds lists, each after a check that it fits the memory budget. */
final class Lists {
  /** Collects items, and checks the budget as they add up. */
  static final class Builder {
    private final List<@Nullable Object> items = new ArrayList<>();
    private final Frame frame;
    private long bytes;
    private long nextCheck;

    Builder(Frame frame) {
      this.frame = frame;
    }

    void add(@Nullable Object item) {
      bytes += ValueSizes.of(item);
      if (bytes > nextCheck) {
        frame.reserve(bytes);
        nextCheck = bytes + Frame.LARGE_BYTES;
      }
      frame.work(1);
      items.add(item);
    }

    ListValue build() {
      return ListValue.copyOf(items);
    }
  }

  private Lists() {}

  static Scalar literal(Scalar[] items) {
    return frame -> {
      @Nullable Object[] values = new Object[items.length];
      long bytes = 0;
      for (int i = 0; i < values.length; i++) {
        values[i] = frame.evaluateBeside(bytes, items[i]);
        bytes += ValueSizes.of(values[i]);
        frame.reserve(bytes);
      }
      frame.work(values.length);
      return ListValue.wrap(values);
    };
  }

  static ListValue concatenate(List<?> left, List<?> right, Frame frame) {
    frame.reserve(ValueSizes.of(left) + ValueSizes.of(right));
    @Nullable Object[] items = allocate((long) left.size() + right.size());
    for (int i = 0; i < items.length; i++) {
      frame.work(1);
      items[i] = i < left.size() ? left.get(i) : right.get(i - left.size());
    }
    return ListValue.wrap(items);
  }

  static ListValue reverse(List<?> list, Frame frame) {
    frame.reserve(ValueSizes.of(list));
    @Nullable Object[] items = allocate(list.size());
    for (int i = 0; i < items.length; i++) {
      frame.work(1);
      items[i] = list.get(items.length - 1 - i);
    }
    return ListValue.wrap(items);
  }

  private static @Nullable Object[] allocate(long size) {
    if (size > Integer.MAX_VALUE - 8) {
      throw new ValueException("a list of " + size + " items is too long");
    }
    return new Object[(int) size];
  }

  /** The part of a list between two positions, which count from the end if they are negative. */
  static List<?> slice(Object[] operands, Frame frame) {
    List<?> list = Expect.list(operands[0]);
    int from = position(Expect.integer(operands[1]), list.size());
    int to = position(Expect.integer(operands[2]), list.size());
    return part(list, from, Math.max(from, to));
  }

  static List<?> tail(List<?> list) {
    return list.isEmpty() ? list : part(list, 1, list.size());
  }

  private static List<?> part(List<?> list, int from, int to) {
    List<?> view = list.subList(from, to);
    return view instanceof Range ? view : ListValue.copyOf(view);
  }

  private static int position(long written, int size) {
    return (int) (written < 0 ? Math.max(0, written + size) : Math.min(written, size));
  }

  static ListValue map(List<?> list, Scalars.Unary operation, Frame frame) {
    Builder mapped = new Builder(frame);
    for (Object item : list) {
      mapped.add(item == null ? null : operation.apply(item, frame));
    }
    return mapped.build();
  }
}
