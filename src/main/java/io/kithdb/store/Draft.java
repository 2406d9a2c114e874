package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Addresses;
import io.kithdb.column.ColumnTable;
import io.kithdb.column.TextHeap;

/**
 * The next version, while the writer makes it. It keeps mirrors and indexes in step with each row
 * and edge, sees its own changes, and checks nothing.
 */
final class Draft {
  private final Version base;
  private final ColumnTable[] tables;
  private final DraftLists lists;
  private final TextHeap.Appender text;
  private final long textMark;
  private final int wordMark;

  Draft(Version base, DraftLists lists, TextHeap.Appender text) {
    this.base = base;
    this.tables = base.copyOfTables();
    this.lists = lists;
    this.text = text;
    this.textMark = text.mark();
    this.wordMark = base.words().size();
  }

  Version finish() {
    return base.next(tables, lists.finish());
  }

  /** Leaves no trace of the draft. Any draft made on top of it must be rolled back first. */
  void rollBack() {
    lists.rollBack();
    text.reset(textMark);
    base.words().truncate(wordMark);
  }

  int find(Endpoint endpoint, long id) {
    return endpoint.find(table(endpoint.table()), id);
  }

  boolean isDeleted(Domain table, int row) {
    return table(table).isDeleted(row);
  }

  int get(Column column, int row) {
    return column.in(table(column.table()))[row];
  }

  String getText(Column column, int row) {
    return base.text().get(get(column, row));
  }

  /** A list as it is now. Any edit of that list invalidates the result. */
  EdgeList list(Relation relation, int node) {
    return lists.list(relation, node);
  }

  EdgeList named(Relation index, String name) {
    return list(index, base.words().find(name));
  }

  boolean hasEdge(Relation relation, int source, int target) {
    return lists.hasEdge(relation, source, target);
  }

  /** The int that stands for a string in a domain. */
  int encode(Domain domain, String value) {
    return switch (domain) {
      case WORD -> base.words().intern(value);
      case TEXT -> text.add(value);
      case ADDRESS -> Addresses.pack(value, base.words());
      default -> throw new IllegalArgumentException(domain + " holds no strings");
    };
  }

  /** Adds a row. The caller sets all its columns and then calls {@link #index}. */
  int addRow(Domain table, long id, long date) {
    return writable(table).append(id, date);
  }

  void set(Column column, int row, int value) {
    column.in(table(column.table()))[row] = value;
  }

  void set(Column column, int row, String value) {
    set(column, row, encode(column.domain(), value));
  }

  void index(Domain table, int row) {
    for (Relation index : Relation.indexesOf(table)) {
      int key = index.key(table(table), row);
      if (key != NONE) {
        add(index, key, row, index.partner(table(table), row));
      }
    }
  }

  /** Deletes a row whose edges are gone. */
  void deleteRow(Domain table, int row) {
    for (Relation index : Relation.indexesOf(table)) {
      remove(index, index.key(table(table), row), row);
    }
    writable(table).delete(row);
  }

  void link(Relation relation, int source, int target, long payload) {
    add(relation, source, target, payload);
    Relation mirror = relation.mirror();
    if (mirror != null) {
      add(mirror, target, source, payload);
    }
    if (relation == Relation.LIKERS) {
      add(Relation.ADMIRERS, get(Column.MESSAGE_CREATOR, source), target, 0);
    }
  }

  /** Removes an edge that exists. Either end may have been cleared already. */
  void unlink(Relation relation, int source, int target) {
    remove(relation, source, target);
    Relation mirror = relation.mirror();
    if (mirror != null) {
      remove(mirror, target, source);
    }
    if (relation == Relation.LIKERS) {
      remove(Relation.ADMIRERS, get(Column.MESSAGE_CREATOR, source), target);
    } else if (relation == Relation.MEMBERSHIPS) {
      Minorities.memberLeft(this, target);
    }
  }

  /** Empties one list, leaving its mirror alone, and returns what it held. */
  int[] clear(Relation relation, int node) {
    int[] targets = list(relation, node).toArray();
    if (targets.length > 0) {
      lists.remove(relation, node, 0, targets.length);
    }
    return targets;
  }

  private void add(Relation relation, int node, int target, long payload) {
    if (belongsLast(relation, target)) {
      lists.append(relation, node, target, payload);
    } else {
      lists.insert(relation, node, endOfDate(list(relation, node), target), target, payload);
    }
  }

  private void remove(Relation relation, int node, int target) {
    EdgeList list = list(relation, node);
    int index =
        list.lastIndexOf(
            target, belongsLast(relation, target) ? list.size() : endOfDate(list, target));
    if (index >= 0) {
      lists.remove(relation, node, index, index + 1);
    }
  }

  /** Whether a target may stand at the end of any list of a relation. */
  private boolean belongsLast(Relation relation, int target) {
    ColumnTable messages = table(Domain.MESSAGE);
    return !relation.isInCreationOrder()
        || (target == messages.rows() - 1 && messages.orderedRows() == messages.rows());
  }

  /** The index after the messages of a list that are no later than a given one. */
  private int endOfDate(EdgeList list, int target) {
    long[] dates = table(Domain.MESSAGE).dates();
    int high = list.size();
    int low = high > 0 && dates[list.get(high - 1)] <= dates[target] ? high : 0;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (dates[list.get(middle)] <= dates[target]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  ColumnTable table(Domain table) {
    return tables[table.ordinal()];
  }

  private ColumnTable writable(Domain table) {
    if (table(table) == base.table(table)) {
      tables[table.ordinal()] = table(table).fork();
    }
    return table(table);
  }
}
