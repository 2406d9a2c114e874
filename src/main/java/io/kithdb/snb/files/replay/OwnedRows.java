package io.kithdb.snb.files.replay;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.format.csv.Skips;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.parse.NodeFinder;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table of a batch that belong to nodes inserted by it, such as their tags or a
 * projected field, by the id of their node.
 */
final class OwnedRows {
  /** Up to this many rows of a node are searched for a repeat. More get a set. */
  private static final int SEARCHED_ROWS = 16;

  private final FileKind kind;
  private final Field ownerEnd;
  private final Field valueEnd;
  private final Skips skips;
  private final Long2ObjectMap<Group> byOwner;

  OwnedRows(FileKind kind, List<ParsedChunk> chunks, Skips skips, Version current) {
    this.kind = kind;
    this.ownerEnd = kind.holdsEdges() ? Field.FROM : kind.sourceEnd();
    this.valueEnd = kind.holdsEdges() ? Field.TO : kind.targetEnd();
    this.skips = skips;
    this.byOwner = new Long2ObjectOpenHashMap<>(chunks.stream().mapToInt(ParsedChunk::size).sum());
    chunks.forEach(chunk -> add(chunk, current));
  }

  FileKind kind() {
    return kind;
  }

  /** The type of the nodes that the rows belong to. */
  NodeType owner() {
    return kind.typeAt(ownerEnd);
  }

  /** The rows of a node. Several threads may take those of different nodes. */
  List<ChunkRecord> take(long ownerId) {
    Group group = byOwner.get(ownerId);
    if (group == null) {
      return List.of();
    }
    group.taken = true;
    return group.rows;
  }

  /** Rejects the rows that no node has taken. */
  void rejectOrphans() {
    List<ChunkRecord> orphans = new ArrayList<>();
    for (Group group : byOwner.values()) {
      if (!group.taken) {
        orphans.addAll(group.rows);
      }
    }
    orphans.sort(Comparator.comparingLong(row -> row.chunk.line(row.index)));
    for (ChunkRecord row : orphans) {
      row.chunk.reject(
          skips,
          row.index,
          ownerEnd,
          "found "
              + row.number(ownerEnd)
              + ", expected the id of a "
              + owner().label()
              + " that this batch inserts");
    }
  }

  private void add(ParsedChunk chunk, Version current) {
    int[] targets = kind.holdsEdges() ? findTargets(chunk, current) : null;
    long[] owners = chunk.numbers(ownerEnd);
    for (int i = 0; i < chunk.size(); i++) {
      Group group = byOwner.computeIfAbsent(owners[i], id -> new Group());
      if (targets != null && targets[i] == NONE) {
        chunk.rejectDangling(skips, i, valueEnd, kind.typeAt(valueEnd));
      } else if (valueEnd != Field.TO_ITEM && repeats(group, chunk.number(valueEnd, i))) {
        chunk.reject(
            skips,
            i,
            valueEnd,
            "found a duplicate edge between "
                + owners[i]
                + " and "
                + chunk.number(valueEnd, i)
                + ", expected each once");
      } else {
        group.rows.add(new ChunkRecord(chunk, i));
      }
    }
  }

  /** Batches insert no static nodes, so the current state knows them all. */
  private int[] findTargets(ParsedChunk chunk, Version current) {
    NodeType type = kind.typeAt(valueEnd);
    return NodeFinder.in(current.table(type.table()), type)
        .findAll(chunk.numbers(valueEnd), chunk.size());
  }

  /** Whether a node has a row with an id. If not, the caller must add one. */
  private boolean repeats(Group group, long id) {
    if (group.rows.size() > SEARCHED_ROWS) {
      if (group.ids == null) {
        group.ids =
            LongOpenHashSet.toSet(group.rows.stream().mapToLong(row -> row.number(valueEnd)));
      }
      return !group.ids.add(id);
    }
    for (ChunkRecord row : group.rows) {
      if (row.number(valueEnd) == id) {
        return true;
      }
    }
    return false;
  }

  /** The rows of one node. */
  private static final class Group {
    private final List<ChunkRecord> rows = new ArrayList<>(4);
    private @Nullable LongSet ids;
    private boolean taken;
  }

  /** One record of a chunk. */
  record ChunkRecord(ParsedChunk chunk, int index) {
    long number(Field field) {
      return chunk.number(field, index);
    }
  }
}
