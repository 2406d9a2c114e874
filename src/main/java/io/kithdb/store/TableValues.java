package io.kithdb.store;

import io.kithdb.column.PagedList;
import io.kithdb.column.SortedRows;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The properties, marks and indexes of one table. The columns are numbered as its {@link
 * DynamicSchema} says, and a mark is the value true.
 *
 * @param indexes by the names of their rules
 */
public record TableValues(
    PagedList<PropertyColumn> properties,
    PagedList<PropertyColumn> marks,
    Map<String, SortedRows> indexes,
    Footprint footprint) {
  public static final TableValues EMPTY =
      new TableValues(PagedList.empty(), PagedList.empty(), Map.of(), Footprint.NONE);

  /** The column with a number; empty for -1. */
  public PropertyColumn property(int number) {
    return column(properties, number);
  }

  public PropertyColumn mark(int number) {
    return column(marks, number);
  }

  public SortedRows index(String name) {
    return indexes.getOrDefault(name, SortedRows.EMPTY);
  }

  public TableValues withProperty(int number, PropertyColumn column) {
    return new TableValues(
        properties.with(number, column),
        marks,
        indexes,
        footprint.replacing(Footprint.of(property(number)), Footprint.of(column)));
  }

  public TableValues withMark(int number, PropertyColumn column) {
    return new TableValues(
        properties,
        marks.with(number, column),
        indexes,
        footprint.replacing(Footprint.of(mark(number)), Footprint.of(column)));
  }

  /** These values once some rows are deleted, whose strings then count as garbage. */
  public TableValues afterDeleting(int[] rows) {
    TableValues values = this;
    for (int number = 0; number < properties.size(); number++) {
      PropertyColumn column = property(number).afterDeleting(rows);
      values =
          column.staleBytes() == property(number).staleBytes()
              ? values
              : values.withProperty(number, column);
    }
    return values;
  }

  /** These values with other rows in an index. One without rows is dropped. */
  public TableValues withIndex(String name, SortedRows rows) {
    Map<String, SortedRows> changed = new HashMap<>(indexes);
    changed.compute(name, (any, old) -> rows.size() == 0 ? null : rows);
    return new TableValues(
        properties,
        marks,
        changed,
        footprint.replacing(
            Footprint.ofPages(index(name).sizeInBytes()), Footprint.ofPages(rows.sizeInBytes())));
  }

  private static PropertyColumn column(PagedList<PropertyColumn> columns, int number) {
    return Objects.requireNonNullElse(
        number < 0 ? null : columns.find(number), PropertyColumn.EMPTY);
  }
}
