package io.kithdb.store.text;

import io.kithdb.column.ByteSink;
import io.kithdb.column.ByteSource;
import io.kithdb.column.Permutations;
import io.kithdb.column.Threshold;
import io.kithdb.exec.CallingThread;
import io.kithdb.exec.OptionalLibrary;
import io.kithdb.graph.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * What a full-text index holds for one table: some segments, and a tail of rows that are not
 * analysed yet. It is immutable, and shares its segments with the versions before and after it.
 *
 * <p>A commit adds its rows to the tail, and makes a segment of a tail that has grown long. Eight
 * segments of about one size are merged, unless the result could be larger than a full segment. So
 * a word is copied O(log n) times, and one merge takes a bounded time whatever the size of the
 * index.
 *
 * <p>Without Lucene the tail only grows. The graph can then still be written, and the index catches
 * up once the database is opened with Lucene.
 */
public final class TextSegments {
  public static final TextSegments EMPTY =
      new TextSegments(List.of(), new RoaringBitmap(), 0, 0, 0);
  private static final boolean CAN_ANALYSE = OptionalLibrary.LUCENE_ANALYSIS.isPresent();
  private static final int TAIL_ROWS = Threshold.TEXT_TAIL_ROWS.value();
  private static final int TAIL_CHARACTERS = 256 * TAIL_ROWS;
  private static final int FAN_IN_BITS = 3;
  private static final int ROWS_PER_TASK = TextSegment.FULL_WORDS / 16;
  private final List<TextSegment> segments;
  private final RoaringBitmap tail;

  /** At least the characters of the rows in the tail. */
  private final long tailCharacters;

  private final long segmentBytes;
  private final long garbageBytes;

  /**
   * The segments with those of the tail, once a search has needed them. A race only makes them
   * twice.
   */
  private volatile @Nullable List<TextSegment> all;

  private TextSegments(
      List<TextSegment> segments,
      RoaringBitmap tail,
      long tailCharacters,
      long segmentBytes,
      long garbageBytes) {
    this.segments = segments;
    this.tail = tail;
    this.tailCharacters = tailCharacters;
    this.segmentBytes = segmentBytes;
    this.garbageBytes = garbageBytes;
  }

  /** Whether Lucene's analysers are there. */
  public static boolean canAnalyse() {
    return CAN_ANALYSE;
  }

  public boolean isEmpty() {
    return segments.isEmpty() && tail.isEmpty();
  }

  public long sizeInBytes() {
    return isEmpty() ? 0 : segmentBytes + tail.getLongSizeInBytes();
  }

  /** About the bytes of the documents that are removed. */
  public long garbageBytes() {
    return garbageBytes;
  }

  /** The segments for a search, in which each row with a word is one live document. */
  public List<TextSegment> forSearch(RowTexts source) {
    List<TextSegment> known = tail.isEmpty() ? segments : all;
    if (known == null) {
      known =
          Stream.concat(segments.stream(), analyseTail(source, CallingThread.WORKERS).stream())
              .toList();
      all = known;
    }
    return known;
  }

  /**
   * These segments after some rows have lost their texts, and then some have got theirs. Both must
   * ascend.
   *
   * @param characters the length of the new texts
   */
  public TextSegments with(
      int[] leaving, int[] coming, long characters, RowTexts source, Workers workers) {
    RoaringBitmap rows = tail.clone();
    for (int row : leaving) {
      rows.remove(row);
    }
    rows.add(coming);
    TextSegments next =
        leaving.length == 0
            ? new TextSegments(
                segments, rows, tailCharacters + characters, segmentBytes, garbageBytes)
            : of(
                segments.stream().map(segment -> segment.without(leaving)).toList(),
                rows,
                tailCharacters + characters);
    return next.settled(source, workers);
  }

  /** These segments with a short tail, if Lucene is there. */
  public TextSegments settled(RowTexts source, Workers workers) {
    if (!CAN_ANALYSE || (tail.getCardinality() < TAIL_ROWS && tailCharacters < TAIL_CHARACTERS)) {
      return this;
    }
    return of(
        Stream.concat(segments.stream(), analyseTail(source, workers).stream()).toList(),
        new RoaringBitmap(),
        0);
  }

