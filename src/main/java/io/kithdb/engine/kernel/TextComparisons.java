package io.kithdb.engine.kernel;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.Ordering;
import org.jspecify.annotations.Nullable;

/** The loops that compare strings: words by their codes or ranks, and texts by their bytes. */
final class TextComparisons {
  /** A dictionary is sorted once a thread has compared one row for this many of its words. */
  private static final int WORDS_PER_ROW = 4;

  /** A dictionary is looked up in another for a chunk with this many rows for each word. */
  private static final int ROWS_PER_WORD = 2;

  private static final int MAX_ADDRESS_LENGTH = 15;

  private TextComparisons() {}

  /** The truths, or null for other values. Only the right side may be the one value of all rows. */
  static @Nullable Vector compare(Comparison comparison, Vector left, Vector right, Worker worker) {
    boolean isEquality = comparison.holds(-1) == comparison.holds(1);
    if (left instanceof TextVector || right instanceof TextVector) {
      TextVector a = TextVector.of(left);
      TextVector b = a == null ? null : TextVector.of(right);
      if (a == null || b == null) {
        return null;
      }
      return isEquality
          ? equalTexts(comparison, a, b, worker)
          : orderedTexts(comparison, a, b, worker);
    }
    if (!(left instanceof DictionaryVector words)) {
      return right instanceof DictionaryVector && right.size == left.size
          ? compare(comparison.mirrored(), right, left, worker)
          : null;
    }
    if (isEquality && Kernel.scalar(right) instanceof String word) {
      int[] code = {DictionaryVector.codeOf(words.dictionary, word)};
      return equalCodes(comparison, words, code, 0, worker);
    }
    if (!(right instanceof DictionaryVector others)) {
      return null;
    }
    if (others.dictionary == words.dictionary && isEquality) {
      return equalCodes(comparison, words, others.codes, Kernel.mask(others), worker);
    } else if (isEquality && others.dictionary.size() <= words.size / ROWS_PER_WORD) {
      return equalCodes(
          comparison, words, translated(others, words.dictionary), Kernel.mask(others), worker);
    } else if (others.dictionary == words.dictionary && isWorthSorting(words, worker)) {
      int[] ranks = words.ranks(() -> worker.spend(1));
      return Comparisons.ints(
          comparison,
          ranksOf(words, ranks),
          words.size,
          ranksOf(others, ranks),
          Kernel.mask(others),
          worker);
    }
    return strings(comparison, words, others, worker);
  }

  /** The codes of some words in another dictionary, with -1 for one that it lacks. */
  private static int[] translated(DictionaryVector words, Dictionary other) {
    int[] byCode = new int[words.dictionary.size()];
    for (int code = Dictionary.EMPTY + 1; code < byCode.length; code++) {
      byCode[code] = DictionaryVector.codeOf(other, words.dictionary.word(code));
    }
    return Selections.ints(byCode, words.codes, words.size, Dictionary.EMPTY);
  }

  private static boolean isWorthSorting(DictionaryVector words, Worker worker) {
    if (words.dictionary.hasPlaces()) {
      return true;
    }
    long[] rows = worker.state(TextComparisons.class, long[].class, () -> new long[1]);
    rows[0] += words.size;
    return rows[0] * WORDS_PER_ROW >= words.dictionary.size();
  }

  private static int[] ranksOf(DictionaryVector words, int[] ranks) {
    int[] found = new int[words.size];
    for (int i = 0; i < found.length; i++) {
      found[i] = ranks[words.codes[i]] | (words.codes[i] - 1) >> 31;
    }
    return found;
  }

  /** The other side has -1 for a word that the dictionary lacks. */
  private static Vector equalCodes(
      Comparison comparison, DictionaryVector words, int[] others, int mask, Worker worker) {
    long[] truths = worker.pool().longs(words.size);
    long negated = comparison == Comparison.EQUAL ? 0 : 1;
    for (int i = 0; i < words.size; i++) {
      int a = words.codes[i];
      int b = others[i & mask];
      truths[i] = Comparisons.orNull(Comparisons.isZero(a ^ b) ^ negated, (a - 1) | ((b - 1) & ~b));
    }
    return Truths.vector(truths, words.size);
  }

  private static Vector strings(
      Comparison comparison, DictionaryVector left, DictionaryVector right, Worker worker) {
    long[] truths = worker.pool().longs(left.size);
    int mask = Kernel.mask(right);
    for (int i = 0; i < left.size; i++) {
      String a = left.get(i);
      String b = right.get(i & mask);
      worker.spend(a == null ? 0 : a.length() / Long.BYTES);
      truths[i] =
          a == null || b == null
              ? LongVector.NULL
              : comparison.holds(Ordering.compareStrings(a, b)) ? 1 : 0;
    }
    return Truths.vector(truths, left.size);
  }

  /** Most texts differ in length, and are not decoded. */
  private static Vector equalTexts(
      Comparison comparison, TextVector left, TextVector right, Worker worker) {
    long[] addresses = addresses(left);
    long[] others = addresses == null ? null : addresses(right);
    if (addresses != null && others != null) {
      return Comparisons.longs(comparison, addresses, left.size, others, right.size, worker);
    }
    long[] truths = worker.pool().longs(left.size);
    left.prefetch(0, left.size);
    right.prefetch(0, right.size);
    long ifEqual = comparison == Comparison.EQUAL ? 1 : 0;
    int mask = Kernel.mask(right);
    Utf8Slice a = new Utf8Slice();
    Utf8Slice b = new Utf8Slice();
    for (int i = 0; i < left.size; i++) {
      if (left.isNull(i) || right.isNull(i & mask)) {
        truths[i] = LongVector.NULL;
      } else if (left.length(i) != right.length(i & mask)) {
        truths[i] = 1 - ifEqual;
      } else {
        truths[i] = left.read(i, a).isEqualTo(right.read(i & mask, b)) ? ifEqual : 1 - ifEqual;
        worker.spend(a.length() / Long.BYTES);
      }
    }
    return Truths.vector(truths, left.size);
  }

  /** The complements of the numbers of IPv4 addresses, if that is what all texts are. */
  private static long @Nullable [] addresses(TextVector texts) {
    if (texts instanceof StoredTextVector stored) {
      long all = stored.holdsAddresses() ? -1 : 0;
      for (int i = 0; all < 0 && i < stored.size; i++) {
        all &= stored.references[i];
      }
      return all < 0 ? stored.references : null;
    }
    boolean mayBeOne = texts.size == 1 && !texts.isNull(0) && texts.length(0) <= MAX_ADDRESS_LENGTH;
    long packed =
        mayBeOne ? Addresses.parse(requireNonNull((String) texts.get(0))) : Addresses.UNPACKABLE;
    return packed == Addresses.UNPACKABLE ? null : new long[] {~packed};
  }

  private static Vector orderedTexts(
      Comparison comparison, TextVector left, TextVector right, Worker worker) {
    long[] truths = worker.pool().longs(left.size);
    left.prefetch(0, left.size);
    long accepted = Comparisons.accepted(comparison);
    int mask = Kernel.mask(right);
    Utf8Slice a = new Utf8Slice();
    Utf8Slice b = new Utf8Slice();
    for (int i = 0; i < left.size; i++) {
      if (left.isNull(i) || right.isNull(i & mask)) {
        truths[i] = LongVector.NULL;
      } else {
        right.read(i & mask, b);
        int order = left.readStart(i, b.length() + 1, a).compare(b);
        truths[i] = accepted >>> (1 + Integer.signum(order)) & 1;
        worker.spend(b.length() / Long.BYTES);
      }
    }
    return Truths.vector(truths, left.size);
  }
}
