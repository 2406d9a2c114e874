package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.ListSyntax;
import io.kithdb.format.csv.TextColumn;
import java.util.List;
import java.util.function.Supplier;

/**
 * What one file's column of emails or languages shows about its notation. A cell that looks like a
 * list is one only if the whole column is written in that way.
 */
final class ListColumn {
  private long lists;
  private long others;
  private boolean hasSemicolons;
  private boolean leavesOneItemBare;

  /** Each cell's items with semicolons between them. The column is asked for only in doubt. */
  static String[] read(TextColumn cells, Supplier<ListColumn> column) {
    String[] strings = new String[cells.size()];
    for (int i = 0; i < strings.length; i++) {
      strings[i] = cells.text(i);
      List<String> items = ListSyntax.parse(strings[i]);
      if (items != null && column.get().holdsLists()) {
        if (items.stream().anyMatch(item -> item.contains(";"))) {
          throw cells.unexpected(i, "a list whose items have no semicolon");
        }
        strings[i] = String.join(";", items);
      }
    }
    return strings;
  }

  void add(String cell) {
    if (ListSyntax.parse(cell) != null) {
      lists++;
      leavesOneItemBare |= ListSyntax.leavesOneItemBare(cell);
    } else if (!cell.isEmpty()) {
      others++;
      hasSemicolons |= cell.contains(";");
    }
  }

  private boolean holdsLists() {
    return !hasSemicolons && (leavesOneItemBare || lists > others);
  }
}
