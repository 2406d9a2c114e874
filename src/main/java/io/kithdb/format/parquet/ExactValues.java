package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.format.csv.Bytes;
import io.kithdb.value.DurationValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * Turns the pages of a column that is {@link ColumnType#EXACT} into pages with an object for each
 * row. A list may go on in the next page.
 */
final class ExactValues {
  private final Column column;
  private final LogicalType logical;
  private long rowsLeft;
  private boolean isInRow;

  /** The items so far of the row that has begun, unless that is null. */
  private @Nullable List<@Nullable Object> items;

  ExactValues(Column column, long rows) {
    this.column = column;
    this.logical =
        column.element().isSetLogicalType() ? column.element().getLogicalType() : new LogicalType();
    this.rowsLeft = rows;
  }

  /**
   * The rows that end in a page.
   *
   * @param page has the values that are not null at its start
   * @param levels the definition level of each entry
   * @param repeats for lists, 0 for each entry that starts a row
   */
  DecodedPage rows(DecodedPage page, int[] levels, int[] repeats, boolean isLast)
      throws IOException {
    List<@Nullable Object> rows = new ArrayList<>(page.size);
    for (int i = 0, next = 0; i < page.size; i++) {
      int level = column.maxLevel() == 0 ? 0 : levels[i];
      Object value = level == column.maxLevel() ? value(page, next++) : null;
      if (column.itemLevel() == 0) {
        rows.add(value);
        continue;
      } else if (repeats[i] == 0) {
        endRow(rows);
        isInRow = true;
        items = level < column.itemLevel() - 1 ? null : new ArrayList<>();
      }
      if (items != null && level >= column.itemLevel()) {
        items.add(value);
      }
    }
    if (isLast) {
      endRow(rows);
    }
    rowsLeft -= rows.size();
    if (isLast ? rowsLeft != 0 : rowsLeft <= 0) {
      throw ParquetFile.damaged("a column does not fit its row group");
    }
    return DecodedPage.ofValues(rows.toArray());
  }

  private void endRow(List<@Nullable Object> rows) {
    if (isInRow) {
      rows.add(items);
    }
  }

  private Object value(DecodedPage page, int index) throws IOException {
    boolean isDecimal =
        logical.isSetDECIMAL() || column.element().getConverted_type() == ConvertedType.DECIMAL;
    if (!column.holdsTexts()) {
      return isDecimal
          ? decimal(BigInteger.valueOf(page.numbers[index]))
          : number(page.numbers[index]);
    }
    int from = page.bounds[2 * index];
    int length = page.bounds[2 * index + 1] - from;
    ByteBuffer bytes = ByteBuffer.wrap(page.bytes, from, length);
    if (isDecimal) {
      return decimal(new BigInteger(page.bytes, from, length));
    } else if (logical.isSetUUID()) {
      return new UUID(bytes.getLong(), bytes.getLong()).toString();
    } else if (column.element().getConverted_type() == ConvertedType.INTERVAL) {
      return interval(bytes.order(ByteOrder.LITTLE_ENDIAN));
    } else if (!Bytes.isUtf8(page.bytes, from, from + length)) {
      return bytes.asReadOnlyBuffer();
    }
    return new String(page.bytes, from, length, UTF_8);
  }

  /** Months, days and milliseconds, each without a sign. */
  private static DurationValue interval(ByteBuffer bytes) {
    long months = Integer.toUnsignedLong(bytes.getInt());
    long days = Integer.toUnsignedLong(bytes.getInt());
    return DurationValue.of(months, days, 0, Integer.toUnsignedLong(bytes.getInt()) * 1_000_000);
  }

  /** A float or an integer, if one has all its digits. */
  private Object decimal(BigInteger unscaled) {
    BigDecimal value = new BigDecimal(unscaled, column.scale());
    double real = value.doubleValue();
    boolean isFloat = Double.isFinite(real) && BigDecimal.valueOf(real).compareTo(value) == 0;
    if ((column.scale() == 0 || !isFloat || Math.abs(real) >= 0x1p53)
        && value.stripTrailingZeros().scale() <= 0) {
      BigInteger whole = value.toBigInteger();
      return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : whole;
    }
    return isFloat ? (Object) real : value;
  }

  private Object number(long stored) throws IOException {
    ConvertedType converted = column.element().getConverted_type();
    long units = Column.unitsInMilli(column.element());
    if (units > 0) {
      Instant time =
          Instant.ofEpochMilli(Math.floorDiv(stored, units))
              .plusNanos(Math.floorMod(stored, units) * (1_000_000 / units));
      return logical.isSetTIMESTAMP() && !logical.getTIMESTAMP().isIsAdjustedToUTC()
          ? LocalDateTime.ofInstant(time, ZoneOffset.UTC)
          : time;
    } else if (logical.isSetTIME()
        || converted == ConvertedType.TIME_MILLIS
        || converted == ConvertedType.TIME_MICROS) {
      return LocalTime.ofNanoOfDay(
          stored
              * (column.stored() == Type.INT32
                  ? 1_000_000
                  : logical.isSetTIME() && logical.getTIME().getUnit().isSetNANOS() ? 1 : 1000));
    } else if (logical.isSetDATE() || converted == ConvertedType.DATE) {
      return LocalDate.ofEpochDay(stored);
    } else if (stored < 0
        && column.stored() == Type.INT64
        && (column.isUnsigned() || converted == ConvertedType.UINT_64)) {
      throw new IOException(
          "found "
              + Long.toUnsignedString(stored)
              + ", expected a whole number that fits in 64 bits with a sign");
    }
    return switch (column.stored()) {
      case BOOLEAN -> stored != 0;
      case FLOAT -> Double.valueOf(Float.toString(Float.intBitsToFloat((int) stored)));
      case DOUBLE -> Double.longBitsToDouble(stored);
      case INT96 -> Instant.ofEpochMilli(stored);
      case INT32 -> column.isUnsigned() ? stored & 0xFFFFFFFFL : stored;
      default -> stored;
    };
  }
}
