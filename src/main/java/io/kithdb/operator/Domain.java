package io.kithdb.operator;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.Work;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.snb.batch.Batch;
import io.kithdb.snb.batch.Batches;
import io.kithdb.snb.batch.ListOrigin;

/** The table that an operator's rows belong to, as far as it can be told without keeping it. */
record Domain(Class<?> type, int rowLimit) {
  static Domain of(Table table) {
    return new Domain(table.getClass(), table.rowLimit());
  }

  /** A batch of some persons, each once. */
  static Batch persons(Work work, int[] rows) {
    Persons persons = work.graph().persons();
    Domain domain = of(persons);
    for (int row : rows) {
      domain.check(row);
    }
    return Batches.of(work, rows).distinct(persons);
  }

  int check(int row) {
    if (row < 0 || row >= rowLimit) {
      throw new IndexOutOfBoundsException("no row " + row + " in a table of " + rowLimit + " rows");
    }
    return row;
  }

  void check(Rows rows) {
    if (!ListOrigin.mayBeOf(rows, rowLimit)) {
      throw new IllegalArgumentException("the list holds rows of another table");
    }
  }

  int checkUnlessNone(int row) {
    return row == NONE ? row : check(row);
  }

  void requireSame(Domain other) {
    if (type != other.type || rowLimit != other.rowLimit) {
      throw new IllegalArgumentException("the two hold rows of different tables");
    }
  }
}
