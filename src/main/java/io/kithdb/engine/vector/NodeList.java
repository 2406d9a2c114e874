package io.kithdb.engine.vector;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.value.ListValue;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** The nodes of one table whose rows lie in a stretch of an array. */
public final class NodeList extends AbstractList<StoredNode> implements RandomAccess {
  private final StoredGraph graph;
  private final NodeTable table;
  private final int[] rows;
  private final int from;
  private final int to;

  public NodeList(StoredGraph graph, NodeTable table, int[] rows, int from, int to) {
    this.graph = graph;
    this.table = table;
    this.rows = rows;
    this.from = from;
    this.to = to;
  }

  /** The rows of those items of a list that are nodes of a table. */
  public static int[] rowsOf(ListValue list, NodeTable table) {
    if (list.items() instanceof NodeList nodes && nodes.table == table) {
      return Arrays.copyOfRange(nodes.rows, nodes.from, nodes.to);
    }
    IntArrayList rows = new IntArrayList();
    for (Object item : list) {
      if (item instanceof StoredNode node && node.table() == table) {
        rows.add(node.row());
      }
    }
    return rows.toIntArray();
  }

  @Override
  public StoredNode get(int index) {
    return new StoredNode(graph, table, rows[from + Objects.checkIndex(index, size())]);
  }

  @Override
  public int size() {
    return to - from;
  }
}
