package io.kithdb.store;

import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Window;

/** What the read views of persons, forums and messages share. */
abstract class DatedTableView extends TableView implements DatedTable {
  private final long[] dates;

  DatedTableView(Version version, Domain domain) {
    super(version, domain);
    this.dates = table.dates();
  }

  @Override
  public final long creationDate(int row) {
    return dates[row];
  }

  @Override
  public final Window createdBetween(long from, long to) {
    return new WindowView(table, from, Math.max(from, to));
  }
}
