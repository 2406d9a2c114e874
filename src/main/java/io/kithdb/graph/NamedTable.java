package io.kithdb.graph;

/** A table whose nodes have a name and a URL. */
public interface NamedTable extends Table {
  String name(int row);

  String url(int row);

  /** Ascending order of name, by code point. */
  default RowOrder byName() {
    return RowOrder.byText(this::name);
  }
}
