package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.Bytes;
import io.kithdb.format.csv.TextColumn;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive rows of a file, as views of its decoded pages. Columns go by the file's order.
 */
public final class RowBlock {
  /** The number that stands for a null. */
  public static final long NULL = DecodedPage.NULL;

  final RowGroupReader group;
  private final long firstRow;
  private final int size;
  private final DecodedPage[] pages;
  private final int[] offsets;

  RowBlock(RowGroupReader group, long firstRow, int size, DecodedPage[] pages, int[] offsets) {
    this.group = group;
    this.firstRow = firstRow;
    this.size = size;
    this.pages = pages;
    this.offsets = offsets;
  }

  /** The number of the first row, where the file's first is 1. */
  public long firstRow() {
    return firstRow;
  }

  public int size() {
    return size;
  }

  public ColumnType type(int column) {
    return group.type(column);
  }

  /** Copies the values of a column that holds no text. */
  public void numbers(int column, long[] into) {
    System.arraycopy(pages[column].numbers, offsets[column], into, 0, size);
  }

  /**
   * The value of a row in a column that is {@link ColumnType#EXACT}. A decimal that no long or
   * double holds is a {@code BigInteger} or a {@code BigDecimal}, and bytes that are no text are a
   * {@code ByteBuffer}.
   */
  public @Nullable Object value(int column, int row) {
    return pages[column].values[offsets[column] + row];
  }

  /** A column of any type as a text file would have it. Only text is not copied. */
  public TextColumn text(int column, TextColumn.Origin origin) {
    DecodedPage page = pages[column];
    if (type(column) == ColumnType.TEXT || type(column) == ColumnType.LIST) {
      return new TextColumn(page.bytes, page.bounds, 2 * offsets[column], 2, size, origin);
    }
    ZoneId zone = type(column) == ColumnType.TIME ? group.zone(column) : ZoneOffset.UTC;
    StringBuilder text = new StringBuilder();
    int[] bounds = new int[size + 1];
    for (int i = 0; i < size; i++) {
      long value = page.numbers[offsets[column] + i];
      if (value != NULL) {
        text.append(
            type(column) == ColumnType.LONG ? value : spell(Instant.ofEpochMilli(value), zone));
      }
      bounds[i + 1] = text.length();
    }
    byte[] bytes = text.append(" ".repeat(Bytes.PADDING)).toString().getBytes(UTF_8);
    return new TextColumn(bytes, bounds, 0, 1, size, origin);
  }

  private static String spell(Instant time, ZoneId zone) {
    ZoneOffset offset = zone.getRules().getOffset(time);
    return (offset.equals(ZoneOffset.UTC) ? time : time.atOffset(offset)).toString();
  }
}
