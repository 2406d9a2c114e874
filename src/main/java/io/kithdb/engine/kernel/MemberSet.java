package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Dictionary;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.VectorList;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.Keys;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Those items of a list that values of one class can equal, as longs: in a bitmap if they lie close
 * together, and otherwise hashed. The long of a text is its hash, so a hit is checked.
 */
final class MemberSet {
  /** A bitmap may take this many words, and two more for each item. */
  private static final int FREE_WORDS = 1 << 10;

  private static final long NULL = LongVector.NULL;

  /** A vector of the class of the values. */
  private final Vector model;

  private final List<?> list;
  private final long ifAbsent;
  private final long least;
  private final long @Nullable [] bitmap;
  private final @Nullable LongOpenHashSet hashed;

  /** The strings among the items, if the values are texts, and a bit for each length modulo 64. */
  private final Long2ObjectMap<List<Utf8Slice>> texts = new Long2ObjectOpenHashMap<>(0);

  private long lengths;

  private MemberSet(List<?> list, Vector model, LongArrayList keys, boolean hasNull) {
    this.model = model;
    this.list = list;
    this.ifAbsent = hasNull ? NULL : 0;
    long low = keys.isEmpty() ? 0 : keys.getLong(0);
    long high = low;
    for (int i = 0; i < keys.size(); i++) {
      low = Math.min(low, keys.getLong(i));
      high = Math.max(high, keys.getLong(i));
    }
    least = low;
    long words = ((high - low) >>> 6) + 1;
    bitmap = words <= FREE_WORDS + 2L * keys.size() ? new long[(int) words + 1] : null;
    hashed = bitmap == null ? new LongOpenHashSet(keys, Hash.VERY_FAST_LOAD_FACTOR) : null;
    for (int i = 0; bitmap != null && i < keys.size(); i++) {
      long bit = keys.getLong(i) - low;
      bitmap[(int) (bit >>> 6)] |= 1L << bit;
    }
  }

  /** The set for values that are texts or have {@link #keysOf keys}. */
  static MemberSet of(List<?> list, Vector values, Worker worker) {
    worker.spend(list.size());
    VectorList stretch = VectorList.of(list);
    boolean isAlike = Vectors.areAlike(values, stretch.items);
    LongArrayList keys = new LongArrayList(list.size());
    boolean hasNull = false;
    for (int i = stretch.from; i < stretch.to; i++) {
      hasNull |= stretch.items.isNull(i);
      long key = isAlike ? keyAt(stretch.items, i) : keyOf(stretch.items.get(i), values);
      if (key != NULL) {
        keys.add(key);
      }
    }
    MemberSet set = new MemberSet(list, values.gather(IntArrays.EMPTY_ARRAY, 0), keys, hasNull);
    if (values instanceof TextVector) {
      list.forEach(set::addText);
    }
    return set;
  }

  /** A long for each value that identifies it within its class, or null if there are none. */
  static long @Nullable [] keysOf(Vector values) {
    if (values instanceof LongVector numbers) {
      return numbers.values;
    } else if (values instanceof RelationshipVector relationships) {
      return relationships.identities;
    } else if (!(values instanceof NodeVector || values instanceof DictionaryVector)) {
      return null;
    }
    int[] ints =
        values instanceof NodeVector nodes ? nodes.rows : ((DictionaryVector) values).codes;
    int missing = values instanceof NodeVector ? NONE : Dictionary.EMPTY;
    long[] keys = new long[values.size];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ints[i] <= missing ? NULL : ints[i];
    }
    return keys;
  }

  /** The key of one number, node or word. */
  static long keyAt(Vector values, int index) {
    if (values instanceof LongVector numbers) {
      return numbers.values[index];
    } else if (values instanceof NodeVector nodes) {
      return nodes.isNull(index) ? NULL : nodes.rows[index];
    }
    DictionaryVector words = (DictionaryVector) values;
    return words.isNull(index) ? NULL : words.codes[index];
  }

  /** The key of the value of a class that equals an item, or null if there is no such value. */
  private static long keyOf(@Nullable Object item, Vector values) {
    if (values instanceof LongVector numbers) {
      Object value = item instanceof Double ? Keys.of(item) : item;
      return value != null && LongVector.Meaning.holding(value) == numbers.meaning
          ? numbers.meaning.unbox(value)
          : NULL;
    } else if (values instanceof NodeVector nodes) {
      return item instanceof StoredNode node && node.table() == nodes.table ? node.row() : NULL;
    } else if (values instanceof DictionaryVector words && item instanceof String word) {
      int code = DictionaryVector.codeOf(words.dictionary, word);
      return code == NONE ? NULL : code;
    }
    return values instanceof RelationshipVector && item instanceof StoredRelationship relationship
        ? relationship.identity()
        : NULL;
  }

  private void addText(@Nullable Object item) {
    if (item instanceof String text && Utf8Slice.canEncode(text)) {
      Utf8Slice bytes = new Utf8Slice().set(text);
      lengths |= 1L << bytes.length();
      texts.computeIfAbsent(bytes.hash(), hash -> new ArrayList<>(1)).add(bytes);
    }
  }

  boolean suits(Vector values) {
    return Vectors.areAlike(model, values)
        || (model instanceof TextVector && values instanceof TextVector)
        || (model instanceof RelationshipVector && values instanceof RelationshipVector);
  }

  long bytes() {
    return (bitmap != null ? (long) Long.BYTES * bitmap.length : 48L * list.size())
        + (texts.isEmpty() ? 0 : 3 * ValueSizes.of(list));
  }

  /**
   * Writes the answers for the values {@code [from, to)}, whose keys are given unless they are
   * texts.
   */
  void test(Vector values, long @Nullable [] keys, int from, int to, long[] truths, Worker worker) {
    long ifNull = list.isEmpty() ? 0 : NULL;
    if (keys == null) {
      Utf8Slice slice = new Utf8Slice();
      for (int i = from; i < to; i++) {
        truths[i] =
            values.isNull(i) ? ifNull : holds((TextVector) values, i, slice, worker) ? 1 : ifAbsent;
      }
    } else if (bitmap != null) {
      // The last word is empty, and stands for all keys beyond the others.
      long last = bitmap.length - 1L;
      for (int i = from; i < to; i++) {
        long bit = keys[i] - least;
        long beyond = (bit >>> 6) - last;
        long found = bitmap[(int) (last + (beyond & beyond >> 63))] >>> bit & 1;
        truths[i] = keys[i] == NULL ? ifNull : found | (ifAbsent & (found - 1));
      }
    } else {
      LongOpenHashSet set = requireNonNull(hashed);
      for (int i = from; i < to; i++) {
        truths[i] = keys[i] == NULL ? ifNull : set.contains(keys[i]) ? 1 : ifAbsent;
      }
    }
  }

  private boolean holds(TextVector values, int index, Utf8Slice slice, Worker worker) {
    if ((lengths >>> values.length(index) & 1) == 0) {
      return false;
    }
    List<Utf8Slice> alike = texts.get(values.read(index, slice).hash());
    worker.spend(slice.length() / Long.BYTES);
    for (int i = 0; alike != null && i < alike.size(); i++) {
      if (alike.get(i).isEqualTo(slice)) {
        return true;
      }
    }
    return false;
  }
}
