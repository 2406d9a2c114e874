package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Schema;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/** The rows that a draft adds to one table. They have their final row numbers already. */
final class NewRows {
  private final int firstRow;
  private final int stringColumns;
  private final int numberColumns;
  private final List<Attribute> attributes;
  private final LongArrayList ids = new LongArrayList(1);
  private final LongArrayList dates = new LongArrayList(1);

  /** For each node and each attribute that holds strings, its string or the empty one. */
  private final List<String> strings;

  private final Long2IntOpenHashMap byId = new Long2IntOpenHashMap(2);

  /** For each node and each other attribute, the row that a key names, or a number's own value. */
  private final LongArrayList numbers;

  NewRows(Schema schema, NodeTable table, int firstRow) {
    this.firstRow = firstRow;
    this.attributes = schema.attributes(table);
    this.stringColumns = schema.stringColumns(table);
    this.numberColumns = attributes.size() - stringColumns;
    this.strings = new ArrayList<>(stringColumns);
    this.numbers = new LongArrayList(numberColumns);
    byId.defaultReturnValue(NONE);
  }

  int size() {
    return ids.size();
  }

  /** The row that the next one added gets. */
  int nextRow() {
    return firstRow + ids.size();
  }

  int find(long id) {
    return byId.get(id);
  }

  /** The place of a row among these; negative for an older row. */
  int indexOf(int row) {
    return row - firstRow;
  }

  long id(int index) {
    return ids.getLong(index);
  }

  long date(int index) {
    return dates.getLong(index);
  }

  String string(Attribute attribute, int index) {
    return strings.get(index * stringColumns + attribute.indexAmongAlike());
  }

  /**
   * What was given for an attribute that holds no strings. Inherited values come when the rows are
   * built.
   */
  long number(Attribute attribute, int index) {
    return numbers.getLong(index * numberColumns + attribute.indexAmongAlike());
  }

  /** Copies the values while they are in the cache, since each column is later built by itself. */
  void add(Change.AddNode node, long[] resolved) {
    byId.put(node.id(), nextRow());
    ids.add(node.id());
    dates.add(node.date());
    for (int i = 0; i < resolved.length; i++) {
      if (attributes.get(i).type().isString()) {
        strings.add(node.values().string(attributes.get(i)));
      } else {
        numbers.add(resolved[i]);
      }
    }
  }
}
