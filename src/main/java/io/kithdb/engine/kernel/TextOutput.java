package io.kithdb.engine.kernel;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Utf8Builder;
import io.kithdb.engine.vector.Utf8Vector;
import io.kithdb.engine.vector.Vector;

/**
 * The texts that a kernel computes. It deals with the rows that are null or like the one before,
 * and keeps to the time limit and the memory budget.
 */
final class TextOutput {
  private static final int BYTES_PER_CHECK = 1 << 14;

  final Utf8Builder texts;

  /** For reading the operands. */
  final Utf8Slice slice = new Utf8Slice();

  private final int count;
  private final Worker worker;
  private final Vector[] operands;
  private long checked;

  /** A text is null if an operand is, each of which has that many rows or one value for all. */
  TextOutput(int count, Worker worker, Vector... operands) {
    this.texts = new Utf8Builder(count);
    this.count = count;
    this.worker = worker;
    this.operands = operands;
    for (Vector operand : operands) {
      if (operand instanceof TextVector read) {
        read.prefetch(0, read.size);
      }
    }
  }

  /** The first row from one on whose text must be computed, or the count. Adds those before it. */
  int next(int from) {
    worker.spend(slice.length() / Long.BYTES);
    for (int row = from; row < count; row++) {
      boolean isNull = false;
      for (Vector operand : operands) {
        isNull |= operand.isNull(row & Kernel.mask(operand));
      }
      if (isNull) {
        texts.addNull();
      } else if (row > 0 && Kernel.allRepeat(operands, row)) {
        texts.addAgain();
      } else {
        return row;
      }
    }
    return count;
  }

  /** Appends a stretch of a slice's array to the unfinished text, and returns where it went. */
  int append(Utf8Slice source, int from, int to) {
    int start = texts.append(source.bytes(), from, to);
    check();
    return start;
  }

  /** Appends a stretch, and finishes the text. */
  void add(Utf8Slice source, int from, int to) {
    append(source, from, to);
    texts.finish();
  }

  /** Twice the bytes count, since the array doubles as it grows. */
  void check() {
    if (texts.bytes() > checked + BYTES_PER_CHECK) {
      worker.spend((int) ((texts.bytes() - checked) / Long.BYTES));
      checked = texts.bytes();
      worker.inFlight().building(2 * checked);
    }
  }

  Utf8Vector build() {
    return texts.build();
  }
}
