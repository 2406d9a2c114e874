package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** Gathers the values of one column for a page, in the plain encoding. */
final class ColumnWriter {
  final SchemaElement element;
  private final ColumnType type;
  private final BitSet present = new BitSet();
  private ByteBuffer values = buffer(256);
  private int rows;

  ColumnWriter(String name, ColumnType type) {
    this.type = type;
    this.element = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
    switch (type) {
      case TEXT ->
          element
              .setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case TIME ->
          element
              .setType(Type.INT64)
              .setConverted_type(ConvertedType.TIMESTAMP_MILLIS)
              .setLogicalType(
                  LogicalType.TIMESTAMP(
                      new TimestampType(true, TimeUnit.MILLIS(new MilliSeconds()))));
      case DAY ->
          element
              .setType(Type.INT32)
              .setConverted_type(ConvertedType.DATE)
              .setLogicalType(LogicalType.DATE(new DateType()));
      case INT -> element.setType(Type.INT32);
      case LONG -> element.setType(Type.INT64);
      default -> throw new IllegalArgumentException("the column " + name + " has no type");
    }
  }

  /** Adds a value, or a null for the empty string. */
  void add(Object value) {
    if (!"".equals(value)) {
      present.set(rows);
      switch (type) {
        case TEXT -> {
          byte[] text = ((String) value).getBytes(UTF_8);
          room(Integer.BYTES + text.length).putInt(text.length).put(text);
        }
        case TIME -> room(Long.BYTES).putLong(((Instant) value).toEpochMilli());
        case DAY -> room(Integer.BYTES).putInt((int) ((LocalDate) value).toEpochDay());
        case INT -> room(Integer.BYTES).putInt(((Number) value).intValue());
        default -> room(Long.BYTES).putLong(((Number) value).longValue());
      }
    }
    rows++;
  }

  int bytes() {
    return values.position();
  }

  /** Ends the page: the length of its levels, the levels as one run of packed bits, the values. */
  byte[] takePage() {
    int groups = (rows + 7) / 8;
    ByteBuffer page = buffer(Integer.BYTES + 5 + groups + bytes()).position(Integer.BYTES);
    int header = groups << 1 | 1;
    for (; header >= 0x80; header >>>= 7) {
      page.put((byte) (header | 0x80));
    }
    page.put((byte) header).put(Arrays.copyOf(present.toByteArray(), groups));
    page.putInt(0, page.position() - Integer.BYTES).put(values.flip());
    values.clear();
    present.clear();
    rows = 0;
    return Arrays.copyOf(page.array(), page.position());
  }

  private ByteBuffer room(int bytes) {
    if (values.remaining() < bytes) {
      values = buffer(2 * values.position() + bytes).put(values.flip());
    }
    return values;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
