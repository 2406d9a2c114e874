package io.kithdb.engine.algo;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.model.ElementIds;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.RowReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Live nodes of a snapshot, numbered table after table. */
final class StoredNodes implements NodeSpace {
  private final StoredGraph graph;

  /** The tables that have a chosen row, in the order of their numbers. */
  private final List<TableNodes> tables = new ArrayList<>();

  private final Map<NodeTable, TableNodes> byTable = new HashMap<>();
  private int count;

  /**
   * The nodes that have any of the option {@code labels}, and are in the option {@code nodes}. An
   * absent option rules out none.
   */
  StoredNodes(AlgorithmRun run, StoredGraph graph) {
    this.graph = graph;
    AlgorithmOptions options = run.options();
    GraphModel model = graph.model();
    List<String> labels =
        options.has("labels") ? options.names("labels", "label", model.labels()) : null;
    NodeKinds possible =
        labels == null ? model.allKinds() : NodeKinds.union(labels.stream().map(model::labelled));
    NodeKinds sure =
        labels == null ? possible : NodeKinds.union(labels.stream().map(model::surelyLabelled));
    Map<NodeTable, long[]> listed = options.has("nodes") ? listed(run) : null;
    for (NodeTable table : possible.tables()) {
      IntPredicate test =
          labels == null || sure.contains(table.anyType())
              ? null
              : labels.stream()
                  .map(label -> RowReader.having(graph.version(), table, label))
                  .reduce(IntPredicate::or)
                  .orElseThrow();
      long[] candidates = listed == null ? null : listed.get(table);
      TableNodes nodes =
          listed != null && candidates == null ? null : choose(run, table, candidates, test);
      if (nodes != null && nodes.end > count) {
        tables.add(nodes);
        byTable.put(table, nodes);
        count = nodes.end;
      }
    }
  }

  /** The chosen rows of a table, or null if there are none. */
  @Nullable TableNodes of(NodeTable table) {
    return byTable.get(table);
  }

  @Override
  public int count() {
    return count;
  }

  /** A string is taken as an element id. */
  @Override
  public int number(@Nullable Object value) {
    StoredNode node = find(value);
    TableNodes nodes = node == null ? null : of(node.table());
    return node == null || nodes == null || node.row() >= graph.version().rows(node.table()).rows()
        ? -1
        : nodes.number(node.row());
  }

  @Override
  public StoredNode value(int number) {
    TableNodes nodes = tableOf(number);
    return new StoredNode(graph, nodes.table, nodes.row(number));
  }

  @Override
  public Vector values(int[] numbers, int size) {
    TableNodes nodes = tableOf(numbers[0]);
    int[] rows = new int[size];
    for (int i = 0; i < size; i++) {
      if (numbers[i] < nodes.first || numbers[i] >= nodes.end) {
        return NodeSpace.super.values(numbers, size);
      }
      rows[i] = nodes.row(numbers[i]);
    }
    return NodeVector.ofScan(graph, nodes.table, rows);
  }

  private TableNodes tableOf(int number) {
    int low = 0;
    for (int span = tables.size(); span > 1; span -= span >>> 1) {
      int middle = low + (span >>> 1);
      low = tables.get(middle).first <= number ? middle : low;
    }
    return tables.get(low);
  }

  private @Nullable StoredNode find(@Nullable Object value) {
    if (value instanceof String id) {
      long identity = ElementIds.findNode(graph.version(), id);
      return identity < 0 ? null : graph.node(identity);
    }
    return value instanceof StoredNode node ? node : null;
  }

  /** For each table that has any of the option {@code nodes}, a bit for each of them. */
  private Map<NodeTable, long[]> listed(AlgorithmRun run) {
    Map<NodeTable, long[]> listed = new HashMap<>();
    int read = 0;
    for (Object item : run.options().items("nodes")) {
      StoredNode node = find(item);
      if (node == null) {
        throw run.options().mustBe("nodes", "a list of the graph's nodes", item);
      }
      int rows = graph.version().rows(node.table()).rows();
      if (node.row() < rows) {
        listed
                .computeIfAbsent(node.table(), table -> run.longs(wordsFor(rows)))[
                node.row() >>> 6] |=
            1L << node.row();
      }
      if (++read % AlgorithmRun.RANGE == 0) {
        run.checkCancelled();
      }
    }
    return listed;
  }

  private TableNodes choose(
      AlgorithmRun run,
      NodeTable table,
      long @Nullable [] candidates,
      @Nullable IntPredicate test) {
    RowDirectory rows = graph.version().rows(table);
    DeletedRows deleted = rows.deleted();
    if (candidates == null && test == null && deleted.count() == 0) {
      return new TableNodes(table, count, rows.rows());
    }
    long[] chosen = candidates != null ? candidates : run.longs(wordsFor(rows.rows()));
    run.forEachRange(
        chosen.length,
        (from, to) -> {
          for (int word = from; word < to; word++) {
            long bits =
                candidates != null
                    ? candidates[word]
                    : -1L >>> Math.max(0, Long.SIZE * (word + 1L) - rows.rows());
            for (long rest = bits; rest != 0; rest &= rest - 1) {
              int row = word << 6 | Long.numberOfTrailingZeros(rest);
              if (deleted.contains(row) || (test != null && !test.test(row))) {
                bits ^= 1L << row;
              }
            }
            chosen[word] = bits;
          }
        });
    return new TableNodes(table, count, chosen, run);
  }

  private static long wordsFor(int rows) {
    return (rows + 63L) >>> 6;
  }
}
