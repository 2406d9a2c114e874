package io.kithdb.engine.kernel;

import io.kithdb.column.TextHeap;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.Vector;
import java.util.function.UnaryOperator;

/**
 * One thread's answers of a test for the short, common texts of one column, which are symbols. The
 * rows that have one, or null, take no branch and read nothing of the heap.
 */
final class SymbolAnswers {
  /** The memory that it takes. */
  static final int BYTES = StoredTextVector.SYMBOL_LIMIT + 1;

  private static final byte UNKNOWN = 0;
  private static final byte FALSE = 2;
  private static final byte NULL = -2;

  private final TextHeap heap;

  /** By reference. The last entry stands for all other references, and stays unknown. */
  private final byte[] answers = new byte[BYTES];

  /** The test must give null for null. */
  SymbolAnswers(TextHeap heap) {
    this.heap = heap;
    answers[(int) StoredTextVector.NULL] = NULL;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean suits(StoredTextVector texts) {
    return texts.heap == heap;
  }

  /** The truths, for which a test is given the texts that are not known, if there are any. */
  Vector test(StoredTextVector texts, UnaryOperator<Vector> test, Worker worker) {
    long[] truths = worker.pool().longs(texts.size);
    int[] open = new int[texts.size];
    int count = 0;
    for (int i = 0; i < texts.size; i++) {
      long reference = texts.references[i];
      long beyond =
          ((reference | reference >> 63) & Long.MAX_VALUE) - StoredTextVector.SYMBOL_LIMIT;
      long answer = answers[(int) (StoredTextVector.SYMBOL_LIMIT + (beyond & beyond >> 63))];
      truths[i] = answer & (LongVector.NULL | 1);
      open[count] = i;
      count += (int) Comparisons.isZero(answer ^ UNKNOWN);
    }
    if (count > 0) {
      long[] found = Truths.of(test.apply(texts.keep(open, count)), TextPosition.NOWHERE);
      for (int i = 0; i < count; i++) {
        long reference = texts.references[open[i]];
        truths[open[i]] = found[i];
        if (StoredTextVector.isSymbol(reference)) {
          answers[(int) reference] = found[i] == LongVector.NULL ? NULL : (byte) (FALSE + found[i]);
        }
      }
    }
    return Truths.vector(truths, texts.size);
  }
}
