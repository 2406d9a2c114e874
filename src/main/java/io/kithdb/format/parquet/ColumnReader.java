package io.kithdb.format.parquet;

import io.kithdb.format.csv.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;

/** Reads one column of one row group, a page at a time. For one thread at a time. */
final class ColumnReader {
  private static final int MAX_PAGE_BYTES = 1 << 30;
  private static final int MAX_HEADER_BYTES = 16 << 20;

  private final Column column;
  private final CompressionCodec codec;
  private final InputStream in;
  private final long chunkBytes;
  private final @Nullable ListJoiner lists;
  private final @Nullable ExactValues exact;

  /** Nulls count as values. Outside lists there is one value for each row. */
  private long valuesLeft;

  private @Nullable DecodedPage dictionary;
  private byte[] stored = new byte[0];
  private int[] levels = new int[0];
  private int[] repeats = new int[0];
  private int[] indexes = new int[0];

  /** The stream holds the pages of a chunk with some rows. */
  ColumnReader(Column column, ColumnMetaData chunk, long rows, InputStream in) {
    this.column = column;
    this.codec = chunk.getCodec();
    this.chunkBytes = chunk.getTotal_compressed_size();
    this.valuesLeft = chunk.getNum_values();
    this.lists = column.type() == ColumnType.LIST ? new ListJoiner(rows) : null;
    this.exact = column.type() == ColumnType.EXACT ? new ExactValues(column, rows) : null;
    this.in = in;
  }

  static int checkedSize(long bytes) throws IOException {
    if (bytes < 0 || bytes > MAX_PAGE_BYTES) {
      throw new IOException("found a page of " + bytes + " bytes, outside the limit of 1 GiB");
    }
    return (int) bytes;
  }

  /** The next page that has rows. There must be one. */
  DecodedPage next() throws IOException {
    while (true) {
      PageHeader header = Thrift.decode(new PageHeader(), in, MAX_HEADER_BYTES);
      PageInput body = readBody(header);
      int size = header.getUncompressed_page_size();
      DecodedPage page = null;
      switch (header.getType()) {
        case DICTIONARY_PAGE -> {
          int count = header.getDictionary_page_header().getNum_values();
          require(count >= 0 && count <= size, "a dictionary is too short");
          dictionary =
              Encodings.decode(
                  column, Encoding.PLAIN, Codecs.expand(codec, body, size), count, count);
        }
        case DATA_PAGE -> page = decode(header.getData_page_header(), body, size);
        case DATA_PAGE_V2 -> page = decode(header.getData_page_header_v2(), body, size);
        default -> {} // An index page has no rows.
      }
      if (page != null && page.size > 0) {
        return page;
      }
    }
  }

  private PageInput readBody(PageHeader header) throws IOException {
    int length = header.getCompressed_page_size();
    require(length >= 0 && length <= chunkBytes, "a page is longer than its column");
    if (stored.length < checkedSize(length) + Bytes.PADDING) {
      stored = new byte[length + Bytes.PADDING];
    }
    require(in.readNBytes(stored, 0, length) == length, "a page is longer than its column");
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(stored, 0, length);
      require((int) checksum.getValue() == header.getCrc(), "a page has a wrong checksum");
    }
    return new PageInput(stored, 0, length);
  }

  /** Version 1 compresses the levels with the values. */
  private DecodedPage decode(DataPageHeader header, PageInput body, int size) throws IOException {
    if (column.maxLevel() > 0 && header.getDefinition_level_encoding() != Encoding.RLE) {
      throw Encodings.unknown(header.getDefinition_level_encoding());
    }
    PageInput values = Codecs.expand(codec, body, size);
    PageInput starts = values.slice(column.itemLevel() > 0 ? values.readInt() : 0);
    PageInput nulls = values.slice(column.maxLevel() > 0 ? values.readInt() : 0);
    return toRows(starts, decode(header.getNum_values(), nulls, header.getEncoding(), values));
  }

  private DecodedPage decode(DataPageHeaderV2 header, PageInput body, int size) throws IOException {
    PageInput starts = body.slice(header.getRepetition_levels_byte_length());
    PageInput nulls = body.slice(header.getDefinition_levels_byte_length());
    PageInput values =
        Codecs.expand(
            header.isIs_compressed() ? codec : CompressionCodec.UNCOMPRESSED,
            body,
            size - starts.remaining() - nulls.remaining());
    return toRows(starts, decode(header.getNum_values(), nulls, header.getEncoding(), values));
  }

  /** The repetition levels say which items start a row. */
  private DecodedPage toRows(PageInput starts, DecodedPage values) throws IOException {
    if (values.size == 0) {
      return values;
    } else if (column.itemLevel() > 0) {
      repeats = repeats.length < values.size ? new int[values.size] : repeats;
      starts.readRuns(1, repeats, values.size);
    }
    return exact != null
        ? exact.rows(values, levels, repeats, valuesLeft == 0)
        : lists != null ? lists.join(values, repeats, valuesLeft == 0) : values;
  }

  private DecodedPage decode(int rows, PageInput nulls, Encoding encoding, PageInput values)
      throws IOException {
    require(rows >= 0 && rows <= valuesLeft, "a column has more rows than its row group");
    checkedSize((long) Long.BYTES * rows);
    valuesLeft -= rows;
    int count = column.maxLevel() > 0 ? readLevels(nulls, rows) : rows;
    DecodedPage page;
    if (count == 0) {
      page = Encodings.decode(column, Encoding.PLAIN, values, 0, rows);
    } else if (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY) {
      if (dictionary == null) {
        throw ParquetFile.damaged("a column lacks its dictionary");
      }
      indexes = indexes.length < count ? new int[rows] : indexes;
      values.readRuns(values.readByte(), indexes, count);
      page = dictionary.lookUp(indexes, count, rows);
    } else {
      page = Encodings.decode(column, encoding, values, count, rows);
    }
    if (exact == null) {
      page.spread(levels, count);
    }
    return page;
  }

  /**
   * Counts the values that are not null. Unless the column is exact, they get the level 1 and the
   * others 0.
   */
  private int readLevels(PageInput nulls, int rows) {
    levels = levels.length < rows ? new int[rows] : levels;
    int max = column.maxLevel();
    nulls.readRuns(Integer.SIZE - Integer.numberOfLeadingZeros(max), levels, rows);
    int count = 0;
    for (int row = 0; row < rows; row++) {
      count += levels[row] == max ? 1 : 0;
    }
    for (int row = 0; exact == null && max > 1 && row < rows; row++) {
      levels[row] = levels[row] == max ? 1 : 0;
    }
    return count;
  }

  private static void require(boolean holds, String fault) throws IOException {
    if (!holds) {
      throw ParquetFile.damaged(fault);
    }
  }
}
