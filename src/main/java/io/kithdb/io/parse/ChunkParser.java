package io.kithdb.io.parse;

import io.kithdb.csv.Dates;
import io.kithdb.csv.Names;
import io.kithdb.csv.Records;
import io.kithdb.graph.ForumKind;
import io.kithdb.io.snb.Field;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeType;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Turns blocks of one file into chunks, straight from bytes. For one thread.
 *
 * <p>It parses a column at a time. Each loop then serves one type in every table, so it is small,
 * is compiled once, and its branches are predictable.
 */
final class ChunkParser {
  private static final Field TITLE = Field.of(Attribute.FORUM_TITLE).get(0);
  private static final Field KIND = Field.of(Attribute.FORUM_KIND).get(0);

  private final FileLayout layout;
  private final List<String> header;
  private final @Nullable StringEncoder encoder;
  private final int worker;

  ChunkParser(FileLayout layout, List<String> header, @Nullable StringEncoder encoder, int worker) {
    this.layout = layout;
    this.header = header;
    this.encoder = encoder;
    this.worker = worker;
  }

  Chunk parse(Records records) {
    Chunk chunk = new Chunk(layout, records.firstLine(), records.index(header));
    for (Field field : layout.fields()) {
      if (field != KIND) {
        chunk.put(field, column(records, field, chunk));
      }
    }
    if (layout.file().holds(NodeType.FORUM) && layout.has(TITLE)) {
      chunk.put(KIND, forumKinds(records, chunk.size()));
    }
    return chunk;
  }

  private Object column(Records records, Field field, Chunk chunk) {
    int at = layout.position(field);
    int size = chunk.size();
    return switch (field.syntax()) {
      case ID -> ids(records, at, size);
      case OPTIONAL_ID -> optionalIds(records, at, size);
      case TIME -> times(records, at, size);
      case DAY -> days(records, at, size);
      case YEAR -> numbers(records, at, size, Integer.MIN_VALUE, "a year");
      case COUNT -> numbers(records, at, size, 0, "a " + field.heading());
      case CONSTANT -> constants(records, at, size, names(field));
      case ITEMS -> strings(records, at, size);
      case STRING ->
          encoder == null
              ? strings(records, at, size)
              : encoder.encode(worker, field.attribute(), records, at, chunk.numbers(Field.ID));
    };
  }

  private static long[] ids(Records records, int column, int size) {
    long[] ids = records.plainNumbers(column, size);
    for (int i = 0; i < size; i++) {
      if (ids[i] < 0) {
        ids[i] = records.select(i).id(column);
      }
    }
    return ids;
  }

  private static long[] optionalIds(Records records, int column, int size) {
    long[] ids = new long[size];
    for (int i = 0; i < size; i++) {
      ids[i] = records.select(i).optionalId(column);
    }
    return ids;
  }

  private static long[] times(Records records, int column, int size) {
    long[] times = records.plainTimes(column, size);
    for (int i = 0; i < size; i++) {
      if (times[i] < 0) {
        times[i] = records.select(i).millis(column);
      }
    }
    return times;
  }

  private static long[] days(Records records, int column, int size) {
    long[] days = times(records, column, size);
    for (int i = 0; i < size; i++) {
      days[i] = Math.floorDiv(days[i], Dates.DAY);
    }
    return days;
  }

  private static long[] numbers(Records records, int column, int size, int min, String what) {
    long[] numbers = records.plainNumbers(column, size);
    for (int i = 0; i < size; i++) {
      if (numbers[i] < 0 || numbers[i] > Integer.MAX_VALUE) {
        numbers[i] = records.select(i).number(column, min, Integer.MAX_VALUE, what);
      }
    }
    return numbers;
  }

  private static long[] constants(Records records, int column, int size, List<String> names) {
    long[] ordinals = new long[size];
    for (int i = 0; i < size; i++) {
      ordinals[i] = ordinal(records.select(i).text(column), names);
      if (ordinals[i] < 0) {
        throw records.unexpected(column, "one of " + names);
      }
    }
    return ordinals;
  }

  /** A file may have a column "kind" with a meaning of its own, so an unknown value is no error. */
  private long[] forumKinds(Records records, int size) {
    int title = layout.position(TITLE);
    int kind = layout.has(KIND) ? layout.position(KIND) : -1;
    List<String> names = names(KIND);
    long[] ordinals = new long[size];
    for (int i = 0; i < size; i++) {
      records.select(i);
      int stated = kind < 0 ? -1 : ordinal(records.text(kind), names);
      ordinals[i] = stated >= 0 ? stated : ForumKind.ofTitle(records.text(title)).ordinal();
    }
    return ordinals;
  }

  private static String[] strings(Records records, int column, int size) {
    String[] strings = new String[size];
    for (int i = 0; i < size; i++) {
      strings[i] = records.select(i).text(column);
    }
    return strings;
  }

  private static List<String> names(Field field) {
    return field.attribute().type().constants().stream()
        .map(constant -> Names.key(constant.name()))
        .toList();
  }

  /** Neo4j labels may list a general type first, as in "Place;City". */
  private static int ordinal(String label, List<String> names) {
    return names.indexOf(
        label.substring(label.lastIndexOf(';') + 1).strip().toLowerCase(Locale.ROOT));
  }
}
