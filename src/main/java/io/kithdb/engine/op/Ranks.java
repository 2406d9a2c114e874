package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Dictionary;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Longs that are in the order of the values of a vector. They can be compared between vectors that
 * have the same <em>scale</em>.
 */
final class Ranks {
  /** A dictionary is sorted for the sake of a vector if it has at most this many words a row. */
  private static final int WORDS_PER_ROW = 8;

  private Ranks() {}

  /** An object that is the same for vectors of the same scale, or null if a vector has none. */
  static @Nullable Object scaleOf(Vector values) {
    if (values instanceof LongVector numbers) {
      return numbers.meaning;
    } else if (values instanceof NodeVector nodes) {
      return nodes.table;
    } else if (values instanceof DictionaryVector words) {
      Dictionary dictionary = words.dictionary;
      return dictionary.hasPlaces() || dictionary.size() / WORDS_PER_ROW <= words.size
          ? dictionary
          : null;
    }
    return values instanceof DoubleVector ? DoubleVector.class : null;
  }

  /**
   * For a vector with a scale, longs that ascend as its values do, with {@link LongVector#NULL} for
   * null. The array may be the vector's own.
   */
  static long[] keys(Vector values, Worker worker) {
    if (values instanceof LongVector numbers) {
      return numbers.values;
    }
    long[] keys = new long[values.size];
    if (values instanceof DoubleVector floats) {
      for (int i = 0; i < keys.length; i++) {
        // Adding 0 makes the two zeros one, and the bits of every NaN are those of the greatest.
        long bits = Double.doubleToLongBits(floats.values[i] + 0.0);
        keys[i] = floats.isNull(i) ? LongVector.NULL : flipNegative(bits);
      }
    } else if (values instanceof NodeVector nodes) {
      for (int i = 0; i < keys.length; i++) {
        keys[i] = nodes.rows[i] < 0 ? LongVector.NULL : nodes.rows[i];
      }
    } else {
      DictionaryVector words = (DictionaryVector) values;
      int[] places = words.ranks(() -> worker.spend(4));
      for (int i = 0; i < keys.length; i++) {
        keys[i] = words.isNull(i) ? LongVector.NULL : places[words.codes[i]];
      }
    }
    return keys;
  }

  /** Whether a vector has keys that give its values back. A negative zero's key does not. */
  static boolean areReversible(Vector values) {
    if (values instanceof DoubleVector floats) {
      for (int i = 0; i < floats.size; i++) {
        if (Double.doubleToRawLongBits(floats.values[i]) == Long.MIN_VALUE) {
          return false;
        }
      }
    }
    return scaleOf(values) != null;
  }

  /** The values of some {@link #keys} on the scale of a vector. A zero comes back positive. */
  static Vector values(Vector model, long[] keys, int size, Worker worker) {
    if (model instanceof LongVector numbers) {
      return new LongVector(numbers.meaning, keys, size);
    } else if (model instanceof DoubleVector) {
      double[] floats = new double[size];
      Arrays.setAll(
          floats,
          i ->
              keys[i] == LongVector.NULL
                  ? DoubleVector.NULL
                  : Double.longBitsToDouble(flipNegative(keys[i])));
      return new DoubleVector(floats, size);
    }
    int[] ints = new int[size];
    Arrays.setAll(ints, i -> keys[i] == LongVector.NULL ? NONE : (int) keys[i]);
    if (model instanceof NodeVector nodes) {
      return new NodeVector(nodes.graph, nodes.table, ints, size);
    }
    DictionaryVector words = (DictionaryVector) model;
    int[] places = words.ranks(() -> worker.spend(4));
    int[] codes = new int[places.length];
    for (int code = 0; code < places.length; code++) {
      codes[places[code]] = code;
    }
    worker.spend(places.length);
    return new DictionaryVector(
        words.dictionary, Selections.ints(codes, ints, size, Dictionary.EMPTY), size);
  }

  /** For a vector with a scale, a new array of longs that ascend in the order of ORDER BY. */
  static long[] of(Vector values, boolean descending, Worker worker) {
    long[] keys = keys(values, worker);
    long[] ranks = values instanceof LongVector ? new long[values.size] : keys;
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = ofKey(keys[i], descending);
    }
    return ranks;
  }

  /** The rank of a key. Null, the least long, wraps round to the end. */
  static long ofKey(long key, boolean descending) {
    return descending ? -key : key - 1;
  }

  /** The key of a rank. */
  static long keyOf(long rank, boolean descending) {
    return descending ? -rank : rank + 1;
  }

  private static long flipNegative(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }
}
