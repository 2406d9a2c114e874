package io.kithdb.column;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A hash index from external id to row. The first bits of the hash choose a small segment, and a
 * full segment grows or splits by itself, so no insert waits for the whole index to be rebuilt.
 *
 * <p>Versions share segments. A look-up checks each candidate against the version that asks: in
 * range, with that id, and live. Slots of newer versions, deleted rows and failed commits are
 * therefore harmless, and go when their segment is next rebuilt.
 */
public final class IdIndex {
  /** A segment with more rows than this splits. Rebuilding one takes some tens of microseconds. */
  private static final int SEGMENT_ROWS = Threshold.SEGMENT_ROWS.value();

  /** An index of up to this many slots stays in the cache anyway, and is kept sparse. */
  private static final int CACHED_SLOTS = Threshold.CACHED_SLOTS.value();

  private static final int SLICE_ROWS = Threshold.INDEX_SLICE_ROWS.value();

  /**
   * 2<sup>depth</sup> entries. A segment of less depth stands in several that follow each other.
   */
  private final IdSegment[] segments;

  private final int depth;

  /** Changes only while nobody reads this index yet. */
  private long bytes;

  IdIndex(IdSegment[] segments) {
    this(segments, 0);
    for (int at = 0; at < segments.length; at += segments.length >> segments[at].depth) {
      bytes += segments[at].sizeInBytes();
    }
  }

  private IdIndex(IdSegment[] segments, long bytes) {
    this.bytes = bytes;
    this.segments = segments;
    this.depth = Integer.numberOfTrailingZeros(segments.length);
  }

  /**
   * Indexes the rows that are not deleted. Of rows with one id the first is kept, and the others
   * are reported, from any worker.
   */
  static IdIndex build(LongColumn ids, DeletedRows deleted, Workers workers, IntConsumer repeated) {
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(ids.size() / SEGMENT_ROWS);
    int[][] cursors = new int[ids.size() / SLICE_ROWS + 1][1 << depth];
    workers.forEach(cursors.length, (worker, slice) -> deal(ids, slice, cursors[slice], null));
    long[][] dealt = new long[1 << depth][];
    for (int segment = 0; segment < dealt.length; segment++) {
      int rows = 0;
      for (int[] slice : cursors) {
        int count = slice[segment];
        slice[segment] = rows;
        rows += count;
      }
      dealt[segment] = new long[rows];
    }
    workers.forEach(cursors.length, (worker, slice) -> deal(ids, slice, cursors[slice], dealt));
    IdSegment[] segments = new IdSegment[dealt.length];
    workers.forEach(
        segments.length,
        (worker, index) -> {
          segments[index] =
              IdSegment.empty(slotsFor(dealt[index].length, ids.size()), ids.size(), depth);
          fill(segments[index], dealt[index], ids, deleted, repeated);
        });
    return new IdIndex(segments);
  }

  /** The live row with an id, or -1. */
  int find(long id, LongColumn ids, DeletedRows deleted) {
    long hash = hash(id);
    return find(segments[prefix(hash, depth)], (int) hash, id, ids, deleted);
  }

  /**
   * Finds many ids, of which negative ones name nothing. The two loops that miss the cache, one in
   * the slots and one in the ids, have no branch that waits for memory, so their misses overlap.
   */
  int[] findAll(long[] wanted, LongColumn ids, DeletedRows deleted) {
    int[] rows = new int[wanted.length];
    if (ids.size() == 0) {
      Arrays.fill(rows, NONE);
      return rows;
    }
    readHomeSlots(wanted, rows);
    guessRows(wanted, rows, ids.size());
    dropWrongGuesses(wanted, rows, ids);
    findRest(wanted, rows, ids, deleted);
    return rows;
  }

  private void readHomeSlots(long[] wanted, int[] slots) {
    for (int i = 0; i < slots.length; i++) {
      long hash = hash(wanted[i]);
      IdSegment segment = segments[prefix(hash, depth)];
      slots[i] = segment.slots[segment.home((int) hash)];
    }
  }

  private void guessRows(long[] wanted, int[] slots, int rows) {
    for (int i = 0; i < slots.length; i++) {
      slots[i] = Math.max(0, Math.min(likelyRow(wanted[i], slots[i]), rows - 1));
    }
  }

  private static void dropWrongGuesses(long[] wanted, int[] rows, LongColumn ids) {
    for (int i = 0; i < rows.length; i++) {
      long difference = ids.get(rows[i]) ^ wanted[i];
      rows[i] |= (int) ((difference | -difference) >> 63);
    }
  }

