package io.kithdb.snb.files.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.PackedNumbers;
import io.kithdb.format.csv.Records;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.parse.NodeFinder;
import io.kithdb.snb.files.parse.ParsedChunk;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chunk of nodes that waits for the rest of its table. Its numbers are packed, and its keys to
 * other tables are rows, so a whole table of them is about as large as the finished one.
 */
final class NodeChunk {
  final ParsedChunk chunk;

  /** The keys that name no node. Their rows are dropped once the table has rows. */
  final List<DanglingKey> dangling = new ArrayList<>();

  private final @Nullable PackedNumbers[] packed = new PackedNumbers[Field.COUNT];

  NodeChunk(ParsedChunk chunk, BulkLoader load) {
    this.chunk = chunk;
    for (Field field : chunk.kind().fields()) {
      if (chunk.has(field) && field.syntax() != Field.Syntax.ITEMS) {
        long[] values = chunk.numbers(field);
        if (field.isKey() && field.target().table() != chunk.kind().node().table()) {
          resolve(field, values, load.finder(field.target()));
        }
        packed[field.index()] = size() == 0 ? null : new PackedNumbers(values, size());
        chunk.release(field);
      }
    }
  }

  int size() {
    return chunk.size();
  }

  /** Hands over the numbers of a field; null if the file lacks it. */
  @Nullable PackedNumbers take(Field field) {
    PackedNumbers values = packed[field.index()];
    packed[field.index()] = null;
    return values;
  }

  /** Turns the ids of a key into rows, or {@link NodeRows#UNSET} where they name none. */
  void resolve(Field key, long[] ids, NodeFinder finder) {
    replace(key, ids, finder.findAll(ids, size()));
  }

  private void replace(Field key, long[] ids, int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] == NONE && ids[i] != Records.NO_ID) {
        dangling.add(new DanglingKey(i, key, ids[i]));
      }
      ids[i] = rows[i] == NONE ? NodeRows.UNSET : rows[i];
    }
  }

  /** A key of one of the chunk's records, and the id that it holds. */
  record DanglingKey(int record, Field key, long id) {}
}
