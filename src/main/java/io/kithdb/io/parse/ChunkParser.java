package io.kithdb.io.parse;

import static java.util.Objects.requireNonNull;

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
 * Turns blocks into chunks, straight from bytes. For one worker.
 *
 * <p>It parses a column at a time. Each loop then serves one type in every table, so it is small,
 * is compiled once, and its branches are predictable.
 */
final class ChunkParser {
  private static final Field TITLE = Field.of(Attribute.FORUM_TITLE).get(0);
  private static final Field KIND = Field.of(Attribute.FORUM_KIND).get(0);

  private final int worker;
  private final @Nullable StringEncoder encoder;
  private final boolean reusesArrays;

  /** The numbers of the last chunk, by field. */
  private final long[] @Nullable [] arrays = new long[Field.COUNT][];

  /** If it reuses arrays, each chunk overwrites the numbers of the one before. */
  ChunkParser(int worker, @Nullable StringEncoder encoder, boolean reusesArrays) {
    this.worker = worker;
    this.encoder = encoder;
    this.reusesArrays = reusesArrays;
  }

  Chunk parse(Records records, FileLayout layout, List<String> header) {
    Chunk chunk = new Chunk(layout, records.firstLine(), records.index(header));
    for (Field field : layout.fields()) {
      int column = layout.position(field);
      Field.Syntax syntax = field.syntax();
      if (syntax == Field.Syntax.ITEMS || (syntax == Field.Syntax.STRING && encoder == null)) {
        chunk.put(field, strings(records, column, chunk.size()));
      } else if (field != KIND) {
        parseNumbers(records, column, chunk, field);
      }
    }
    if (layout.file().holds(NodeType.FORUM) && layout.has(TITLE)) {
      forumKinds(records, layout, chunk.size(), numbersFor(chunk, KIND));
    }
    return chunk;
  }

  private void parseNumbers(Records records, int column, Chunk chunk, Field field) {
    long[] into = numbersFor(chunk, field);
    int size = chunk.size();
    switch (field.syntax()) {
      case ID -> numbers(records, column, size, 0, Long.MAX_VALUE, "an id", into);
      case OPTIONAL_ID -> optionalIds(records, column, size, into);
      case TIME -> times(records, column, size, into);
      case DAY -> days(records, column, size, into);
      case YEAR ->
          numbers(records, column, size, Integer.MIN_VALUE, Integer.MAX_VALUE, "a year", into);
      case COUNT ->
          numbers(records, column, size, 0, Integer.MAX_VALUE, "a " + field.heading(), into);
      case CONSTANT -> constants(records, column, size, names(field), into);
      default -> requireNonNull(encoder).encode(worker, records, column, chunk, field);
    }
  }

  /** Gives a chunk an array for a field. */
  private long[] numbersFor(Chunk chunk, Field field) {
    long[] array = reusesArrays ? arrays[field.index()] : new long[chunk.size()];
    if (array == null || array.length < chunk.size()) {
      array = new long[chunk.size() + chunk.size() / 4];
      arrays[field.index()] = array;
    }
    chunk.put(field, array);
    return array;
  }

  private static void numbers(
      Records records, int column, int size, long min, long max, String what, long[] into) {
    records.plainNumbers(column, size, into);
    for (int i = 0; i < size; i++) {
      if (into[i] < 0 || into[i] > max) {
        into[i] = records.select(i).number(column, min, max, what);
      }
    }
  }

  private static void optionalIds(Records records, int column, int size, long[] into) {
    for (int i = 0; i < size; i++) {
      into[i] = records.select(i).optionalId(column);
    }
  }

  private static void times(Records records, int column, int size, long[] into) {
    records.plainTimes(column, size, into);
    for (int i = 0; i < size; i++) {
      if (into[i] < 0) {
        into[i] = records.select(i).millis(column);
      }
    }
  }

  private static void days(Records records, int column, int size, long[] into) {
    times(records, column, size, into);
    for (int i = 0; i < size; i++) {
      into[i] = Math.floorDiv(into[i], Dates.DAY);
    }
  }

  private static void constants(
      Records records, int column, int size, List<String> names, long[] into) {
    for (int i = 0; i < size; i++) {
      into[i] = ordinal(records.select(i).text(column), names);
      if (into[i] < 0) {
        throw records.unexpected(column, "one of " + names);
      }
    }
  }

  /** A file may have a column "kind" with a meaning of its own, so an unknown value is no error. */
  private static void forumKinds(Records records, FileLayout layout, int size, long[] into) {
    int title = layout.position(TITLE);
    int kind = layout.has(KIND) ? layout.position(KIND) : -1;
    List<String> names = names(KIND);
    for (int i = 0; i < size; i++) {
      records.select(i);
      int stated = kind < 0 ? -1 : ordinal(records.text(kind), names);
      into[i] = stated >= 0 ? stated : ForumKind.ofTitle(records.text(title)).ordinal();
    }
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
