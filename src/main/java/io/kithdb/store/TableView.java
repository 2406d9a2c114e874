package io.kithdb.store;

import io.kithdb.column.Addresses;
import io.kithdb.column.ColumnTable;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import java.util.Objects;

/** What the read views of all tables share. */
abstract class TableView implements Table {
  final Version version;
  final ColumnTable table;

  TableView(Version version, Domain domain) {
    this.version = version;
    this.table = version.table(domain);
  }

  @Override
  public final int count() {
    return table.rows() - table.deletedRows();
  }

  @Override
  public final int rowLimit() {
    return table.rows();
  }

  @Override
  public final int find(long id) {
    return table.find(id);
  }

  @Override
  public final long id(int row) {
    return table.ids()[row];
  }

  @Override
  public final int positions() {
    return table.rows();
  }

  @Override
  public final void forEachRun(int from, int to, RunConsumer consumer) {
    Objects.checkFromToIndex(from, to, positions());
    WindowView.liveRuns(table, from, to, consumer);
  }

  final int value(Column column, int row) {
    return column.in(table)[row];
  }

  final String word(Column column, int row) {
    return version.words().word(value(column, row));
  }

  final String text(Column column, int row) {
    return version.text().get(value(column, row));
  }

  final String address(Column column, int row) {
    return Addresses.unpack(value(column, row), version.words());
  }

  final Rows named(Relation index, String name) {
    return version.list(index, version.words().find(name));
  }

  final int onlyNamed(Relation index, String name) {
    Rows rows = named(index, name);
    return rows.size() == 0 ? NONE : rows.get(0);
  }
}
