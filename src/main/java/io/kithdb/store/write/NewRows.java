package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.Change;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** The rows that a draft adds to one table. They have their final row numbers already. */
final class NewRows {
  private final int firstRow;
  private final List<Row> rows = new ArrayList<>(1);
  private final Long2IntOpenHashMap byId = new Long2IntOpenHashMap(2);

  NewRows(int firstRow) {
    this.firstRow = firstRow;
    byId.defaultReturnValue(NONE);
  }

  int size() {
    return rows.size();
  }

  /** The row that the next one added gets. */
  int nextRow() {
    return firstRow + rows.size();
  }

  int find(long id) {
    return byId.get(id);
  }

  boolean holds(int row) {
    return row >= firstRow;
  }

  Row get(int row) {
    return rows.get(row - firstRow);
  }

  void add(Row row) {
    byId.put(row.node.id(), nextRow());
    rows.add(row);
  }

  List<Row> all() {
    return rows;
  }

  /**
   * A node with its keys resolved.
   *
   * @param numbers by attribute, what each column that holds no strings gets
   * @param strings by attribute, what each column of strings gets
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Row(Change.AddNode node, long[] numbers, String[] strings) {}
}
