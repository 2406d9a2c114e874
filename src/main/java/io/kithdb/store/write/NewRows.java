package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** The rows that a draft adds to one table. They have their final row numbers already. */
final class NewRows {
  private final int firstRow;
  private final int columns;
  private final List<Change.AddNode> nodes = new ArrayList<>(1);
  private final Long2IntOpenHashMap byId = new Long2IntOpenHashMap(2);

  /** For each node and each attribute, the row that a key names, or a number's own value. */
  private final LongArrayList numbers;

  NewRows(NodeTable table, int firstRow) {
    this.firstRow = firstRow;
    this.columns = Attribute.of(table).size();
    this.numbers = new LongArrayList(columns);
    byId.defaultReturnValue(NONE);
  }

  int size() {
    return nodes.size();
  }

  /** The row that the next one added gets. */
  int nextRow() {
    return firstRow + nodes.size();
  }

  int find(long id) {
    return byId.get(id);
  }

  /** The place of a row among these; negative for an older row. */
  int indexOf(int row) {
    return row - firstRow;
  }

  Change.AddNode node(int index) {
    return nodes.get(index);
  }

  /**
   * What was given for an attribute that holds no strings. Inherited values come when the rows are
   * built.
   */
  long number(Attribute attribute, int index) {
    return numbers.getLong(index * columns + attribute.index());
  }

  void add(Change.AddNode node, long[] resolved) {
    byId.put(node.id(), nextRow());
    nodes.add(node);
    numbers.addElements(numbers.size(), resolved);
  }
}
