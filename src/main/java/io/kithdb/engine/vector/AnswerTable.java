package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values of a formula by small numbers, such as rows or the numbers of groups, each computed
 * when it is first asked for. They stay primitive while all are of one fixed-width class.
 */
public final class AnswerTable {
  /** What a key takes, with an answer of fixed width. */
  public static final int KEY_BYTES = 1 + Long.BYTES;

  private final MemoryBudget.Lease lease;

  /** 1 for each key that has its answer. */
  private byte[] known = {};

  /** Null while all answers are. Its array is changed in place, so only copies leave this class. */
  private @Nullable Vector answers;

  /** The lease counts what the table keeps, and the caller releases it. */
  public AnswerTable(MemoryBudget.Lease lease) {
    this.lease = lease;
  }

  /** Makes room for the keys below a limit. */
  public void reserve(int limit) {
    if (limit > known.length) {
      int capacity = Math.max(limit, 2 * known.length);
      lease.take((long) KEY_BYTES * (capacity - known.length));
      answers = answers == null ? null : widened(answers, answers.size, capacity);
      known = Arrays.copyOf(known, capacity);
    }
  }

  /** The answer for each of some keys, for which there must be room. */
  public Vector lookUp(int[] keys, int count, Computation computation) {
    int all = 1;
    for (int i = 0; i < count; i++) {
      all &= known[keys[i]];
    }
    if (all == 0) {
      learn(keys, count, computation);
    }
    return answers == null
        ? new ObjectVector(new Object[count], count)
        : answers.gather(keys, count);
  }

  private void learn(int[] keys, int count, Computation computation) {
    int[] rows = new int[count];
    int fresh = 0;
    for (int i = 0; i < count; i++) {
      rows[fresh] = i;
      fresh += 1 - known[keys[i]];
      known[keys[i]] = 1;
    }
    int[] freshKeys = Selections.ints(keys, rows, fresh, NONE);
    // The computation may be given up, as too wide, and then tried again.
    mark(freshKeys, 0);
    store(freshKeys, computation.at(rows, fresh));
    mark(freshKeys, 1);
  }

  private void mark(int[] keys, int isKnown) {
    for (int key : keys) {
      known[key] = (byte) isKnown;
    }
  }

  private void store(int[] keys, Vector values) {
    Vector table = answers;
    if (table == null || !table.isLike(values)) {
      if (values instanceof ObjectVector && Vectors.isAllNull(values)) {
        return;
      }
      table =
          table == null && Vectors.isFixedWidth(values)
              ? widened(values, 0, known.length)
              : boxed(table);
      answers = table;
    }
    if (table instanceof LongVector numbers) {
      scatter(((LongVector) values).values, keys, numbers.values);
    } else if (table instanceof StoredTextVector texts) {
      scatter(((StoredTextVector) values).references, keys, texts.references);
    } else if (table instanceof DictionaryVector words) {
      scatter(((DictionaryVector) values).codes, keys, words.codes);
    } else if (table instanceof NodeVector nodes) {
      scatter(((NodeVector) values).rows, keys, nodes.rows);
    } else if (table instanceof DoubleVector floats) {
      for (int i = 0; i < keys.length; i++) {
        floats.values[keys[i]] = ((DoubleVector) values).values[i];
      }
    } else {
      lease.take(values.valueBytes(0, keys.length));
      for (int i = 0; i < keys.length; i++) {
        ((ObjectVector) table).values[keys[i]] = values.get(i);
      }
    }
  }

  private ObjectVector boxed(@Nullable Vector table) {
    if (table instanceof ObjectVector objects) {
      return objects;
    }
    @Nullable Object[] values = new Object[known.length];
    for (int key = 0; table != null && key < values.length; key++) {
      if (!table.isNull(key)) {
        lease.take(table.valueBytes(key, key + 1));
        values[key] = table.get(key);
      }
    }
    return new ObjectVector(values, values.length);
  }

  /** A copy of the first values of a vector, with nulls after them. */
  private static Vector widened(Vector values, int kept, int size) {
    int[] indexes = Selections.filled(NONE, size);
    for (int i = 0; i < kept; i++) {
      indexes[i] = i;
    }
    return values.gather(indexes, size);
  }

  private static void scatter(long[] values, int[] keys, long[] into) {
    for (int i = 0; i < keys.length; i++) {
      into[keys[i]] = values[i];
    }
  }

  private static void scatter(int[] values, int[] keys, int[] into) {
    for (int i = 0; i < keys.length; i++) {
      into[keys[i]] = values[i];
    }
  }

  /** Computes the answers that the table lacks. */
  @FunctionalInterface
  public interface Computation {
    /** The answers for the keys at some ascending places among those that were looked up. */
    Vector at(int[] places, int count);
  }
}
