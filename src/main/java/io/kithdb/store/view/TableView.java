package io.kithdb.store.view;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import java.util.Objects;

/** The rows of a table. The typed views of a schema add its columns and lists. */
public class TableView implements Table {
  protected final Version version;
  protected final RowDirectory rows;
  private final StoredTable table;
  private final LongColumn ids;

  protected TableView(Version version, NodeTable name) {
    this.version = version;
    this.table = version.table(name);
    this.rows = table.rows();
    this.ids = rows.ids();
  }

  /** The view of a table, which is a {@link DatedTable} if its nodes have dates. */
  public static TableView of(Version version, NodeTable table) {
    return table.isDated() ? new DatedTableView(version, table) : new TableView(version, table);
  }

  /** The state that this is a view of, for operators that read a batch at a time. */
  public final Version version() {
    return version;
  }

  public final StoredTable stored() {
    return table;
  }

  @Override
  public final int count() {
    return rows.rows() - rows.deleted().count();
  }

  @Override
  public final int rowLimit() {
    return ids.size();
  }

  @Override
  public final int find(long id) {
    return rows.find(id);
  }

  @Override
  public final long id(int row) {
    return ids.get(row);
  }

  @Override
  public final int positions() {
    return ids.size();
  }

  @Override
  public final void forEachRun(int from, int to, RunConsumer consumer) {
    Objects.checkFromToIndex(from, to, positions());
    WindowView.liveRuns(rows.deleted(), from, to, consumer);
  }

  protected final int value(Attribute attribute, int row) {
    return table.values(attribute).getInt(row);
  }

  protected final String string(Attribute attribute, int row) {
    return table.string(attribute, row);
  }

  public final EdgeList list(Relation relation, int node) {
    return EdgeList.of(version, relation, node);
  }

  /** The rows of an index by a word. */
  protected final EdgeList named(Relation index, String name) {
    Objects.requireNonNull(name, "name");
    return list(index, table.column(index.listing().path().get(0)).words().find(name));
  }

  protected final int onlyNamed(Relation index, String name) {
    Rows named = named(index, name);
    return named.size() == 0 ? NONE : named.get(0);
  }
}
