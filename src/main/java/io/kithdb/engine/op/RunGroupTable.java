package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers pairs of nodes without hashing, where the first comes in runs and never returns, as in a
 * {@link PartitionedAggregate}. A pair is new unless its second node got a number during the
 * present run.
 */
final class RunGroupTable implements GroupTable {
  private final @Nullable NodeTable runTable;
  private final NodeTable otherTable;
  private final Marks marks;
  private final int first;
  private int run = NONE;
  private int firstOfRun;

  /** One thread's numberings with the same owner share an array, and must follow each other. */
  RunGroupTable(@Nullable NodeTable runTable, NodeTable otherTable, Object owner, Worker worker) {
    this.runTable = runTable;
    this.otherTable = otherTable;
    this.marks = worker.state(owner, Marks.class, () -> new Marks(otherTable, worker));
    if (marks.next > Integer.MAX_VALUE / 2) {
      Arrays.fill(marks.latest, 0);
      marks.next = 1;
    }
    this.first = marks.next;
  }

  @Override
  public int size() {
    return marks.next - first;
  }

  @Override
  public int[] number(Vector[] columns, int count) {
    int[] runs = new int[count];
    if (columns[0] instanceof LongVector origins) {
      for (int i = 0; i < count; i++) {
        runs[i] = (int) origins.values[i];
      }
    } else {
      runs = NodeVector.rowsOf(columns[0], requireNonNull(runTable));
    }
    int[] others = NodeVector.rowsOf(columns[1], otherTable);
    int[] numbers = new int[count];
    int[] latest = marks.latest;
    int next = marks.next;
    for (int i = 0; i < count; i++) {
      if (runs[i] != run) {
        run = runs[i];
        firstOfRun = next;
      }
      int known = latest[others[i] + 1];
      int isNew = (known - firstOfRun) >>> 31;
      int mark = known + (-isNew & (next - known));
      latest[others[i] + 1] = mark;
      numbers[i] = mark - first;
      next += isNew;
    }
    marks.next = next;
    return numbers;
  }

  @Override
  public int[] find(Vector[] columns, int count) {
    throw new UnsupportedOperationException("only the present run is remembered");
  }

  /** At each row plus 1, the latest mark that it got. Marks only grow, so none is ever erased. */
  private static final class Marks {
    private final int[] latest;
    private int next = 1;

    Marks(NodeTable table, Worker worker) {
      int places = worker.graph().view(table).rowLimit() + 1;
      worker.retain((long) Integer.BYTES * places);
      latest = new int[places];
    }
  }
}
