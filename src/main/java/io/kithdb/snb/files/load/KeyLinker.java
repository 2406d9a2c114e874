package io.kithdb.snb.files.load;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.PackedNumbers;
import io.kithdb.column.Permutations;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.parse.NodeFinder;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.schema.SnbAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Fills the foreign keys of a table, from its own files or from its projections. A node whose type
 * lacks a key gets none, and one whose key is not given keeps {@link NodeRows#UNSET}.
 */
final class KeyLinker {
  private final BulkLoader load;
  private final NodeRows nodes;
  private final NodeRecords source;
  private final Map<NodeType, NodeFinder> ownFinders = new ConcurrentHashMap<>();

  KeyLinker(BulkLoader load, NodeRows nodes) {
    this.load = load;
    this.nodes = nodes;
    this.source = nodes.source();
  }

  void link() {
    int[] byRecord = new int[nodes.size()];
    for (Attribute key : SNB.attributes(nodes.table())) {
      if (key.isKey() && !key.isDerived()) {
        load.workers.forEach(
            source.chunks().size(), (worker, chunk) -> readMerged(key, chunk, byRecord));
        nodes.putKeys(key, Permutations.gather(byRecord, nodes.records(), load.workers));
      }
    }
    dropDangling();
    List<SourceFile> projections =
        load.data.files(
            kind ->
                kind.isProjection()
                    && kind.node().table() == nodes.table()
                    && requireNonNull(kind.detail()).isKey());
    // Resolved in parallel but assigned in file order, so that it is certain which row is the
    // second.
    load.reader
        .convert(projections, null, chunk -> new EdgeChunk(chunk, this::finder, load.skips))
        .forEach(this::linkProjected);
  }

  private void readMerged(Attribute key, int index, int[] byRecord) {
    NodeChunk chunk = source.chunks().get(index);
    int offset = source.offset(index);
    boolean isGiven = key.owner().includes(chunk.chunk.kind().node());
    Arrays.fill(byRecord, offset, offset + chunk.size(), isGiven ? NodeRows.UNSET : NONE);
    for (Field field : Field.of(key)) {
      PackedNumbers values = chunk.take(field);
      if (values != null && field.target().table() == nodes.table()) {
        resolveOwn(field, values, index, byRecord);
      } else if (values != null) {
        values.unpack(byRecord, offset);
      }
    }
  }

  /** Resolves a key into this same table, which had no rows when the chunk was parsed. */
  private void resolveOwn(Field key, PackedNumbers ids, int index, int[] byRecord) {
    NodeChunk chunk = source.chunks().get(index);
    int offset = source.offset(index);
    long[] targets = new long[chunk.size()];
    ids.unpack(targets, 0);
    chunk.resolve(key, targets, finder(key.target()));
    for (int i = 0; i < targets.length; i++) {
      // Only a comment's two parent fields share an attribute.
      if (Math.min(targets[i], byRecord[offset + i]) >= 0) {
        throw chunk.chunk.error(i, key, second(nodes.rowOf(offset + i), key));
      }
      byRecord[offset + i] = Math.max(byRecord[offset + i], (int) targets[i]);
    }
  }

  private void dropDangling() {
    for (int index = 0; index < source.chunks().size(); index++) {
      for (NodeChunk.DanglingKey bad : source.chunks().get(index).dangling) {
        nodes.drop(
            nodes.rowOf(source.offset(index) + bad.record()),
            bad.key(),
            ParsedChunk.dangling(bad.id(), bad.key().target()));
      }
    }
  }

  private void linkProjected(EdgeChunk links) {
    Field key = requireNonNull(links.chunk.kind().detail());
    Field end = links.chunk.kind().targetEnd();
    int[] column = nodes.keys(key.attribute());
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

  private NodeFinder finder(NodeType type) {
    return type.table() == nodes.table()
        ? ownFinders.computeIfAbsent(type, absent -> nodes.finder(type).forManyIds())
        : load.finder(type);
  }

  private String second(int row, Field key) {
    return "found two "
        + (key.attribute() == SnbAttributes.MESSAGE_PARENT
            ? "parents"
            : "values of " + key.heading())
        + " for "
        + nodes.describe(row)
        + ", expected one";
  }
}
