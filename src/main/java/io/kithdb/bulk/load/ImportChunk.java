package io.kithdb.bulk.load;

import io.kithdb.column.TaggedColumn;
import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.store.ValueTag;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of one block of a file, as numbers. */
final class ImportChunk {
  final Path file;
  final int size;

  /** The rows that a lenient import leaves out. */
  final BitSet dropped = new BitSet(0);

  /** By name. A column without any value is left out. */
  final Map<String, EncodedCells> properties = new LinkedHashMap<>();

  /** For each row, the number of its labels or its type; or one for all. */
  int[] names = IntArrays.EMPTY_ARRAY;

  /** The key of each node, as {@link KeyCodes} gives it. */
  long[] keys = LongArrays.EMPTY_ARRAY;

  /**
   * The numbers of the nodes at the ends of each relationship, or in the first that of each node.
   */
  int[] starts = IntArrays.EMPTY_ARRAY;

  int[] ends = IntArrays.EMPTY_ARRAY;

  private final long firstLine;
  private final int @Nullable [] lines;

  ImportChunk(Path file, int size, long firstLine, int @Nullable [] lines) {
    this.file = file;
    this.size = size;
    this.firstLine = firstLine;
    this.lines = lines != null && size > 0 && lines[size - 1] == size - 1 ? null : lines;
  }

  int name(int row) {
    return names[names.length == 1 ? 0 : row];
  }

  String place(int row) {
    return CsvFile.place(file, firstLine + (lines == null ? row : lines[row]));
  }

  /** Throws the problem of a row, or leaves the row out and counts it once. */
  void reject(int row, Skips skips, Supplier<DataException> problem) {
    if (!dropped.get(row)) {
      skips.reject(file, problem);
      dropped.set(row);
    }
  }

  /** The values of one column, as a {@link TaggedColumn} has them. */
  static final class EncodedCells {
    final long[] numbers;
    private final byte usual;
    private byte @Nullable [] tags;
    int values;

    EncodedCells(int size, ValueTag usual) {
      this.numbers = new long[size];
      this.usual = usual.code();
      Arrays.fill(numbers, TaggedColumn.NULL);
    }

    byte tag(int row) {
      return tags == null ? usual : tags[row];
    }

    void set(int row, ValueTag tag, long number) {
      if (tags == null && tag.code() != usual) {
        tags = new byte[numbers.length];
        Arrays.fill(tags, usual);
      }
      if (tags != null) {
        tags[row] = tag.code();
      }
      numbers[row] = number;
      values++;
    }
  }
}
