package io.kithdb.engine.kernel;

import io.kithdb.column.Dictionary;
import io.kithdb.column.TaggedColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.DoubleVector;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.PropertyValues;
import io.kithdb.store.TableValues;
import io.kithdb.store.ValueTag;
import org.jspecify.annotations.Nullable;

/** The loops that read the properties and the labels that no schema declares. */
final class DynamicReads {
  private DynamicReads() {}

  /**
   * The values of some rows, where -1 has null. They get the vector of their type if they share
   * one.
   *
   * @param isRun whether the rows are consecutive
   */
  static Vector values(PropertyColumn column, int[] rows, int size, boolean isRun, Worker worker) {
    long[] numbers = numbers(column.cells(), rows, size, isRun, worker);
    ValueTag tag = commonTag(column.cells(), rows, numbers, size);
    Vector values =
        switch (tag) {
          case INTEGER -> new LongVector(LongVector.Meaning.INTEGER, numbers, size);
          case BOOLEAN -> new LongVector(LongVector.Meaning.BOOLEAN, numbers, size);
          case DATE -> new LongVector(LongVector.Meaning.DATE, numbers, size);
          case DATETIME -> new LongVector(LongVector.Meaning.DATETIME, numbers, size);
          case LOCAL_DATETIME -> new LongVector(LongVector.Meaning.LOCAL_DATETIME, numbers, size);
          case FLOAT -> floats(numbers, size);
          case WORD -> words(column.words(), numbers, size);
          case TEXT -> texts(column.text(), numbers, size);
          case ENCODED -> objects(column, rows, size, worker);
        };
    if (!(values instanceof LongVector)) {
      worker.pool().recycle(numbers);
    }
    return values;
  }

  /** Whether each node has a label that its table has marks for. */
  static Vector labelTest(NodeVector nodes, String label, Worker worker) {
    long[] truths =
        numbers(
            worker.version().dynamic().marks(nodes.table, label).cells(),
            nodes.rows,
            nodes.size,
            nodes.isRun(),
            worker);
    long own = nodes.table.label().equals(label) ? 1 : 0;
    // A mark is 1, and the lowest bit of null is 0.
    for (int i = 0; i < nodes.size; i++) {
      truths[i] = Comparisons.orNull((truths[i] & 1) ^ own, nodes.rows[i]);
    }
    return Truths.vector(truths, nodes.size);
  }

  /**
   * For each node, a bit for each of its table's marks that it has, of which there are at most 64.
   */
  static long[] marks(NodeVector nodes, int count, Worker worker) {
    long[] bits = new long[nodes.size];
    TableValues values = worker.version().dynamic().values(nodes.table);
    for (int mark = 0; mark < count; mark++) {
      long[] numbers =
          numbers(values.mark(mark).cells(), nodes.rows, nodes.size, nodes.isRun(), worker);
      for (int i = 0; i < bits.length; i++) {
        bits[i] |= (numbers[i] & 1) << mark;
      }
      worker.pool().recycle(numbers);
    }
    return bits;
  }

  private static long[] numbers(
      TaggedColumn cells, int[] rows, int size, boolean isRun, Worker worker) {
    long[] numbers = worker.pool().longs(size);
    if (isRun) {
      cells.read(rows[0], rows[0] + size, numbers);
    } else {
      cells.gather(rows, size, numbers);
    }
    return numbers;
  }

  /**
   * The one tag of the rows that have a value. For several or none it is that of any other value.
   */
  private static ValueTag commonTag(TaggedColumn cells, int[] rows, long[] numbers, int size) {
    int mask = cells.tagMask();
    if (Integer.bitCount(mask) > 1) {
      mask = 0;
      for (int i = 0; i < size; i++) {
        mask |= numbers[i] == TaggedColumn.NULL ? 0 : 1 << cells.tag(rows[i]);
      }
    }
    return Integer.bitCount(mask) == 1
        ? ValueTag.of(Integer.numberOfTrailingZeros(mask))
        : ValueTag.ENCODED;
  }

  private static Vector floats(long[] numbers, int size) {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] =
          numbers[i] == TaggedColumn.NULL ? DoubleVector.NULL : ValueTag.toFloat(numbers[i]);
    }
    return new DoubleVector(values, size);
  }

  /** The lower half of null is 0, which is the code of null. */
  private static Vector words(Dictionary words, long[] numbers, int size) {
    int[] codes = new int[size];
    for (int i = 0; i < size; i++) {
      codes[i] = (int) numbers[i];
    }
    return new DictionaryVector(words, codes, size);
  }

  private static Vector texts(TextHeap heap, long[] numbers, int size) {
    long[] references = new long[size];
    for (int i = 0; i < size; i++) {
      references[i] = numbers[i] & Long.MAX_VALUE;
    }
    return new StoredTextVector(heap, false, references, size);
  }

  private static Vector objects(PropertyColumn column, int[] rows, int size, Worker worker) {
    @Nullable Object[] values = new Object[size];
    long bytes = 0;
    for (int i = 0; column.cells().values() > 0 && i < size; i++) {
      boolean repeats = i > 0 && rows[i] == rows[i - 1];
      values[i] = repeats ? values[i - 1] : column.get(rows[i]);
      long more = repeats ? 0 : PropertyValues.bytesOf(values[i]);
      if (more > 0) {
        bytes += more;
        worker.inFlight().building(bytes);
        worker.spend((int) (more / Long.BYTES));
      }
    }
    return Vectors.of(values, size);
  }
}
