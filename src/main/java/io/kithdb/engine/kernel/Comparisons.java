package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The loops that compare numbers, times, words, nodes and relationships. */
final class Comparisons {
  private Comparisons() {}

  static Kernel compare(Comparison comparison) {
    // One bit each for less, equal and greater.
    int accepted =
        (comparison.holds(-1) ? 1 : 0)
            | (comparison.holds(0) ? 2 : 0)
            | (comparison.holds(1) ? 4 : 0);
    boolean needsOrder = comparison != Comparison.EQUAL && comparison != Comparison.NOT_EQUAL;
    return (operands, worker) -> {
      Vector left = operands[0];
      Vector right = operands[1];
      if (left instanceof LongVector a && right instanceof LongVector b && a.meaning == b.meaning) {
        return longs(a.values, b.values, a.size, accepted);
      } else if (needsOrder) {
        return null;
      } else if (left instanceof RelationshipVector a && right instanceof RelationshipVector b) {
        return longs(a.identities, b.identities, a.size, accepted);
      } else if (left instanceof NodeVector a
          && right instanceof NodeVector b
          && a.table == b.table) {
        return rows(a.rows, b.rows, a.size, comparison == Comparison.EQUAL);
      } else if (left instanceof DictionaryVector words) {
        return words(words, right, comparison == Comparison.EQUAL);
      }
      return right instanceof DictionaryVector words
          ? words(words, left, comparison == Comparison.EQUAL)
          : null;
    };
  }

  private static Vector longs(long[] left, long[] right, int count, int accepted) {
    long[] truths = new long[count];
    for (int i = 0; i < count; i++) {
      long a = left[i];
      long b = right[i];
      int outcome = (a >= b ? 1 : 0) + (a > b ? 1 : 0);
      truths[i] =
          a == LongVector.NULL || b == LongVector.NULL ? LongVector.NULL : accepted >>> outcome & 1;
    }
    return LongVector.booleans(truths);
  }

  private static Vector rows(int[] left, int[] right, int count, boolean equal) {
    long[] truths = new long[count];
    for (int i = 0; i < count; i++) {
      truths[i] =
          (left[i] | right[i]) < 0 ? LongVector.NULL : (left[i] == right[i]) == equal ? 1 : 0;
    }
    return LongVector.booleans(truths);
  }

  /** Compares codes, if the other side is one string. */
  private static @Nullable Vector words(DictionaryVector words, Vector other, boolean equal) {
    if (!(other.get(0) instanceof String word) || !Kernel.isUniform(other)) {
      return null;
    }
    int code = words.dictionary.find(word);
    long[] truths = new long[words.size];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = words.isNull(i) ? LongVector.NULL : (words.codes[i] == code) == equal ? 1 : 0;
    }
    return LongVector.booleans(truths);
  }
}