  private void findRest(long[] wanted, int[] rows, LongColumn ids, DeletedRows deleted) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] < 0 || deleted.contains(rows[i])) {
        rows[i] = wanted[i] < 0 ? NONE : find(wanted[i], ids, deleted);
      }
    }
  }

  /** This index with the last rows of a column, whose ids must be new. */
  IdIndex with(int fromRow, LongColumn ids, DeletedRows deleted) {
    IdIndex index = this;
    for (int row = fromRow; row < ids.size(); row++) {
      long hash = hash(ids.get(row));
      while (!index.segments[prefix(hash, index.depth)].hasRoomFor(row)) {
        index =
            (index == this ? new IdIndex(segments.clone(), bytes) : index)
                .makeRoom(hash, row, ids, deleted);
      }
      index.segments[prefix(hash, index.depth)].add((int) hash, row);
    }
    return index;
  }

  long sizeInBytes() {
    return bytes;
  }

  IdSegment[] segments() {
    return segments;
  }

  /** Rebuilds or splits the segment of a hash, in an index that nobody reads yet. */
  private IdIndex makeRoom(long hash, int rowLimit, LongColumn ids, DeletedRows deleted) {
    IdSegment old = segments[prefix(hash, depth)];
    int[] rows = new int[old.used()];
    long[] hashes = new long[old.used()];
    int count = findRows(old, rowLimit, ids, deleted, rows, hashes);
    // Ids that are chosen to share a prefix must not blow the directory up.
    boolean splits =
        count > SEGMENT_ROWS
            && (old.depth < depth || segments.length < rowLimit / (SEGMENT_ROWS / 8));
    int newDepth = old.depth + (splits ? 1 : 0);
    IdIndex index = newDepth > depth ? doubled() : this;
    int first = prefix(hash, old.depth) << (newDepth - old.depth);
    for (int part = first; part < first + (splits ? 2 : 1); part++) {
      int members = 0;
      for (int i = 0; i < count; i++) {
        members += prefix(hashes[i], newDepth) == part ? 1 : 0;
      }
      IdSegment segment = IdSegment.empty(slotsFor(members * 9 / 8, rowLimit), rowLimit, newDepth);
      for (int i = 0; i < count; i++) {
        if (prefix(hashes[i], newDepth) == part) {
          segment.add((int) hashes[i], rows[i]);
        }
      }
      Arrays.fill(
          index.segments,
          part << (index.depth - newDepth),
          (part + 1) << (index.depth - newDepth),
          segment);
      index.bytes += segment.sizeInBytes();
    }
    index.bytes -= old.sizeInBytes();
    return index;
  }

  /**
   * Writes the live rows of a segment and their hashes to two arrays, and returns their number. A
   * failed commit leaves a slot whose row later gets another id, which its hash bits give away.
   */
  private static int findRows(
      IdSegment segment,
      int rowLimit,
      LongColumn ids,
      DeletedRows deleted,
      int[] rows,
      long[] hashes) {
    int live = 0;
    for (int slot : segment.slots) {
      int row = segment.row(slot);
      if (row >= 0 && row < rowLimit && !deleted.contains(row)) {
        rows[live++] = slot;
      }
    }
    int count = 0;
    for (int i = 0; i < live; i++) {
      int slot = rows[i];
      rows[count] = segment.row(slot);
      hashes[count] = hash(ids.get(rows[count]));
      count += segment.matches(slot, (int) hashes[count]) ? 1 : 0;
    }
    return count;
  }

  private IdIndex doubled() {
    IdSegment[] twice = new IdSegment[2 * segments.length];
    Arrays.setAll(twice, i -> segments[i / 2]);
    return new IdIndex(twice, bytes);
  }

  /**
   * From an id's home slot on, the row of the first slot that has its hash bits; -1 at a free one.
   */
  private int likelyRow(long id, int homeSlot) {
    long hash = hash(id);
    IdSegment segment = segments[prefix(hash, depth)];
    int at = segment.home((int) hash);
    int slot = homeSlot;
    while (!segment.matches(slot, (int) hash) && slot != 0) {
      at = segment.next(at);
      slot = segment.slots[at];
    }
    return segment.row(slot);
  }

  private static int find(
      IdSegment segment, int hash, long id, LongColumn ids, DeletedRows deleted) {
    for (int at = segment.home(hash), slot;
        (slot = segment.slots[at]) != 0;
        at = segment.next(at)) {
      int row = segment.row(slot);
      if (segment.matches(slot, hash)
          && row < ids.size()
          && ids.get(row) == id
          && !deleted.contains(row)) {
        return row;
      }
    }
    return NONE;
  }

  /** Counts a slice's rows by segment, or given the arrays, puts each there below its hash. */
  private static void deal(LongColumn ids, int slice, int[] cursors, long @Nullable [][] dealt) {
    int depth = Integer.numberOfTrailingZeros(cursors.length);
    for (int row = slice * SLICE_ROWS, end = row + Math.min(SLICE_ROWS, ids.size() - row);
        row < end;
        row++) {
      long hash = hash(ids.get(row));
      int segment = prefix(hash, depth);
      int at = cursors[segment]++;
      if (dealt != null) {
        dealt[segment][at] = (hash << 32) | row;
      }
    }
  }

  private static void fill(
      IdSegment segment,
      long[] entries,
      LongColumn ids,
      DeletedRows deleted,
      IntConsumer repeated) {
    for (long entry : entries) {
      int hash = (int) (entry >>> 32);
      int row = (int) entry;
      if (deleted.contains(row)) {
        continue;
      }
      if (holdsSameId(segment, hash, row, ids)) {
        repeated.accept(row);
      } else {
        segment.add(hash, row);
      }
    }
  }

  /** Reads no id unless a slot has the same hash bits. */
  private static boolean holdsSameId(IdSegment segment, int hash, int row, LongColumn ids) {
    for (int at = segment.home(hash), slot;
        (slot = segment.slots[at]) != 0;
        at = segment.next(at)) {
      if (segment.matches(slot, hash) && ids.get(segment.row(slot)) == ids.get(row)) {
        return true;
      }
    }
    return false;
  }

  private static int slotsFor(int rows, int tableRows) {
    long sparse = Math.min(8L * rows, (long) CACHED_SLOTS * rows / Math.max(1, tableRows));
    return Math.toIntExact(Math.max(rows * 8L / 5, sparse) + 16);
  }

  /**
   * Checkpoints may store the slots, under a name that stands for this function and their layout.
   */
  private static long hash(long id) {
    long mixed = id * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 32);
  }

  private static int prefix(long hash, int bits) {
    return (int) (hash >>> 32 >>> (Integer.SIZE - bits));
  }
}
