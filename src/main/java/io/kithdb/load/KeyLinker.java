package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.csv.Records;
import io.kithdb.store.Column;
import java.util.List;

/** Resolves the foreign keys of a table, from its own files or from its projections. */
final class KeyLinker {
  private final BulkLoader load;
  private final NodeRows nodes;

  KeyLinker(BulkLoader load, NodeRows nodes) {
    this.load = load;
    this.nodes = nodes;
  }

  void link() {
    load.workers.forEach(
        nodes.chunks().size(),
        (worker, index) -> linkMerged(nodes.chunks().get(index), nodes.rowsOf(index)));
    List<SourceFile> projections =
        load.data.files(
            kind ->
                kind.isProjection()
                    && kind.owner().node().table() == nodes.domain()
                    && requireNonNull(kind.detail()).isKey());
    // Resolved in parallel but assigned in file order, so that it is certain which row is the
    // second.
    load.reader.read(projections, chunk -> new EdgeChunk(chunk, load)).forEach(this::linkProjected);
  }

  private void linkMerged(Chunk chunk, int[] rows) {
    for (Field key : chunk.kind().fields()) {
      if (key.isKey() && chunk.has(key)) {
        int[] column = key.column().in(nodes.table());
        long[] ids = chunk.longs(key);
        int[] targets = chunk.resolve(key, key.endpoint(), load.table(key.endpoint().table()));
        for (int i = 0; i < rows.length; i++) {
          if (targets[i] != NONE) {
            // Only a comment's two parent fields share a column.
            if (key == Field.PARENT_COMMENT && column[rows[i]] != NodeRows.UNSET) {
              throw chunk.error(i, key, second(rows[i], key));
            }
            column[rows[i]] = targets[i];
          } else if (ids[i] != Records.NO_ID) {
            nodes.drop(
                rows[i],
                key,
                "found " + ids[i] + ", expected the id of an existing " + key.endpoint().label());
          }
        }
        chunk.release(key);
      }
    }
  }

  private void linkProjected(EdgeChunk links) {
    Field key = requireNonNull(links.chunk.kind().detail());
    Field end = links.chunk.kind().targetEnd();
    int[] column = key.column().in(nodes.table());
    for (int i = 0; i < links.size(); i++) {
      int row = links.sources[i];
      if (row == NONE) {
        continue;
      }
      if (column[row] == NodeRows.UNSET) {
        column[row] = links.targets[i];
      } else if (column[row] == links.targets[i]) {
        links.chunk.reject(load.skips, i, end, "found a duplicate row for " + nodes.describe(row));
      } else {
        throw links.chunk.error(i, end, second(row, key));
      }
    }
  }

  private String second(int row, Field key) {
    return "found two "
        + (key.column() == Column.MESSAGE_PARENT ? "parents" : "values of " + key.heading())
        + " for "
        + nodes.describe(row)
        + ", expected one";
  }
}
