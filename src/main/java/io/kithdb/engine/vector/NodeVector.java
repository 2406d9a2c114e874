package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Gathers;
import io.kithdb.column.LongColumn;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.NodeTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of one table, with -1 for null. */
public final class NodeVector extends Vector {
  public final StoredGraph graph;
  public final NodeTable table;
  public final int[] rows;

  /** True only if the rows ascend strictly, as those of a scan do, and none is null. */
  public final boolean ascending;

  public NodeVector(StoredGraph graph, NodeTable table, int[] rows, int size) {
    this(graph, table, rows, size, false);
  }

  private NodeVector(StoredGraph graph, NodeTable table, int[] rows, int size, boolean ascending) {
    super(size);
    this.ascending = ascending;
    this.graph = graph;
    this.table = table;
    this.rows = rows;
  }

  /** Rows that ascend strictly, of which none is null. Their columns are read page by page. */
  public static NodeVector ascending(StoredGraph graph, NodeTable table, int[] rows, int size) {
    return new NodeVector(graph, table, rows, size, true);
  }

  /** Rows that are likely to ascend. */
  public static NodeVector ofScan(StoredGraph graph, NodeTable table, int[] rows) {
    return new NodeVector(graph, table, rows, rows.length, ascend(rows, rows.length));
  }

  /** Some consecutive rows. */
  public static NodeVector ofRun(StoredGraph graph, NodeTable table, int first, int size) {
    return ascending(graph, table, Selections.range(first, size), size);
  }

  /** The rows of those values that are nodes of a table, and -1 for the others. */
  public static int[] rowsOf(Vector values, NodeTable table) {
    if (values instanceof NodeVector nodes && nodes.table == table) {
      return nodes.rows;
    }
    int[] rows = new int[values.size];
    for (int i = 0; i < rows.length; i++) {
      long node = values.node(i);
      rows[i] = node != NONE && StoredNode.isIn(table, node) ? (int) node : NONE;
    }
    return rows;
  }

  /** A column of ints at some rows, and -1 for a row of -1. */
  public static int[] read(LongColumn column, int[] rows, int count) {
    int[] values = new int[count];
    boolean ascending = ascend(rows, count);
    if (ascending || !anyNull(rows, count)) {
      Gathers.values(column, rows, 0, count, ascending, values);
      return values;
    }
    for (int i = 0; i < count; i++) {
      values[i] = rows[i] < 0 ? NONE : column.getInt(rows[i]);
    }
    return values;
  }

  /** Whether some rows ascend strictly, as those of a scan do, and none is null. */
  public static boolean ascend(int[] rows, int count) {
    for (int i = 0, last = NONE; i < count; last = rows[i++]) {
      if (rows[i] <= last) {
        return false;
      }
    }
    return true;
  }

  /** Whether the rows are consecutive. */
  public boolean isRun() {
    return ascending && size > 0 && rows[size - 1] - rows[0] == size - 1;
  }

  /** Reads a column at these rows into an array, with a given number for null. */
  public long[] read(LongColumn column, long missing, long[] into) {
    if (isRun()) {
      column.read(rows[0], rows[0] + size, into, 0);
    } else if (ascending || ascend(rows, size)) {
      Gathers.longs(column, rows, 0, size, true, into);
    } else {
      for (int i = 0; i < size; i++) {
        into[i] = rows[i] < 0 ? missing : column.get(rows[i]);
      }
    }
    return into;
  }

  /** A column of ints at these rows, and -1 for null. */
  public int[] readInts(LongColumn column) {
    if (!ascending) {
      return read(column, rows, size);
    }
    int[] values = new int[size];
    Gathers.values(column, rows, 0, size, true, values);
    return values;
  }

  public static boolean anyNull(int[] rows, int count) {
    int all = 0;
    for (int i = 0; i < count; i++) {
      all |= rows[i];
    }
    return all < 0;
  }

  @Override
  public @Nullable Object get(int index) {
    return rows[index] < 0 ? null : new StoredNode(graph, table, rows[index]);
  }

  @Override
  public boolean isNull(int index) {
    return rows[index] < 0;
  }

  @Override
  public boolean repeats(int index) {
    return rows[index] == rows[index - 1];
  }

  @Override
  public NodeVector gather(int[] indexes, int count) {
    return new NodeVector(graph, table, Selections.ints(rows, indexes, count, NONE), count);
  }

  @Override
  public NodeVector keep(int[] indexes, int count) {
    assert ascend(indexes, count) : "rows to keep must ascend";
    return new NodeVector(
        graph, table, Selections.ints(rows, indexes, count, NONE), count, ascending);
  }

  @Override
  public NodeVector repeat(int index, int count) {
    return new NodeVector(graph, table, Selections.filled(rows[index], count), count);
  }

  @Override
  public long bytes() {
    return (long) Integer.BYTES * size;
  }

  @Override
  public long node(int index) {
    return rows[index] < 0 ? NONE : StoredNode.identity(table, rows[index]);
  }

  @Override
  boolean isLike(Vector other) {
    return other instanceof NodeVector nodes && nodes.table == table;
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    int[] all = Selections.join(parts, part -> ((NodeVector) part).rows, new int[total]);
    return new NodeVector(graph, table, all, total);
  }
}
