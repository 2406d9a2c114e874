package io.kithdb.snb.files.parse;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.ForumKind;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbTypes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns blocks into chunks, straight from bytes. For one worker.
 *
 * <p>It parses a column at a time. Each loop then serves one type in every table, so it is small,
 * is compiled once, and its branches are predictable.
 */
final class ChunkParser {
  private static final Field TITLE = Field.of(SnbAttributes.FORUM_TITLE).get(0);
  private static final Field KIND = Field.of(SnbAttributes.FORUM_KIND).get(0);

  private final int worker;
  private final FileConventions conventions;
  private final Skips skips;
  private final @Nullable StringSink encoder;
  private final boolean reusesArrays;

  /** The numbers of the last chunk, by field. */
  private final long[] @Nullable [] arrays = new long[Field.COUNT][];

  /** If it reuses arrays, each chunk overwrites the numbers of the one before. */
  ChunkParser(
      int worker,
      FileConventions conventions,
      Skips skips,
      @Nullable StringSink encoder,
      boolean reusesArrays) {
    this.worker = worker;
    this.conventions = conventions;
    this.skips = skips;
    this.encoder = encoder;
    this.reusesArrays = reusesArrays;
  }

  ParsedChunk parse(TableFile.Block block, FileLayout layout) {
    ParsedChunk chunk = block.emptyChunk();
    Function<Field, TextColumn> cells =
        field -> layout.cells(block, new FieldOrigin(chunk, field, conventions));
    for (Field field : layout.fields()) {
      Field.Syntax syntax = field.syntax();
      if (syntax == Field.Syntax.ITEMS) {
        chunk.put(
            field,
            ListColumn.read(cells.apply(field), () -> conventions.lists(layout.file(), field)));
      } else if (syntax == Field.Syntax.STRING && encoder == null) {
        chunk.put(field, strings(cells.apply(field)));
      } else if (field != KIND) {
        long[] into = numbersFor(chunk, field);
        if (!layout.isStored(field) || !block.copyNumbers(layout.position(field), syntax, into)) {
          parseNumbers(cells.apply(field), chunk, field, into);
        } else if (syntax == Field.Syntax.DAY) {
          Arrays.setAll(into, i -> into[i] / Dates.DAY);
        }
      }
    }
    if (layout.file().holds(SnbTypes.FORUM) && layout.has(TITLE)) {
      forumKinds(
          cells.apply(TITLE), layout.has(KIND) ? cells.apply(KIND) : null, numbersFor(chunk, KIND));
    }
    return chunk;
  }

  private void parseNumbers(TextColumn cells, ParsedChunk chunk, Field field, long[] into) {
    switch (field.syntax()) {
      case ID -> numbers(cells, 0, Long.MAX_VALUE, "an id", into);
      case OPTIONAL_ID -> optionalIds(cells, into);
      case TIME -> times(cells, into);
      case DAY -> BirthdayColumn.read(cells, birthdays(chunk, field), into);
      case YEAR -> numbers(cells, Integer.MIN_VALUE, Integer.MAX_VALUE, "a year", into);
      case COUNT -> numbers(cells, 0, Integer.MAX_VALUE, "a " + field.heading(), into);
      case CONSTANT -> constants(cells, names(field), into);
      default -> requireNonNull(encoder).encode(worker, cells, chunk, field);
    }
  }

  private BirthdayColumn.Reading birthdays(ParsedChunk chunk, Field field) {
    return new BirthdayColumn.Reading(
        () -> conventions.birthdays(chunk.kind(), field),
        conventions.options().birthdayZone(),
        chunk.file().isParquet(),
        warning -> skips.warn(chunk.kind().tableName() + ": " + warning));
  }

  /** Gives a chunk an array for a field. */
  private long[] numbersFor(ParsedChunk chunk, Field field) {
    long[] array = reusesArrays ? arrays[field.index()] : new long[chunk.size()];
    if (array == null || array.length < chunk.size()) {
      array = new long[chunk.size() + chunk.size() / 4];
      arrays[field.index()] = array;
    }
    chunk.put(field, array);
    return array;
  }

  private static void numbers(TextColumn cells, long min, long max, String what, long[] into) {
    cells.plainNumbers(into);
    for (int i = 0; i < cells.size(); i++) {
      if (into[i] < 0 || into[i] > max) {
        into[i] = cells.number(i, min, max, what);
      }
    }
  }

  private static void optionalIds(TextColumn cells, long[] into) {
    for (int i = 0; i < cells.size(); i++) {
      into[i] = cells.optionalId(i);
    }
  }

  private static void times(TextColumn cells, long[] into) {
    cells.plainTimes(into);
    for (int i = 0; i < cells.size(); i++) {
      if (into[i] < 0) {
        into[i] = cells.millis(i);
      }
    }
  }

  private static void constants(TextColumn cells, List<String> names, long[] into) {
    for (int i = 0; i < cells.size(); i++) {
      into[i] = ordinal(cells.text(i), names);
      if (into[i] < 0) {
        throw cells.unexpected(i, "one of " + names);
      }
    }
  }

  /** A file may have a column "kind" with a meaning of its own, so an unknown value is no error. */
  private static void forumKinds(TextColumn titles, @Nullable TextColumn kinds, long[] into) {
    List<String> names = names(KIND);
    for (int i = 0; i < titles.size(); i++) {
      int stated = kinds == null ? -1 : ordinal(kinds.text(i), names);
      into[i] = stated >= 0 ? stated : ForumKind.ofTitle(titles.text(i)).ordinal();
    }
  }

  private static String[] strings(TextColumn cells) {
    String[] strings = new String[cells.size()];
    Arrays.setAll(strings, cells::text);
    return strings;
  }

  private static List<String> names(Field field) {
    return field.attribute().constants().stream().map(Names::key).toList();
  }

  /** Neo4j labels may list a general type first, as in "Place;City". */
  private static int ordinal(String label, List<String> names) {
    return names.indexOf(
        label.substring(label.lastIndexOf(';') + 1).strip().toLowerCase(Locale.ROOT));
  }
}
