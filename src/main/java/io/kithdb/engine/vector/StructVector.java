package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.value.ListValue;
import io.kithdb.value.MapValue;
import io.kithdb.value.ValueSizes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Maps that all have the same keys, or lists that all have the same length, with a vector for each
 * entry or item. Literals such as {@code {id: x}} and {@code [a, b]} give these.
 */
public final class StructVector extends Vector {
  /** The keys of the maps, or null for lists. */
  public final @Nullable List<String> keys;

  /** Where a row is null, so are all its fields. */
  public final Vector[] fields;

  /** 0 for a row that is there and -1 for null. Without the array, no row is null. */
  public final int @Nullable [] presence;

  public StructVector(
      @Nullable List<String> keys, Vector[] fields, int @Nullable [] presence, int size) {
    super(size);
    this.keys = keys;
    this.fields = fields;
    this.presence = presence;
  }

  @Override
  public @Nullable Object get(int index) {
    if (isNull(index)) {
      return null;
    }
    @Nullable Object[] values = new Object[fields.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = fields[i].get(index);
    }
    if (keys == null) {
      return ListValue.wrap(values);
    }
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      entries.put(keys.get(i), values[i]);
    }
    return new MapValue(entries);
  }

  @Override
  public boolean isNull(int index) {
    return presence != null && presence[index] < 0;
  }

  @Override
  public boolean repeats(int index) {
    for (Vector field : fields) {
      if (!field.repeats(index)) {
        return false;
      }
    }
    return isNull(index) == isNull(index - 1);
  }

  @Override
  public StructVector gather(int[] indexes, int count) {
    int[] picked = null;
    if (presence != null || NodeVector.anyNull(indexes, count)) {
      picked = new int[count];
      for (int i = 0; i < count; i++) {
        picked[i] = indexes[i] < 0 || isNull(indexes[i]) ? NONE : 0;
      }
    }
    return new StructVector(keys, map(i -> fields[i].gather(indexes, count)), picked, count);
  }

  @Override
  public StructVector repeat(int index, int count) {
    int[] repeated = isNull(index) ? Selections.filled(NONE, count) : null;
    return new StructVector(keys, map(i -> fields[i].repeat(index, count)), repeated, count);
  }

  @Override
  public long bytes() {
    long bytes = presence == null ? 0 : (long) Integer.BYTES * size;
    for (Vector field : fields) {
      bytes += field.bytes();
    }
    return bytes;
  }

  @Override
  public long valueBytes(int from, int to) {
    long entries = keys == null ? 0 : (long) MapValue.ENTRY_BYTES * fields.length;
    long bytes = (ValueSizes.CONTAINER + entries) * (to - from);
    for (Vector field : fields) {
      bytes = Math.min(ValueSizes.HUGE, bytes + field.valueBytes(from, to));
    }
    return bytes;
  }

  @Override
  public int depth(int from, int to) {
    int deepest = 0;
    for (Vector field : fields) {
      deepest = Math.max(deepest, field.depth(from, to));
    }
    return deepest + 1;
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof StructVector structs
        && structs.fields.length == fields.length
        && Objects.equals(structs.keys, keys);
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    List<StructVector> all = parts.stream().map(StructVector.class::cast).toList();
    int[] joined =
        all.stream().allMatch(part -> part.presence == null)
            ? null
            : Selections.join(parts, part -> ((StructVector) part).presenceOfAll(), new int[total]);
    Vector[] columns = map(i -> Vectors.concat(all.stream().map(part -> part.fields[i]).toList()));
    return new StructVector(keys, columns, joined, total);
  }

  private int[] presenceOfAll() {
    return presence == null ? new int[size] : presence;
  }

  private Vector[] map(IntFunction<Vector> field) {
    Vector[] mapped = new Vector[fields.length];
    Arrays.setAll(mapped, field);
    return mapped;
  }
}
