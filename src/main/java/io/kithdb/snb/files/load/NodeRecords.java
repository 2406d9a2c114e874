package io.kithdb.snb.files.load;

import io.kithdb.column.Limit;
import io.kithdb.column.PackedNumbers;
import io.kithdb.graph.Workers;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.schema.SnbTypes;
import java.util.Arrays;
import java.util.List;

/** The records of a table's files, numbered in file order across their chunks. */
final class NodeRecords {
  private static final int TYPE_NUMBERS =
      1 + SnbTypes.ALL.stream().mapToInt(NodeType::number).max().orElseThrow();

  private final List<NodeChunk> chunks;
  private final Workers workers;

  /** For each chunk, the number of records before it. */
  private final int[] offsets;

  /**
   * By the number of a type, the first record of its files and the one after their last. Those lie
   * together.
   */
  private final int[] starts = new int[TYPE_NUMBERS];

  private final int[] ends = new int[TYPE_NUMBERS];

  NodeRecords(List<NodeChunk> all, Workers workers) {
    this.chunks = all.stream().filter(chunk -> chunk.size() > 0).toList();
    this.workers = workers;
    this.offsets = new int[chunks.size() + 1];
    for (int i = 0; i < chunks.size(); i++) {
      offsets[i + 1] = Limit.ROWS.check((long) offsets[i] + chunks.get(i).size());
      NodeType type = chunks.get(i).chunk.kind().node();
      starts[type.number()] = ends[type.number()] == 0 ? offsets[i] : starts[type.number()];
      ends[type.number()] = offsets[i + 1];
    }
  }

  /** Whether a record is from the files of a type. */
  boolean isOf(NodeType type, int record) {
    return record >= starts[type.number()] && record < ends[type.number()];
  }

  int size() {
    return offsets[chunks.size()];
  }

  List<NodeChunk> chunks() {
    return chunks;
  }

  /** The number of a chunk's first record. */
  int offset(int chunk) {
    return offsets[chunk];
  }

  /** The index of the chunk that holds a record. */
  int chunkOf(int record) {
    int found = Arrays.binarySearch(offsets, record);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * Moves a field out of the chunks into an array by record, with a blank where a file lacks it.
   */
  long[] take(Field field, long blank, long[] into) {
    workers.forEach(
        chunks.size(),
        (worker, i) -> {
          PackedNumbers values = chunks.get(i).take(field);
          if (values == null) {
            Arrays.fill(into, offsets[i], offsets[i + 1], blank);
          } else {
            values.unpack(into, offsets[i]);
          }
        });
    return into;
  }
}
