package io.kithdb.snb.batch;

import io.kithdb.graph.NamedTable;
import io.kithdb.graph.RowOrder;
import io.kithdb.graph.Table;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A key that settles ties in an {@link Order}. It is ascending and looks at a tuple's row, unless
 * it is told otherwise.
 */
public final class Tie {
  final @Nullable Table ids;
  final @Nullable IntFunction<String> text;
  final @Nullable RowOrder custom;
  final boolean ofKey;
  final boolean descending;

  private Tie(
      @Nullable Table ids,
      @Nullable IntFunction<String> text,
      @Nullable RowOrder custom,
      boolean ofKey,
      boolean descending) {
    this.ids = ids;
    this.text = text;
    this.custom = custom;
    this.ofKey = ofKey;
    this.descending = descending;
  }

  /** By external id. */
  public static Tie id(Table table) {
    return new Tie(table, null, null, false, false);
  }

  /** By name, in the order of code points. */
  public static Tie name(NamedTable table) {
    return text(table::name);
  }

  /** By a text, in the order of code points. It is decoded only for tuples that tie. */
  public static Tie text(IntFunction<String> text) {
    return new Tie(null, text, null, false, false);
  }

  /** By any order of rows. */
  public static Tie of(RowOrder order) {
    return new Tie(null, null, order, false, false);
  }

  /** The same, looking at a tuple's key. */
  public Tie ofKey() {
    return new Tie(ids, text, custom, true, descending);
  }

  /** The same, in the opposite direction. */
  public Tie descending() {
    return new Tie(ids, text, custom, ofKey, true);
  }
}
