package io.kithdb.spark.load;

import io.kithdb.format.csv.Skips;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Table;
import io.kithdb.graph.Workers;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.parse.ChunkReader;
import io.kithdb.snb.files.parse.ChunkSource;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.files.parse.StringSink;
import io.kithdb.spark.shard.Report;
import io.kithdb.spark.shard.Shard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a batch that are one shard's. The shard reads the batch's files, and keeps all
 * deletes, all rows of replicated tables, and the inserts that lead up to one of its forums or
 * messages. It therefore needs no word from any other shard, unless the batch is faulty.
 *
 * <p>A faulty batch may name a message that no shard has, or reuse the id of one. The shards'
 * counts show that, and the batch is then tried again with a {@link Survey}.
 */
final class BatchShare implements ChunkSource {
  private final Placement placement;
  private final int shard;
  private final Messages held;
  private final ChunkReader reader;
  private final LinkTable links;
  private final LongSet contested;
  private final LongPredicate isHeldSomewhere;
  private final boolean isSurveyed;

  /** For each new message that has been looked at, whether it is this shard's. */
  private final BitSet known = new BitSet();

  private final BitSet mine = new BitSet();
  private long unclaimed;

  BatchShare(Input input, Placement placement, Shard shard, Skips skips, @Nullable BitSet survey) {
    Workers workers = Shard.pool().uninterruptible();
    this.placement = placement;
    this.shard = shard.index();
    this.held = shard.graph().messages();
    this.reader = input.reader(workers, skips);
    Links read = readLinks(input, placement.buckets());
    this.links = read.toTable();
    this.contested = read.contested();
    this.isSurveyed = survey != null;
    this.isHeldSomewhere =
        survey == null ? id -> false : new Survey(input, placement).reading(survey);
  }

  /** The links of the messages that a batch inserts. */
  private static Links readLinks(Input input, int buckets) {
    Links links = new Links();
    input.forEachInserted(
        Links::areIn,
        (chunk, file) ->
            Links.read(
                chunk, buckets, (id, link, date, line) -> links.add(id, link, date, file, line)));
    return links;
  }

  @Override
  public List<ParsedChunk> read(List<SourceFile> files) {
    return convert(files, null, chunk -> chunk);
  }

  @Override
  public <T> List<T> convert(
      List<SourceFile> files, @Nullable StringSink encoder, Function<ParsedChunk, T> convert) {
    return reader.convert(files, encoder, chunk -> convert.apply(select(chunk, claim(chunk))));
  }

  /** The shard's part in {@link Report.Changes#unclaimed}, once the batch has been read. */
  synchronized long unclaimed() {
    return unclaimed;
  }

  /** The new messages whose id the shard has already. */
  long clashes() {
    return IntStream.range(0, links.size()).filter(at -> isHeld(links.id(at))).count();
  }

  /**
   * The shard's new messages that have rows with different parents. All those rows come here, where
   * only the earliest one's parent is sure to be.
   */
  synchronized LongSet contested() {
    return LongOpenHashSet.toSet(contested.longStream().filter(id -> !isHeld(id) && owns(id)));
  }

  /** The positions of the shard's rows in a chunk. */
  private synchronized int[] claim(ParsedChunk chunk) {
    Anchor anchor = chunk.file().deletes() ? null : Anchor.of(chunk.kind());
    IntStream all = IntStream.range(0, chunk.size());
    if (anchor == null) {
      return all.toArray();
    }
    long[] ids = chunk.numbers(anchor.field());
    int[] claimed =
        all.filter(i -> anchor.isForum() ? placement.shardOfForum(ids[i]) == shard : owns(ids[i]))
            .toArray();
    unclaimed += (shard == 0 ? chunk.size() : 0) - claimed.length;
    return claimed;
  }

  /** Climbs from a message through the new ones, and remembers the answer for each on the way. */
  private boolean owns(long message) {
    IntArrayList climbed = new IntArrayList();
    boolean owned = climb(message, climbed);
    for (int i = 0; i < climbed.size(); i++) {
      mine.set(climbed.getInt(i), owned);
    }
    return owned;
  }

  /** The first shard takes what no shard can, which is a cycle or an orphan, and refuses it. */
  private boolean climb(long message, IntArrayList climbed) {
    long link = message;
    while (link >= 0) {
      if (isHeld(link) || isHeldSomewhere.test(link)) {
        return isHeld(link);
      }
      int at = links.find(link);
      if (at < 0) {
        return isSurveyed && shard == 0;
      } else if (known.get(at)) {
        return mine.get(at);
      }
      // This stands if the climb comes back here, and is put right otherwise.
      known.set(at);
      mine.set(at, shard == 0);
      climbed.add(at);
      link = links.link(at);
    }
    return placement.shardOfBucket(LinkTable.bucket(link)) == shard;
  }

  private boolean isHeld(long message) {
    return held.find(message) != Table.NONE;
  }

  /** A copy of some rows, since the reader reuses a chunk's arrays. */
  private static ParsedChunk select(ParsedChunk chunk, int[] rows) {
    Map<Field, String> columns = new HashMap<>();
    chunk.kind().fields().forEach(field -> columns.put(field, chunk.column(field)));
    ParsedChunk some =
        new ParsedChunk(
            chunk.file(),
            field -> columns.getOrDefault(field, ""),
            IntStream.of(rows).mapToLong(chunk::line).toArray());
    for (Field field : chunk.kind().fields()) {
      boolean isText =
          field.syntax() == Field.Syntax.STRING || field.syntax() == Field.Syntax.ITEMS;
      if (chunk.has(field)) {
        some.put(
            field,
            isText
                ? IntStream.of(rows)
                    .mapToObj(row -> chunk.string(field, row))
                    .toArray(String[]::new)
                : IntStream.of(rows).mapToLong(row -> chunk.number(field, row)).toArray());
      }
    }
    return some;
  }
}
