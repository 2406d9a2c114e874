package io.kithdb.format.parquet;

import io.kithdb.format.csv.Bytes;
import io.kithdb.format.csv.Dates;
import java.io.IOException;
import java.util.Objects;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;

/** Decodes the values of a page, in every encoding but that by a dictionary. */
final class Encodings {
  private static final int INT96_BYTES = 12;
  private static final int JULIAN_DAY_OF_1970 = 2_440_588;

  private Encodings() {}

  /** A page of a size, of which the input holds the first values. */
  static DecodedPage decode(Column column, Encoding encoding, PageInput in, int count, int size)
      throws IOException {
    if (column.isBinary()) {
      int fixed = column.fixedWidth();
      DecodedPage ranges =
          switch (encoding) {
            case PLAIN -> plainTexts(in, fixed, count, size);
            case BYTE_STREAM_SPLIT -> plainTexts(joinStreams(in, fixed, count), fixed, count, size);
            case DELTA_LENGTH_BYTE_ARRAY -> textsAfterLengths(in, count, size);
            case DELTA_BYTE_ARRAY -> textsWithPrefixes(in, count, size);
            default -> throw unknown(encoding);
          };
      return column.holdsTexts() ? ranges : decimals(column, ranges, count);
    }
    long[] values = new long[size];
    if (column.stored() == Type.BOOLEAN) {
      booleans(encoding, in, values, count);
      return DecodedPage.ofNumbers(values);
    }
    int width = column.stored() == Type.INT32 || column.stored() == Type.FLOAT ? 4 : 8;
    if (column.stored() == Type.INT96 && encoding == Encoding.PLAIN) {
      julianTimes(in, values, count);
    } else {
      switch (encoding) {
        case PLAIN -> plainNumbers(in, width, values, count);
        case DELTA_BINARY_PACKED -> deltas(in, width, values, count);
        case BYTE_STREAM_SPLIT -> plainNumbers(joinStreams(in, width, count), width, values, count);
        default -> throw unknown(encoding);
      }
    }
    column.convert(values, count);
    return DecodedPage.ofNumbers(values);
  }

  static IOException unknown(Encoding encoding) {
    return new IOException("found the encoding " + encoding + ", which cannot be read here");
  }

  private static void booleans(Encoding encoding, PageInput in, long[] into, int count)
      throws IOException {
    if (encoding == Encoding.RLE) {
      int[] bits = new int[count];
      in.slice(in.readInt()).readRuns(1, bits, count);
      for (int i = 0; i < count; i++) {
        into[i] = bits[i];
      }
    } else if (encoding == Encoding.PLAIN) {
      for (int i = 0, start = in.take((count + 7L) / 8); i < count; i++) {
        into[i] = in.bytes[start + i / 8] >> i % 8 & 1;
      }
    } else {
      throw unknown(encoding);
    }
  }

  private static void plainNumbers(PageInput in, int width, long[] into, int count) {
    int start = in.take((long) width * count);
    if (width == Long.BYTES) {
      for (int i = 0; i < count; i++) {
        into[i] = in.longAt(start + i * Long.BYTES);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = in.intAt(start + i * Integer.BYTES);
      }
    }
  }

  /** Spark's times are the nanoseconds of the day, then the Julian day. */
  private static void julianTimes(PageInput in, long[] into, int count) {
    for (int i = 0, at = in.take((long) INT96_BYTES * count); i < count; i++, at += INT96_BYTES) {
      into[i] =
          ((long) in.intAt(at + Long.BYTES) - JULIAN_DAY_OF_1970) * Dates.DAY
              + Math.floorDiv(in.longAt(at), 1_000_000L);
    }
  }

  /** Differences wrap round in the width of their type. */
  private static void deltas(PageInput in, int width, long[] into, int count) {
    in.readDeltas(into, count);
    for (int i = 0; width == Integer.BYTES && i < count; i++) {
      into[i] = (int) into[i];
    }
  }

  /** The page has the first byte of each value, then the second of each, and so on. */
  private static PageInput joinStreams(PageInput in, int width, int count) {
    int start = in.take((long) width * count);
    byte[] joined = new byte[width * count];
    for (int stream = 0; stream < width; stream++) {
      for (int i = 0; i < count; i++) {
        joined[i * width + stream] = in.bytes[start + stream * count + i];
      }
    }
    return new PageInput(joined, 0, joined.length);
  }

  private static DecodedPage decimals(Column column, DecodedPage ranges, int count)
      throws IOException {
    long[] values = new long[ranges.size];
    for (int i = 0; i < count; i++) {
      values[i] = column.decimal(ranges.bytes, ranges.bounds[2 * i], ranges.bounds[2 * i + 1]);
    }
    return DecodedPage.ofNumbers(values);
  }

  /** Each value comes after its length, unless all have a fixed one. */
  private static DecodedPage plainTexts(PageInput in, int fixed, int count, int size) {
    int[] bounds = new int[2 * size];
    for (int i = 0; i < count; i++) {
      int length = fixed > 0 ? fixed : in.readInt();
      bounds[2 * i] = in.take(length);
      bounds[2 * i + 1] = bounds[2 * i] + length;
    }
    return DecodedPage.ofTexts(in.bytes, bounds);
  }

  private static DecodedPage textsAfterLengths(PageInput in, int count, int size) {
    long[] lengths = new long[count];
    deltas(in, Integer.BYTES, lengths, count);
    int[] bounds = new int[2 * size];
    for (int i = 0; i < count; i++) {
      bounds[2 * i] = in.take(lengths[i]);
      bounds[2 * i + 1] = bounds[2 * i] + (int) lengths[i];
    }
    return DecodedPage.ofTexts(in.bytes, bounds);
  }

  /** Each text is some bytes of the one before it, and an ending of its own. */
  private static DecodedPage textsWithPrefixes(PageInput in, int count, int size)
      throws IOException {
    long[] shared = new long[count];
    deltas(in, Integer.BYTES, shared, count);
    int[] bounds = textsAfterLengths(in, count, size).bounds;
    long total = 0;
    for (int i = 0; i < count; i++) {
      total += shared[i] + bounds[2 * i + 1] - bounds[2 * i];
    }
    byte[] bytes = new byte[ColumnReader.checkedSize(total) + Bytes.PADDING];
    for (int i = 0, previous = 0, at = 0; i < count; i++) {
      int prefix = Objects.checkIndex((int) shared[i], at - previous + 1);
      int ending = bounds[2 * i + 1] - bounds[2 * i];
      System.arraycopy(bytes, previous, bytes, at, prefix);
      System.arraycopy(in.bytes, bounds[2 * i], bytes, at + prefix, ending);
      previous = at;
      at += prefix + ending;
      bounds[2 * i] = previous;
      bounds[2 * i + 1] = at;
    }
    return DecodedPage.ofTexts(bytes, bounds);
  }
}
