package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.Bytes;
import io.kithdb.format.csv.Records;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * Turns pages of the items of lists into pages with one text for each row, in which a semicolon
 * ends each item. A row may go on in the next page.
 */
final class ListJoiner {
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private long rowsLeft;

  /** Whether a row has begun. Its items so far are all of the text. */
  private boolean isInRow;

  ListJoiner(long rows) {
    this.rowsLeft = rows;
  }

  /**
   * The rows that end in a page of items. A null, or an empty list, is there as an empty item.
   *
   * @param repeats 0 for each item that starts a row
   */
  DecodedPage join(DecodedPage items, int[] repeats, boolean isLast) throws IOException {
    IntArrayList bounds = new IntArrayList();
    int start = 0;
    for (int i = 0; i <= items.size; i++) {
      if (isInRow && (i < items.size ? repeats[i] == 0 : isLast)) {
        bounds.add(start);
        start = text.size();
        bounds.add(start);
      }
      if (i < items.size) {
        isInRow = true;
        add(items.bytes, items.bounds[2 * i], items.bounds[2 * i + 1]);
      }
    }
    rowsLeft -= bounds.size() / 2;
    if (isLast ? rowsLeft != 0 : rowsLeft <= 0) {
      throw ParquetFile.damaged("a column of lists does not fit its row group");
    }
    byte[] all = text.toByteArray();
    text.reset();
    text.write(all, start, all.length - start);
    return DecodedPage.ofTexts(Arrays.copyOf(all, start + Bytes.PADDING), bounds.toIntArray());
  }

  private void add(byte[] bytes, int from, int to) throws IOException {
    for (int at = from; at < to; at++) {
      if (bytes[at] == ';') {
        throw new IOException(
            "found "
                + Records.show(new String(bytes, from, to - from, UTF_8))
                + ", expected an item without a semicolon");
      }
    }
    if (from < to) {
      ColumnReader.checkedSize((long) text.size() + to - from);
      text.write(bytes, from, to - from);
      text.write(';');
    }
  }
}
