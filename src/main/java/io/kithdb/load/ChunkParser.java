package io.kithdb.load;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.csv.Bytes;
import io.kithdb.csv.Dates;
import io.kithdb.csv.Names;
import io.kithdb.csv.Records;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.store.ImageFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns blocks of one file into chunks, straight from bytes. For one thread.
 *
 * <p>It parses a column at a time. Each loop then serves one type in every table, so it is small,
 * is compiled once, and its branches are predictable.
 */
final class ChunkParser {
  private static final int CACHED_WORDS = 256;

  private final FileLayout layout;
  private final List<String> header;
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
  }

  Chunk parse(Records records) {
    Chunk chunk = new Chunk(layout, records.firstLine(), records.index(header));
    int size = chunk.size();
    for (Field field : layout.fields()) {
      int at = layout.position(field);
      switch (field.type()) {
        case ID -> chunk.put(field, ids(records, at, size));
        case OPTIONAL_ID -> chunk.put(field, optionalIds(records, at, size));
        case TIME -> chunk.put(field, times(records, at, size));
        case DAY ->
            chunk.put(
                field,
                Arrays.stream(times(records, at, size))
                    .mapToInt(time -> (int) Math.floorDiv(time, Dates.DAY))
                    .toArray());
        case YEAR -> chunk.put(field, numbers(records, at, size, Integer.MIN_VALUE, "a year"));
        case LENGTH -> chunk.put(field, numbers(records, at, size, 0, "a length"));
        case PLACE_TYPE -> chunk.put(field, constants(records, at, size, PlaceType.values()));
        case ORGANISATION_TYPE ->
            chunk.put(field, constants(records, at, size, OrganisationType.values()));
        case WORD -> chunk.put(field, words(records, at, size));
        case ADDRESS -> chunk.put(field, addresses(records, at, size));
        case IMAGE -> chunk.put(field, images(records, at, chunk.longs(Field.ID)));
        default -> chunk.put(field, texts(records, at, size));
      }
    }
    return chunk;
  }

  private static long[] ids(Records records, int field, int size) {
    long[] ids = records.plainNumbers(field, size);
    for (int i = 0; i < size; i++) {
      if (ids[i] < 0) {
        ids[i] = records.select(i).id(field);
      }
    }
    return ids;
  }

  private static long[] optionalIds(Records records, int field, int size) {
    long[] ids = new long[size];
    for (int i = 0; i < size; i++) {
      ids[i] = records.select(i).optionalId(field);
    }
    return ids;
  }

  private static long[] times(Records records, int field, int size) {
    long[] times = records.plainTimes(field, size);
    for (int i = 0; i < size; i++) {
      if (times[i] < 0) {
        times[i] = records.select(i).millis(field);
      }
    }
    return times;
  }

  private static int[] numbers(Records records, int field, int size, int min, String what) {
    int[] numbers = new int[size];
    for (int i = 0; i < size; i++) {
      numbers[i] = (int) records.select(i).number(field, min, Integer.MAX_VALUE, what);
    }
    return numbers;
  }

  /** Neo4j labels may list a general type first, as in "Place;City". */
  private static int[] constants(Records records, int field, int size, Enum<?>[] constants) {
    List<String> names = Stream.of(constants).map(constant -> Names.key(constant.name())).toList();
    int[] ordinals = new int[size];
    for (int i = 0; i < size; i++) {
      String label = records.select(i).text(field);
      ordinals[i] =
          names.indexOf(
              label.substring(label.lastIndexOf(';') + 1).strip().toLowerCase(Locale.ROOT));
      if (ordinals[i] < 0) {
        throw records.unexpected(field, "one of " + names);
      }
    }
    return ordinals;
  }

  private int[] words(Records records, int field, int size) {
    int[] codes = new int[size];
    for (int i = 0; i < size; i++) {
      codes[i] = word(records.select(i), field);
    }
    return codes;
  }

  private int[] addresses(Records records, int field, int size) {
    int[] addresses = new int[size];
    for (int i = 0; i < size; i++) {
      records.select(i);
      int packed = Addresses.parse(records.bytes(), records.start(field), records.end(field));
      addresses[i] =
          packed != Addresses.UNPACKABLE ? packed : Addresses.ofWord(word(records, field));
    }
    return addresses;
  }

  private int[] texts(Records records, int field, int size) {
    int[] references = new int[size];
    for (int i = 0; i < size; i++) {
      references[i] = text(records.select(i), field);
    }
    return references;
  }

  private int[] images(Records records, int field, long[] postIds) {
    int[] references = new int[postIds.length];
    for (int i = 0; i < postIds.length; i++) {
      records.select(i);
      references[i] =
          ImageFiles.isPhotoOf(
                  postIds[i], records.bytes(), records.start(field), records.end(field))
              ? Chunk.PHOTO_OF_ID
              : text(records, field);
    }
    return references;
  }

  private int text(Records records, int field) {
    records.checkText(field);
    return text.add(records.bytes(), records.start(field), records.end(field));
  }

  private int word(Records records, int field) {
    byte[] bytes = records.bytes();
    int from = records.start(field);
    int length = records.end(field) - from;
    int slot = Bytes.hash(bytes, from, from + length) & (CACHED_WORDS - 1);
    byte[] cached = cachedBytes[slot];
    if (cached == null
        || cached.length != length + Bytes.PADDING
        || !Bytes.startsOther(bytes, from, length, cached)) {
      cachedCodes[slot] = words.intern(records.text(field));
      cachedBytes[slot] = Arrays.copyOfRange(bytes, from, from + length + Bytes.PADDING);
    }
    return cachedCodes[slot];
  }
}
