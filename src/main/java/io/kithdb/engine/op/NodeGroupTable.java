package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Numbers the nodes of one table, and null. It hashes them until it has met so many that an array
 * with a place for each row of the table is cheaper.
 */
final class NodeGroupTable implements GroupTable {
  /** The places of the array that are made in the time of one lookup by hash. */
  private static final int PLACES_PER_LOOKUP = 48;

  private static final int HASHED_BYTES = 32;

  private final NodeTable table;
  private final int places;
  private final MemoryBudget.Lease lease;
  private final Int2IntOpenHashMap hashed = new Int2IntOpenHashMap(4, 0.5f);

  /** At a row plus 1, its number plus 1. */
  private int[] placed = IntArrays.EMPTY_ARRAY;

  private long met;
  private int size;

  NodeGroupTable(NodeTable table, Worker worker, MemoryBudget.Lease lease) {
    this.table = table;
    this.places = worker.graph().view(table).rowLimit() + 1;
    this.lease = lease;
    hashed.defaultReturnValue(NONE);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int[] number(Vector[] columns, int count) {
    int[] rows = NodeVector.rowsOf(columns[0], table);
    met += count;
    if (placed.length == 0 && met * PLACES_PER_LOOKUP >= places) {
      lease.take((long) Integer.BYTES * places);
      placed = new int[places];
      hashed
          .int2IntEntrySet()
          .fastForEach(each -> placed[each.getIntKey() + 1] = each.getIntValue() + 1);
    }
    return placed.length == 0 ? byHash(rows, count) : byPlace(rows, count);
  }

  @Override
  public int[] find(Vector[] columns, int count) {
    int[] rows = NodeVector.rowsOf(columns[0], table);
    boolean mixed = !(columns[0] instanceof NodeVector nodes && nodes.table == table);
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      if (mixed && rows[i] == NONE && !columns[0].isNull(i)) {
        numbers[i] = NONE;
      } else {
        numbers[i] = placed.length == 0 ? hashed.get(rows[i]) : placed[rows[i] + 1] - 1;
      }
    }
    return numbers;
  }

  private int[] byHash(int[] rows, int count) {
    int before = size;
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      int known = hashed.putIfAbsent(rows[i], size);
      numbers[i] = known == NONE ? size++ : known;
    }
    lease.take((long) HASHED_BYTES * (size - before));
    return numbers;
  }

  private int[] byPlace(int[] rows, int count) {
    int[] known = placed;
    int[] numbers = new int[count];
    int last = size;
    for (int i = 0; i < count; i++) {
      int number = known[rows[i] + 1];
      if (number == 0) {
        number = ++last;
        known[rows[i] + 1] = number;
      }
      numbers[i] = number - 1;
    }
    size = last;
    return numbers;
  }
}
