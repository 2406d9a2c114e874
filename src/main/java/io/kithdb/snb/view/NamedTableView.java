package io.kithdb.snb.view;

import io.kithdb.graph.NamedTable;
import io.kithdb.schema.Attribute;
import io.kithdb.store.StoredColumn;
import io.kithdb.store.Version;
import io.kithdb.store.view.TableView;

/** What the read views of the tables with a name and a URL share. */
abstract class NamedTableView extends TableView implements NamedTable {
  private final StoredColumn names;
  private final Attribute urls;

  NamedTableView(Version version, Attribute names, Attribute urls) {
    super(version, names.table());
    this.names = version.column(names);
    this.urls = urls;
  }

  @Override
  public final String name(int row) {
    return names.word(row);
  }

  @Override
  public final String url(int row) {
    return string(urls, row);
  }
}
