package io.kithdb.store.view;

import io.kithdb.column.LongColumn;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Window;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.Version;

/** The rows of a table whose nodes have creation dates. */
public class DatedTableView extends TableView implements DatedTable {
  private final LongColumn dates;

  protected DatedTableView(Version version, NodeTable name) {
    super(version, name);
    this.dates = rows.dates();
  }

  @Override
  public final long creationDate(int row) {
    return dates.get(row);
  }

  @Override
  public final Window createdBetween(long from, long to) {
    return new WindowView(rows, from, Math.max(from, to));
  }
}
