package io.kithdb.store;

import io.kithdb.column.PagedList;
import io.kithdb.column.SortedRows;
import io.kithdb.store.text.TextSegments;
import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The properties, marks and indexes of one table. The columns are numbered as its {@link
 * DynamicSchema} says, and a mark is the value true.
 *
 * @param indexes by the names of their rules
 * @param textIndexes the same
 * @param largest the properties that each have a large share of the table's strings
 */
public record TableValues(
    PagedList<PropertyColumn> properties,
    PagedList<PropertyColumn> marks,
    Map<String, SortedRows> indexes,
    Map<String, TextSegments> textIndexes,
    Footprint footprint,
    IntList largest) {
  /** A property with less than one part in this many of the strings is not among the largest. */
  private static final int LARGE_SHARE = 32;

  public static final TableValues EMPTY =
      new TableValues(
          PagedList.empty(), PagedList.empty(), Map.of(), Map.of(), Footprint.NONE, IntList.of());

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
    Footprint total = footprint.replacing(Footprint.of(property(number)), Footprint.of(column));
    PagedList<PropertyColumn> changed = properties.with(number, column);
    return new TableValues(
        changed,
        marks,
        indexes,
        textIndexes,
        total,
        column.stringBytes() == property(number).stringBytes()
            ? largest
            : IntImmutableList.toList(
                IntStream.concat(
                        largest.intStream().filter(other -> other != number), IntStream.of(number))
                    .filter(
                        each ->
                            changed.get(each).stringBytes() > total.stringBytes() / LARGE_SHARE)));
  }

  public TableValues withMark(int number, PropertyColumn column) {
    return new TableValues(
        properties,
        marks.with(number, column),
        indexes,
        textIndexes,
        footprint.replacing(Footprint.of(mark(number)), Footprint.of(column)),
        largest);
  }

  /**
   * These values once some rows are deleted, whose strings in the largest properties then count as
   * garbage. The others are left to the count of deleted rows, so the cost does not grow with their
   * number.
   */
  public TableValues afterDeleting(int[] rows) {
    TableValues values = this;
    for (int i = 0; i < largest.size(); i++) {
      int number = largest.getInt(i);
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
        textIndexes,
        footprint.replacing(
            Footprint.ofPages(index(name).sizeInBytes()), Footprint.ofPages(rows.sizeInBytes())),
        largest);
  }

  public TextSegments textIndex(String name) {
    return textIndexes.getOrDefault(name, TextSegments.EMPTY);
  }

  /** These values with other segments in a full-text index. One without any is dropped. */
  public TableValues withTextIndex(String name, TextSegments segments) {
    Map<String, TextSegments> changed = new HashMap<>(textIndexes);
    changed.compute(name, (any, old) -> segments.isEmpty() ? null : segments);
    return new TableValues(
        properties,
        marks,
        indexes,
        changed,
        footprint.replacing(Footprint.of(textIndex(name)), Footprint.of(segments)),
        largest);
  }

  private static PropertyColumn column(PagedList<PropertyColumn> columns, int number) {
    return Objects.requireNonNullElse(
        number < 0 ? null : columns.find(number), PropertyColumn.EMPTY);
  }
}
