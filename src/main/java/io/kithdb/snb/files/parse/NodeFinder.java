package io.kithdb.snb.files.parse;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.LongColumn;
import io.kithdb.column.Permutations;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeType;
import io.kithdb.store.StoredTable;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the nodes of one type that a column of ids names. Any thread may use it. */
public final class NodeFinder {
  /** The most rows of a table whose own map is still about as small as a processor's cache. */
  private static final int MAPPED_ROWS = 1 << 16;

  private final RowDirectory rows;
  private final @Nullable IntPredicate isOfType;
  private final @Nullable Long2IntOpenHashMap rowsById;

  /** Finds the rows that a predicate accepts, or all if there is none. */
  public NodeFinder(RowDirectory rows, @Nullable IntPredicate isOfType) {
    this(rows, isOfType, null);
  }

  private NodeFinder(
      RowDirectory rows, @Nullable IntPredicate isOfType, @Nullable Long2IntOpenHashMap rowsById) {
    this.rows = rows;
    this.isOfType = isOfType;
    this.rowsById = rowsById;
  }

  public static NodeFinder in(StoredTable table, NodeType type) {
    Attribute discriminator = SNB.discriminator(type);
    if (discriminator == null) {
      return new NodeFinder(table.rows(), null);
    }
    LongColumn values = table.values(discriminator);
    return new NodeFinder(table.rows(), row -> type.admits(values.get(row)));
  }

  /**
   * A finder for many more ids than the table has rows. For a small table it has a map of just the
   * live nodes of the type, which answers in one probe, and for a large one a bit for each.
   */
  public NodeFinder forManyIds() {
    if (rows.rows() > MAPPED_ROWS) {
      return isOfType == null ? this : withBits(isOfType);
    }
    Long2IntOpenHashMap map = new Long2IntOpenHashMap(rows.rows(), Hash.VERY_FAST_LOAD_FACTOR);
    map.defaultReturnValue(NONE);
    for (int row = 0; row < rows.rows(); row++) {
      if (!rows.deleted().contains(row) && (isOfType == null || isOfType.test(row))) {
        map.put(rows.ids().get(row), row);
      }
    }
    return new NodeFinder(rows, isOfType, map);
  }

  private NodeFinder withBits(IntPredicate test) {
    long[] bits = new long[(rows.rows() + 63) >>> 6];
    Arrays.setAll(bits, word -> bitsOf(test, word << 6));
    return new NodeFinder(rows, row -> (bits[row >>> 6] & 1L << row) != 0);
  }

  private long bitsOf(IntPredicate test, int first) {
    long bits = 0;
    for (int row = first, end = Math.min(rows.rows(), first + Long.SIZE); row < end; row++) {
      bits |= (test.test(row) ? 1L : 0L) << row;
    }
    return bits;
  }

  /** The live row with each of the first ids of an array, or none. Negative ids name nothing. */
  public int[] findAll(long[] ids, int count) {
    int[] found = new int[count];
    if (rowsById != null) {
      for (int i = 0; i < count; i++) {
        found[i] = rowsById.get(ids[i]);
      }
    } else {
      findRuns(ids, found);
    }
    return found;
  }

  /**
   * Files list the edges of a node together, so a run of one id is looked up once. Negative ids all
   * count as run 0, and end no other. Runs are short, so this takes no branch on where they end.
   */
  private void findRuns(long[] ids, int[] found) {
    long[] runIds = new long[numberRuns(ids, found) + 1];
    for (int i = 0; i < found.length; i++) {
      runIds[found[i]] = ids[i];
    }
    int[] runRows = rows.findAll(runIds);
    if (isOfType != null) {
      dropOthers(runRows, isOfType);
    }
    Permutations.gather(runRows, found, found);
  }

  private static int numberRuns(long[] ids, int[] numbers) {
    int runs = 0;
    long last = NONE;
    for (int i = 0; i < numbers.length; i++) {
      long ifGiven = ~ids[i] >> 63;
      long change = (ids[i] ^ last) & ifGiven;
      last ^= change;
      runs += (int) ((change | -change) >>> 63);
      numbers[i] = runs & (int) ifGiven;
    }
    return runs;
  }

  private static void dropOthers(int[] rows, IntPredicate isOfType) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] != NONE && !isOfType.test(rows[i])) {
        rows[i] = NONE;
      }
    }
  }
}
