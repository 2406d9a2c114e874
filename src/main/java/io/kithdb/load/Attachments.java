package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.store.Endpoint;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The rows of a batch that belong to a node inserted by it: tags, studies, jobs and projected
 * fields.
 */
final class Attachments {
  private final Skips skips;
  private final Map<FileKind, Long2ObjectMap<Owned>> byOwner = new EnumMap<>(FileKind.class);

  Attachments(List<Chunk> chunks, Skips skips, Version current) {
    this.skips = skips;
    for (Chunk chunk : chunks) {
      if (!chunk.kind().holdsNodes() && chunk.kind().detail() != Field.CREATED) {
        add(chunk, current);
      }
    }
  }

  /**
   * The rows of a table that belong to a node. Several threads may take those of different nodes.
   */
  List<Row> take(FileKind kind, long ownerId) {
    Long2ObjectMap<Owned> rows = byOwner.get(kind);
    Owned owned = rows == null ? null : rows.get(ownerId);
    if (owned == null) {
      return List.of();
    }
    owned.taken = true;
    return owned.rows;
  }

  /** Rejects the rows that no node has taken. */
  void rejectOrphans() {
    byOwner.forEach(
        (kind, rows) ->
            rows.values().stream()
                .filter(owned -> !owned.taken)
                .flatMap(owned -> owned.rows.stream())
                .sorted(Comparator.comparingLong(row -> row.chunk.line(row.index)))
                .forEach(
                    row ->
                        row.chunk.reject(
                            skips,
                            row.index,
                            kind.sourceEnd(),
                            "found "
                                + row.get(kind.sourceEnd())
                                + ", expected the id of a "
                                + kind.endpoint(kind.sourceEnd()).label()
                                + " that this batch inserts")));
  }

  private void add(Chunk chunk, Version current) {
    FileKind kind = chunk.kind();
    Field ownerEnd = kind.sourceEnd();
    Field end = kind.targetEnd();
    // Tags and organisations are not inserted by batches, so the current state knows them all.
    Endpoint target = kind.holdsEdges() ? kind.endpoint(end) : null;
    int[] targets =
        target == null ? null : chunk.resolve(end, target, current.table(target.table()));
    Long2ObjectMap<Owned> rows =
        byOwner.computeIfAbsent(kind, absent -> new Long2ObjectOpenHashMap<>(chunk.size()));
    for (int i = 0; i < chunk.size(); i++) {
      List<Row> owned = rows.computeIfAbsent(chunk.get(ownerEnd, i), id -> new Owned()).rows;
      if (target != null && requireNonNull(targets)[i] == NONE) {
        chunk.rejectDangling(skips, i, end, target);
      } else if (end != Field.TO_ITEM && repeats(owned, end, chunk.get(end, i))) {
        chunk.reject(
            skips,
            i,
            end,
            "found a duplicate edge between "
                + chunk.get(ownerEnd, i)
                + " and "
                + chunk.get(end, i)
                + ", expected each once");
      } else {
        owned.add(new Row(chunk, i));
      }
    }
  }

  private static boolean repeats(List<Row> rows, Field end, long id) {
    for (Row row : rows) {
      if (row.get(end) == id) {
        return true;
      }
    }
    return false;
  }

  private static final class Owned {
    private final List<Row> rows = new ArrayList<>(4);
    private boolean taken;
  }

  /** One record of a chunk. */
  record Row(Chunk chunk, int index) {
    long get(Field field) {
      return chunk.get(field, index);
    }
  }
}
