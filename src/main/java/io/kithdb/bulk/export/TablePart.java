package io.kithdb.bulk.export;

import io.kithdb.bulk.export.ExportedTable.ElementSink;
import io.kithdb.bulk.export.ExportedTable.ExportedElement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.RoaringBitmap;

/** Rows of a table in which each property has one type, so that they can share a file. */
final class TablePart {
  final ExportedTable table;
  final Map<String, PropertyShape> columns = new LinkedHashMap<>();
  private final RoaringBitmap rows = new RoaringBitmap();

  private TablePart(ExportedTable table) {
    this.table = table;
  }

  /**
   * Puts each row of a table into the first part that it agrees with. An empty table has no part.
   *
   * @param observer is shown each element
   */
  static List<TablePart> split(ExportedTable table, ElementSink observer) throws IOException {
    List<TablePart> parts = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      int current = row;
      table
          .source()
          .read(
              row,
              element -> {
                observer.accept(element);
                partFor(table, element, parts).add(current, element);
              });
    }
    return parts;
  }

  void forEach(ElementSink sink) throws IOException {
    for (int row : rows) {
      table.source().read(row, sink);
    }
  }

  private static TablePart partFor(
      ExportedTable table, ExportedElement element, List<TablePart> parts) {
    for (TablePart part : parts) {
      if (part.takes(element)) {
        return part;
      }
    }
    TablePart added = new TablePart(table);
    parts.add(added);
    return added;
  }

  private boolean takes(ExportedElement element) {
    for (Map.Entry<String, Object> property : element.properties().entrySet()) {
      PropertyShape known = columns.get(property.getKey());
      if (known != null && !known.agreesWith(PropertyShape.of(property.getValue()))) {
        return false;
      }
    }
    return true;
  }

  private void add(int row, ExportedElement element) {
    rows.add(row);
    element
        .properties()
        .forEach((name, value) -> columns.merge(name, PropertyShape.of(value), PropertyShape::and));
  }
}
