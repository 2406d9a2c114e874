package io.kithdb.store;

import static io.kithdb.column.Permutations.gather;

import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.CsrBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds a whole index, with the entries that {@link Relation#key} and {@link Relation#partner}
 * give row by row. It works a column at a time, in loops whose cache misses overlap.
 */
final class IndexBuilder {
  private final ColumnTable table;
  private final CsrBuilder lists;

  private IndexBuilder(ColumnTable table, CsrBuilder lists) {
    this.table = table;
    this.lists = lists;
  }

  static Csr build(Relation index, ColumnTable table, CsrBuilder lists) {
    IndexBuilder builder = new IndexBuilder(table, lists);
    int[] keys = index.indexed().in(table);
    return switch (index) {
      case POSTS -> builder.byKey(keys, builder.liveRows(builder.parents(), false));
      case COMMENTS -> builder.replies(keys, true);
      case REPLIES_RECEIVED -> builder.replies(keys, false);
      default -> builder.byKey(keys, builder.liveRows(keys, true));
    };
  }

  private Csr byKey(int[] keys, int[] rows) {
    return group(gather(keys, rows), rows, null);
  }

  private Csr replies(int[] creators, boolean byAuthor) {
    int[] comments = liveRows(parents(), true);
    int[] authors = gather(creators, comments);
    int[] addressees = gather(creators, gather(parents(), comments));
    return byAuthor ? group(authors, comments, addressees) : group(addressees, comments, authors);
  }

  private Csr group(int[] keys, int[] rows, int @Nullable [] partners) {
    for (int key : keys) {
      lists.count(key, 1);
    }
    lists.allocate();
    for (int i = 0; i < rows.length; i++) {
      lists.add(keys[i], rows[i], partners == null ? 0 : partners[i]);
    }
    return lists.build();
  }

  /** The live rows at which a column has a value, or those at which it has none. */
  private int[] liveRows(int[] column, boolean withValue) {
    int[] rows = new int[table.rows()];
    int flip = withValue ? -1 : 0;
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += table.isDeleted(row) ? 0 : (column[row] ^ flip) >>> 31;
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  private int[] parents() {
    return Column.MESSAGE_PARENT.in(table);
  }
}
