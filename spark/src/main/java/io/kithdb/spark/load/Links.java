package io.kithdb.spark.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.snb.schema.SnbTypes;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * One step from each of some messages towards its forum. A <em>link</em> is the id of an ancestor,
 * or, if it is negative, the complement of the forum's bucket.
 *
 * <p>Of two rows with one id, the link of the one that a lenient load keeps counts. Both rows
 * follow it to one shard, which then finds the duplicate.
 */
final class Links {
  private static final List<Field> KEYS =
      Stream.of(SnbAttributes.MESSAGE_FORUM, SnbAttributes.MESSAGE_PARENT)
          .flatMap(key -> Field.of(key).stream())
          .toList();
  private static final int LINE_BITS = 40;

  private final Long2IntOpenHashMap positions = new Long2IntOpenHashMap();
  private final LongArrayList links = new LongArrayList();
  private final LongArrayList dates = new LongArrayList();
  private final LongArrayList places = new LongArrayList();
  private final LongSet contested = new LongOpenHashSet();

  /** Whether the rows of a table may give links. */
  static boolean areIn(FileKind kind) {
    return kind.holdsNodes()
        ? kind.node().table() == SnbTables.MESSAGE
        : kind.isProjection() && KEYS.contains(kind.detail());
  }

  /** Passes on the links that the rows of a chunk give, if any. */
  static void read(ParsedChunk chunk, int buckets, Sink sink) {
    FileKind kind = chunk.kind();
    if (!areIn(kind)) {
      return;
    }
    long[] ids = chunk.numbers(requireNonNull(Anchor.of(kind)).field());
    List<Field> keys =
        kind.isProjection()
            ? List.of(requireNonNull(kind.detail()))
            : KEYS.stream().filter(chunk::has).toList();
    for (int i = 0; i < chunk.size(); i++) {
      long date = kind.isProjection() ? 0 : chunk.number(Field.CREATED, i);
      int given = 0;
      for (Field key : keys) {
        long target = chunk.number(kind.isProjection() ? kind.targetEnd() : key, i);
        if (target >= 0 && ++given > 1) {
          // The two may lie on different shards, neither of which would see both.
          throw chunk.error(i, key, "found two parents for comment " + ids[i] + ", expected one");
        } else if (target >= 0) {
          long link = key.target() == SnbTypes.FORUM ? ~Placement.spread(target, buckets) : target;
          sink.accept(ids[i], link, date, chunk.line(i));
        }
      }
    }
  }

  /** Adds a link, which was read on a line of the file with a number. */
  void add(long id, long link, long date, int file, long line) {
    long place = (long) file << LINE_BITS | line;
    int at = positions.getOrDefault(id, -1);
    if (at >= 0 && link != links.getLong(at)) {
      contested.add(id);
    }
    if (at < 0) {
      positions.put(id, links.size());
      links.add(link);
      dates.add(date);
      places.add(place);
    } else if (date < dates.getLong(at)
        || (date == dates.getLong(at) && place < places.getLong(at))) {
      links.set(at, link);
      dates.set(at, date);
      places.set(at, place);
    }
  }

  /** The ids that were given several different links. */
  LongSet contested() {
    return contested;
  }

  LinkTable toTable() {
    long[] ids = positions.keySet().toLongArray();
    LongArrays.radixSort(ids);
    long[] cells = new long[2 * ids.length];
    for (int i = 0; i < ids.length; i++) {
      cells[i] = ids[i];
      cells[ids.length + i] = links.getLong(positions.get(ids[i]));
    }
    return new LinkTable(cells);
  }

  /** Takes the link of a message, with the date and the line of its row. */
  interface Sink {
    void accept(long id, long link, long date, long line);
  }
}
