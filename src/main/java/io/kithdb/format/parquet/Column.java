package io.kithdb.format.parquet;

import io.kithdb.format.csv.Dates;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/**
 * A column at the top of a file's schema.
 *
 * @param element the schema's leaf that has the values, or the top of a column with several
 * @param leaf the index of its chunk in a row group, where a nested column may have several
 * @param maxLevel the definition level of a value that is not null
 * @param itemLevel the least level of an item of a list, or 0 in a column of single values
 */
record Column(
    String name, SchemaElement element, int leaf, ColumnType type, int maxLevel, int itemLevel) {
  /** Far more than the 76 digits of the widest decimal in use. */
  private static final int MAX_DECIMAL_BYTES = 1 << 10;

  /** A schema is a tree, written depth first. */
  static List<Column> of(List<SchemaElement> schema, boolean isExact) {
    List<Column> columns = new ArrayList<>();
    for (int start = 1, leaves = 0; start < schema.size(); ) {
      int firstLeaf = leaves;
      int end = start;
      for (long open = 1; open > 0; open += schema.get(end++).getNum_children() - 1) {
        leaves += schema.get(end).getNum_children() == 0 ? 1 : 0;
      }
      columns.add(of(schema.subList(start, end), firstLeaf, leaves - firstLeaf, isExact));
      start = end;
    }
    return columns;
  }

  /**
   * The standard's lists have three levels, and those of older writers two or one. All are a single
   * path to a leaf, on which one element repeats.
   */
  private static Column of(List<SchemaElement> tree, int leaf, int leaves, boolean isExact) {
    SchemaElement top = tree.get(0);
    SchemaElement last = tree.get(tree.size() - 1);
    int repeated = count(tree, FieldRepetitionType.REPEATED);
    int maxLevel = repeated + count(tree, FieldRepetitionType.OPTIONAL);
    boolean isSingle = tree.size() == 1 && repeated == 0;
    if (isExact && (isSingle || (leaves == 1 && repeated == 1))) {
      int itemLevel =
          isSingle
              ? 0
              : maxLevel - (last.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0);
      return new Column(top.getName(), last, leaf, ColumnType.EXACT, maxLevel, itemLevel);
    } else if (isSingle) {
      return new Column(top.getName(), top, leaf, typeOf(top), maxLevel, 0);
    }
    // Arrow gives the items the type of null if every list is empty.
    boolean holdsTexts =
        typeOf(last) == ColumnType.TEXT
            || (last.isSetLogicalType() && last.getLogicalType().isSetUNKNOWN());
    return leaves == 1 && repeated == 1 && holdsTexts
        ? new Column(top.getName(), last, leaf, ColumnType.LIST, maxLevel, maxLevel)
        : new Column(top.getName(), top, leaf, ColumnType.OTHER, maxLevel, 0);
  }

  private static int count(List<SchemaElement> tree, FieldRepetitionType repetition) {
    return (int) tree.stream().filter(node -> node.getRepetition_type() == repetition).count();
  }

  /** What a column that cannot be read holds. */
  String describe() {
    if (!element.isSetType() || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
      return "a list of something other than text, or a nested column";
    }
    return "the type " + (element.isSetConverted_type() ? element.getConverted_type() : stored());
  }

  /** Whether the values are kept as ranges of bytes, as texts and the items of their lists are. */
  boolean holdsTexts() {
    return type == ColumnType.TEXT
        || type == ColumnType.LIST
        || (type == ColumnType.EXACT
            && (stored() == Type.BYTE_ARRAY || stored() == Type.FIXED_LEN_BYTE_ARRAY));
  }

  /** Whether the values are stored as ranges of bytes, as texts and wide decimals are. */
  boolean isBinary() {
    return holdsTexts() || stored() == Type.BYTE_ARRAY || stored() == Type.FIXED_LEN_BYTE_ARRAY;
  }

  /**
   * Whether the values are bytes that the schema does not call text, numbers or anything else that
   * is read.
   */
  boolean mayHoldBlobs() {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    ConvertedType converted = element.getConverted_type();
    return holdsTexts()
        && (converted == null || converted == ConvertedType.BSON)
        && !logical.isSetSTRING()
        && !logical.isSetDECIMAL()
        && !logical.isSetUUID();
  }

  /** The bytes of each binary value, or 0 if each has its own length. */
  int fixedWidth() {
    return stored() == Type.FIXED_LEN_BYTE_ARRAY ? element.getType_length() : 0;
  }

  /** The value of a decimal that is stored as a big-endian two's complement. */
  long decimal(byte[] bytes, int from, int to) throws IOException {
    if (to - from > MAX_DECIMAL_BYTES || from == to) {
      throw ParquetFile.damaged("a decimal has " + (to - from) + " bytes");
    }
    long value = bytes[from];
    boolean fits = scale() == 0;
    for (int at = from + 1; at < to; at++) {
      fits &= value == value << 8 >> 8;
      value = value << 8 | (bytes[at] & 0xFF);
    }
    return fits ? value : whole(new BigInteger(bytes, from, to - from));
  }

  Type stored() {
    return element.getType();
  }

  /** Turns stored numbers into those that {@link #type} promises. */
  void convert(long[] values, int count) throws IOException {
    if (type == ColumnType.EXACT) {
      return;
    } else if (stored() == Type.DOUBLE || stored() == Type.FLOAT) {
      for (int i = 0; i < count; i++) {
        values[i] = whole(values[i]);
      }
    } else if (scale() != 0) {
      for (int i = 0; i < count; i++) {
        values[i] = whole(BigInteger.valueOf(values[i]));
      }
    } else if (type == ColumnType.DAY) {
      for (int i = 0; i < count; i++) {
        values[i] *= Dates.DAY;
      }
    } else if (stored() == Type.INT32 && isUnsigned()) {
      for (int i = 0; i < count; i++) {
        values[i] &= 0xFFFFFFFFL;
      }
    } else if (stored() == Type.INT64 && type == ColumnType.TIME) {
      toMillis(values, count);
    }
  }

  private void toMillis(long[] values, int count) {
    long units = unitsInMilli(element);
    for (int i = 0; units > 1 && i < count; i++) {
      // Constant divisors compile to multiplications.
      values[i] =
          units == 1000 ? Math.floorDiv(values[i], 1000L) : Math.floorDiv(values[i], 1_000_000L);
    }
  }

  int scale() {
    LogicalType logical = element.getLogicalType();
    return logical != null && logical.isSetDECIMAL()
        ? logical.getDECIMAL().getScale()
        : element.getScale();
  }

  private long whole(BigInteger unscaled) throws IOException {
    BigDecimal value = new BigDecimal(unscaled, scale());
    try {
      return value.longValueExact();
    } catch (ArithmeticException e) {
      throw new IOException("found " + value + ", expected a whole number that fits in 64 bits", e);
    }
  }

  /** Data frames turn a column of ids with gaps into floating point. */
  private long whole(long bits) throws IOException {
    boolean isFloat = stored() == Type.FLOAT;
    double value = isFloat ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    if (Double.isNaN(value)) {
      return DecodedPage.NULL;
    }
    if (value != Math.rint(value) || Math.abs(value) >= (isFloat ? 0x1p24 : 0x1p53)) {
      throw new IOException("found " + value + ", expected a whole number with all its digits");
    }
    return (long) value;
  }

  boolean isUnsigned() {
    LogicalType logical = element.getLogicalType();
    return element.getConverted_type() == ConvertedType.UINT_32
        || (logical != null && logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned());
  }

  private static ColumnType typeOf(SchemaElement element) {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    ConvertedType converted = element.getConverted_type();
    boolean isDecimal = logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL;
    if (!element.isSetType() || logical.isSetTIME()) {
      return ColumnType.OTHER;
    }
    return switch (element.getType()) {
      case BYTE_ARRAY -> isDecimal ? ColumnType.LONG : ColumnType.TEXT;
      case FIXED_LEN_BYTE_ARRAY -> isDecimal ? ColumnType.LONG : ColumnType.OTHER;
      case INT32 ->
          logical.isSetDATE() || converted == ConvertedType.DATE ? ColumnType.DAY : ColumnType.LONG;
      case INT64 -> unitsInMilli(element) > 0 ? ColumnType.TIME : ColumnType.LONG;
      case INT96 -> ColumnType.TIME;
      case FLOAT, DOUBLE -> ColumnType.LONG;
      case BOOLEAN -> ColumnType.OTHER;
    };
  }

  /** 0 unless the column holds timestamps. */
  static long unitsInMilli(SchemaElement element) {
    if (element.isSetLogicalType() && element.getLogicalType().isSetTIMESTAMP()) {
      TimeUnit unit = element.getLogicalType().getTIMESTAMP().getUnit();
      return unit.isSetMILLIS() ? 1 : unit.isSetMICROS() ? 1000 : 1_000_000;
    }
    ConvertedType converted = element.getConverted_type();
    return converted == ConvertedType.TIMESTAMP_MILLIS
        ? 1
        : converted == ConvertedType.TIMESTAMP_MICROS ? 1000 : 0;
  }
}
