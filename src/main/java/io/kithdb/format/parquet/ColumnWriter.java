package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Gathers the values of one column for a page, in the plain encoding. */
final class ColumnWriter {
  final SchemaElement element;
  private final ColumnType type;
  private final BitSet present = new BitSet();
  private ByteBuffer values = buffer(256);
  private int rows;

  /** The booleans of the page, which take a bit each. */
  private int booleans;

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
      case EXACT_TIME, LOCAL_TIME ->
          element
              .setType(Type.INT64)
              .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
              .setLogicalType(
                  LogicalType.TIMESTAMP(
                      new TimestampType(
                          type == ColumnType.EXACT_TIME, TimeUnit.MICROS(new MicroSeconds()))));
      case TIME_OF_DAY ->
          element
              .setType(Type.INT64)
              .setConverted_type(ConvertedType.TIME_MICROS)
              .setLogicalType(
                  LogicalType.TIME(new TimeType(false, TimeUnit.MICROS(new MicroSeconds()))));
      case DOUBLE -> element.setType(Type.DOUBLE);
      case BOOLEAN -> element.setType(Type.BOOLEAN);
      case INT -> element.setType(Type.INT32);
      case LONG -> element.setType(Type.INT64);
      default -> throw new IllegalArgumentException("the column " + name + " has no type");
    }
  }

  /**
   * Adds a value or a null.
   *
   * @throws ArithmeticException if a time lies too far off for the column
   */
  void add(@Nullable Object value) {
    if (value != null) {
      present.set(rows);
      switch (type) {
        case TEXT -> {
          byte[] text = ((String) value).getBytes(UTF_8);
          room(Integer.BYTES + text.length).putInt(text.length).put(text);
        }
        case TIME -> room(Long.BYTES).putLong(((Instant) value).toEpochMilli());
        case DAY -> room(Integer.BYTES).putInt(Math.toIntExact(((LocalDate) value).toEpochDay()));
        case EXACT_TIME -> room(Long.BYTES).putLong(micros((Instant) value));
        case LOCAL_TIME ->
            room(Long.BYTES).putLong(micros(((LocalDateTime) value).toInstant(ZoneOffset.UTC)));
        case TIME_OF_DAY -> room(Long.BYTES).putLong(((LocalTime) value).toNanoOfDay() / 1000);
        case DOUBLE -> room(Double.BYTES).putDouble(((Number) value).doubleValue());
        case BOOLEAN -> addBit((Boolean) value);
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
    booleans = 0;
    rows = 0;
    return Arrays.copyOf(page.array(), page.position());
  }

  private static long micros(Instant time) {
    return Math.addExact(
        Math.multiplyExact(time.getEpochSecond(), 1_000_000), time.getNano() / 1000);
  }

  private void addBit(boolean value) {
    int bit = booleans++ % Byte.SIZE;
    if (bit == 0) {
      room(1).put((byte) 0);
    }
    int last = values.position() - 1;
    values.put(last, (byte) (values.get(last) | (value ? 1 << bit : 0)));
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