  /**
   * A copy for a compaction, which has no word of a removed text. It takes the new row of each old
   * one.
   */
  public TextSegments renumbered(int[] newRows, Workers workers) {
    TextSegment[] copies = new TextSegment[segments.size()];
    workers.forEach(
        copies.length,
        (worker, i) ->
            copies[i] = SegmentMerger.merge(List.of(segments.get(i)), row -> newRows[row]));
    return of(
        List.of(copies),
        RoaringBitmap.bitmapOfUnordered(Permutations.gather(newRows, tail.toArray())),
        tailCharacters);
  }

  /** About the heap that writing it takes. */
  public long bytesToCopy() {
    return 4
        * segments.stream()
            .filter(segment -> segment.removed().count() > 0)
            .mapToLong(TextSegment::sizeInBytes)
            .max()
            .orElse(0);
  }

  /**
   * Writes it without the words of removed texts.
   *
   * <pre>
   * rows of the tail (var) | those rows (ints) | their characters (var) | segments (var) | each {@link TextSegment}
   * </pre>
   */
  public void write(ByteSink out) {
    int[] rows = tail.toArray();
    out.writeVarLong(rows.length);
    out.writeInts(rows, 0, rows.length);
    out.writeVarLong(tailCharacters);
    out.writeVarLong(segments.size());
    for (TextSegment segment : segments) {
      (segment.removed().count() == 0 ? segment : SegmentMerger.merge(List.of(segment), row -> row))
          .write(out);
    }
  }

  public static TextSegments read(ByteSource in) {
    int[] rows = new int[in.readLength(Integer.BYTES)];
    in.readInts(rows, 0, rows.length);
    long characters = in.readVarLong();
    return of(
        Stream.generate(() -> TextSegment.read(in)).limit(in.readLength(1)).toList(),
        RoaringBitmap.bitmapOf(rows),
        characters);
  }

  private List<TextSegment> analyseTail(RowTexts source, Workers workers) {
    int[] rows = tail.toArray();
    TextSegment[][] built = new TextSegment[(rows.length - 1) / ROWS_PER_TASK + 1][];
    workers.forEach(
        built.length,
        (worker, task) ->
            built[task] =
                SegmentBuilder.build(
                        source,
                        rows,
                        task * ROWS_PER_TASK,
                        (int) Math.min(rows.length, (task + 1L) * ROWS_PER_TASK),
                        workers::checkCancelled)
                    .toArray(TextSegment[]::new));
    return Stream.of(built).flatMap(Stream::of).toList();
  }

  /**
   * Drops the segments that are empty, rewrites those that are half empty, and merges the small
   * ones.
   */
  private static TextSegments of(List<TextSegment> given, RoaringBitmap tail, long tailCharacters) {
    List<TextSegment> segments = new ArrayList<>();
    for (TextSegment segment : given) {
      int removed = segment.removed().count();
      if (removed < segment.size()) {
        segments.add(
            removed > segment.size() / 2
                ? SegmentMerger.merge(List.of(segment), row -> row)
                : segment);
      }
    }
    for (int tier = Integer.SIZE / FAN_IN_BITS; tier > 0; tier--) {
      mergeTier(segments, tier);
    }
    long bytes = 0;
    long garbage = 0;
    for (TextSegment segment : segments) {
      bytes += segment.sizeInBytes();
      garbage += segment.sizeInBytes() * segment.removed().count() / segment.size();
    }
    return new TextSegments(List.copyOf(segments), tail, tailCharacters, bytes, garbage);
  }

  /** A segment's tier says how many merges it is from being full. */
  private static void mergeTier(List<TextSegment> segments, int tier) {
    long bound = (long) TextSegment.FULL_WORDS >> (FAN_IN_BITS * tier);
    List<TextSegment> peers = new ArrayList<>();
    for (TextSegment segment : segments) {
      long words = segment.liveWords();
      if (words < bound && words >= bound >> FAN_IN_BITS) {
        peers.add(segment);
      }
    }
    for (int end = 1 << FAN_IN_BITS; end <= peers.size(); end += 1 << FAN_IN_BITS) {
      List<TextSegment> parts = peers.subList(end - (1 << FAN_IN_BITS), end);
      segments.removeAll(parts);
      segments.add(SegmentMerger.merge(parts, row -> row));
    }
  }
}
