package io.kithdb.format.parquet;

import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** Hands out the rows of one row group in blocks. Threads take turns. */
final class RowGroupReader {
  /** About as many rows as a block of text has. */
  private static final int BLOCK_ROWS = 1 << 13;

  private final ParquetFile file;
  private final RowGroup group;
  private final int[] wanted;
  private final long endRow;
  private long row;

  // By the column's place in the file. Only the wanted ones are set.
  private final ColumnReader[] readers;
  private final DecodedPage[] pages;
  private final int[] offsets;

  RowGroupReader(ParquetFile file, RowGroup group, long firstRow, int[] wanted) {
    this.file = file;
    this.group = group;
    this.wanted = wanted;
    this.row = firstRow;
    this.endRow = firstRow + group.getNum_rows();
    this.readers = new ColumnReader[file.names().size()];
    this.pages = new DecodedPage[readers.length];
    this.offsets = new int[readers.length];
  }

  ColumnType type(int column) {
    return file.type(column);
  }

  ZoneId zone(int column) {
    return file.zone(column);
  }

  /** The next block, or null at the end. A block ends where a page of any column does. */
  synchronized @Nullable RowBlock next() {
    if (row >= endRow) {
      Arrays.fill(readers, null);
      Arrays.fill(pages, null);
      return null;
    }
    int size = (int) Math.min(BLOCK_ROWS, endRow - row);
    for (int column : wanted) {
      if (pages[column] == null || offsets[column] == pages[column].size) {
        turnPage(column);
      }
      size = Math.min(size, pages[column].size - offsets[column]);
    }
    RowBlock block = new RowBlock(this, row, size, pages.clone(), offsets.clone());
    for (int column : wanted) {
      offsets[column] += size;
    }
    row += size;
    return block;
  }

  private void turnPage(int column) {
    try {
      if (readers[column] == null) {
        readers[column] = file.open(group, column);
      }
      pages[column] = readers[column].next();
      offsets[column] = 0;
    } catch (IOException | RuntimeException e) {
      // Other threads must not read on from the middle of a page.
      long failed = row;
      row = endRow;
      throw file.error(failed, column, e);
    }
  }
}
