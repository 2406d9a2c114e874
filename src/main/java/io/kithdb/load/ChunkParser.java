package io.kithdb.load;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.csv.Bytes;
import io.kithdb.csv.Dates;
import io.kithdb.csv.Records;
import io.kithdb.graph.DataException;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.store.ImageFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns blocks of one file into chunks, straight from bytes. For one thread. */
final class ChunkParser {
  private static final int CACHED_WORDS = 256;

  private final FileLayout layout;
  private final List<String> header;
  private final Field[] fields;
  private final int[] positions;
  private final Dictionary words;
  private final TextHeap.Appender text;

  /** Recent words, so that a repeated one is neither decoded nor looked up in the shared map. */
  private final byte[] @Nullable [] cachedBytes = new byte[CACHED_WORDS][];

  private final int[] cachedCodes = new int[CACHED_WORDS];

  ChunkParser(FileLayout layout, List<String> header, Dictionary words, TextHeap.Appender text) {
    this.layout = layout;
    this.header = header;
    this.words = words;
    this.text = text;
    this.fields = layout.fields();
    this.positions = Stream.of(fields).mapToInt(layout::position).toArray();
  }

  Chunk parse(Records records) {
    long[][] columns = new long[fields.length][records.lines()];
    int[] lines = new int[records.lines()];
    int size = 0;
    while (records.next()) {
      try {
        parseRecord(records, columns, size);
        lines[size++] = (int) (records.line() - records.firstLine());
      } catch (DataException e) {
        if (!records.repeats(header)) {
          throw e;
        }
      }
    }
    long[] @Nullable [] values = new long[Field.COUNT][];
    for (int i = 0; i < fields.length; i++) {
      values[fields[i].ordinal()] = columns[i];
    }
    return new Chunk(
        layout,
        records.firstLine(),
        size,
        values,
        size == 0 || lines[size - 1] == size - 1 ? null : lines);
  }

  private void parseRecord(Records records, long[][] columns, int record) {
    records.requireSize(layout.names().size());
    for (int i = 0; i < fields.length; i++) {
      int at = positions[i];
      columns[i][record] =
          switch (fields[i].type()) {
            case ID -> records.id(at);
            case OPTIONAL_ID -> records.optionalId(at);
            case TIME, UNUSED -> records.millis(at);
            case DAY -> Math.floorDiv(records.millis(at), Dates.DAY);
            case YEAR -> records.number(at, Integer.MIN_VALUE, Integer.MAX_VALUE, "a year");
            case LENGTH -> records.number(at, 0, Integer.MAX_VALUE, "a length");
            case PLACE_TYPE -> constant(records, at, PlaceType.values());
            case ORGANISATION_TYPE -> constant(records, at, OrganisationType.values());
            case WORD -> word(records, at);
            case ADDRESS -> address(records, at);
            case TEXT, LIST -> text(records, at);
            case IMAGE ->
                isPhotoOf(records, at, columns[0][record]) ? Chunk.PHOTO_OF_ID : text(records, at);
          };
    }
  }

  private int text(Records records, int field) {
    records.checkText(field);
    return text.add(records.bytes(), records.start(field), records.end(field));
  }

  private int word(Records records, int field) {
    byte[] bytes = records.bytes();
    int from = records.start(field);
    int to = records.end(field);
    int slot = Bytes.hash(bytes, from, to) & (CACHED_WORDS - 1);
    byte[] cached = cachedBytes[slot];
    if (cached == null || !Arrays.equals(cached, 0, cached.length, bytes, from, to)) {
      cachedCodes[slot] = words.intern(records.text(field));
      cachedBytes[slot] = Arrays.copyOfRange(bytes, from, to);
    }
    return cachedCodes[slot];
  }

  private int address(Records records, int field) {
    int packed = Addresses.parse(records.bytes(), records.start(field), records.end(field));
    return packed != Addresses.UNPACKABLE ? packed : Addresses.ofWord(word(records, field));
  }

  private static boolean isPhotoOf(Records records, int field, long postId) {
    return ImageFiles.isPhotoOf(postId, records.bytes(), records.start(field), records.end(field));
  }

  /** Neo4j labels may list a general type first, as in "Place;City". */
  private static int constant(Records records, int field, Enum<?>[] constants) {
    String label = records.text(field).strip();
    for (Enum<?> constant : constants) {
      if (constant.name().equalsIgnoreCase(label.substring(label.lastIndexOf(';') + 1))) {
        return constant.ordinal();
      }
    }
    throw records.unexpected(
        field, "one of " + Arrays.toString(constants).toLowerCase(Locale.ROOT));
  }
}
