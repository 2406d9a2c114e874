package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.schema.SnbAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds out how a text file writes null, from all of its cells. A word such as NA is its null
 * marker if it stands where it cannot be text, here or in the messages of the data set, or if it is
 * bare in a file that quotes its strings.
 */
final class NullSurvey {
  /** Fields such as an address, where a marker is no likely value. */
  private static final Set<String> CODES =
      Set.of("locationIP", "imageFile", "url", "language", "email");

  private final Map<String, Sightings> markers = new TreeMap<>();
  private final char separator;
  private final @Nullable String ofDataSet;
  private final boolean escapesBackslashes;
  private boolean hasEmptyKey;
  private boolean hasBareEmpty;
  private boolean hasQuotedEmpty;
  private boolean hasBareText;
  private boolean hasNeedlessQuotes;

  /**
   * Starts the survey of a file.
   *
   * @param ofDataSet how other files with the separator spell null, if they show it
   * @param escapesBackslashes whether the user has named a dialect in which no text is {@code \N}
   */
  NullSurvey(char separator, @Nullable String ofDataSet, boolean escapesBackslashes) {
    this.separator = separator;
    this.ofDataSet = ofDataSet;
    this.escapesBackslashes = escapesBackslashes;
  }

  /** The one spelling of null in the keys of some records, or else in their codes. */
  static Optional<String> ofSample(FileLayout layout, List<List<String>> records) {
    Set<String> inKeys = new HashSet<>();
    Set<String> inCodes = new HashSet<>();
    for (List<String> record : records) {
      // A record with a line break or an escaped separator is not split properly in a sample.
      if (hasWidth(record, layout.names().size())) {
        layout
            .positions()
            .forEach(
                (field, position) -> {
                  String cell = record.get(position);
                  if (field.syntax() == Field.Syntax.OPTIONAL_ID) {
                    inKeys.add(cell);
                  } else if (field.heading().equals("imageFile")
                      ? !cell.isEmpty()
                      : isCode(field) && cell.equals(Cells.ESCAPED_NULL)) {
                    inCodes.add(cell);
                  }
                });
      }
    }
    inKeys.removeIf(cell -> !cell.isEmpty() && !Cells.isNullMarker(cell));
    inCodes.removeIf(cell -> !Cells.isNullMarker(cell));
    Set<String> found = inKeys.isEmpty() ? inCodes : inKeys;
    return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
  }

  /** A separator at the end of each line adds an empty field. */
  private static boolean hasWidth(List<String> record, int width) {
    return record.size() == width || (record.size() == width + 1 && record.get(width).isEmpty());
  }

  private static boolean isCode(Field field) {
    return field.syntax() == Field.Syntax.ITEMS || CODES.contains(field.heading());
  }

  /** Whether a field is a name, a title or a message's content, which may be any word. */
  static boolean isProse(Field field) {
    return field.syntax() == Field.Syntax.STRING
        && !CODES.contains(field.heading())
        && field.attribute() != SnbAttributes.PERSON_GENDER
        && !field.heading().equals("browserUsed");
  }

  /**
   * Takes note of one column of a block.
   *
   * @param isKnownEmpty whether the rest of a cell's row shows that it holds no text
   */
  void add(FieldOrigin origin, TextColumn cells, IntPredicate isKnownEmpty) {
    Field field = origin.field();
    boolean isKey = field.syntax() == Field.Syntax.OPTIONAL_ID;
    boolean isCode = isCode(field);
    for (int i = 0; i < cells.size(); i++) {
      boolean isQuoted = cells.isQuoted(i);
      if (cells.start(i) == cells.end(i)) {
        hasEmptyKey |= isKey;
        hasBareEmpty |= !isQuoted;
        hasQuotedEmpty |= isQuoted;
      } else if (cells.isNullMarker(i)) {
        Sightings seen = markers.computeIfAbsent(cells.raw(i), marker -> new Sightings());
        if (isQuoted) {
          seen.quoted = true;
          seen.quotedAsNoText |= isKey || isCode;
        } else {
          seen.inKey |= isKey;
          seen.inCode |= isCode || isKnownEmpty.test(i);
          if (!isKey) {
            Spot.note(seen.bare, origin, i);
          }
        }
        if (isProse(field) && !isKnownEmpty.test(i)) {
          Spot.note(seen.inProse, origin, i);
        }
      } else if (!isKey) {
        hasBareText |= !isQuoted;
        hasNeedlessQuotes = hasNeedlessQuotes || (isQuoted && !needsQuotes(cells.raw(i)));
      }
    }
  }

  NullMarkers decide() {
    boolean isShown =
        markers.entrySet().stream()
            .anyMatch(
                entry ->
                    isNoText(entry.getKey(), entry.getValue())
                        && reach(entry.getKey(), entry.getValue()) != null);
    Map<String, NullMarkers.Reach> reaches = new HashMap<>();
    List<DoubtfulMarker> doubts = new ArrayList<>();
    markers.forEach(
        (marker, seen) -> {
          if (isShown && !isNoText(marker, seen)) {
            // The writer's marker is another one.
            return;
          }
          NullMarkers.Reach reach = reach(marker, seen);
          if (reach == null) {
            // Empty fields and the other files show that the writer has no such marker.
            if ((!hasBareEmpty && ofDataSet == null) || seen.inCode || seen.inKey) {
              doubts.add(new DoubtfulMarker(marker, seen.bare.values(), false));
            }
            return;
          }
          reaches.put(marker, reach);
          if (reach != NullMarkers.Reach.BARE) {
            doubts.add(new DoubtfulMarker(marker, seen.inProse.values(), false));
          }
          Set<Spot> cleared = new HashSet<>(seen.bare.values());
          cleared.removeIf(spot -> reach != NullMarkers.Reach.BARE && isProse(spot.field()));
          if (ofDataSet != null && !isWriters(marker, seen) && !quotesStrings()) {
            // The other files spell null in another way.
            doubts.add(new DoubtfulMarker(marker, cleared, true));
          } else if (reach != NullMarkers.Reach.BARE && !seen.inProse.isEmpty()) {
            // A word that may be a name here may also be a gender or a browser.
            cleared.removeIf(spot -> isCode(spot.field()));
            doubts.add(new DoubtfulMarker(marker, cleared, true));
          }
        });
    return new NullMarkers(
        reaches,
        doubts.stream()
            .filter(doubt -> !doubt.spots().isEmpty())
            .sorted(Comparator.comparing(DoubtfulMarker::first, Spot.IN_FILE_ORDER))
            .map(DoubtfulMarker::warning)
            .toList());
  }

  /** Null if the marker is just text. */
  private NullMarkers.@Nullable Reach reach(String marker, Sightings seen) {
    if (hasEmptyKey) {
      return null;
    } else if (!seen.inKey && seen.bare.isEmpty()) {
      return quotesStrings()
              && seen.quotedAsNoText
              && (marker.equals(ofDataSet) || (!hasQuotedEmpty && !hasBareEmpty))
          ? NullMarkers.Reach.ANY_OUTSIDE_PROSE
          : null;
    } else if (marker.equals(Cells.ESCAPED_NULL)) {
      // A database's dump has empty strings beside its nulls.
      return isWriters(marker, seen) || seen.inCode ? NullMarkers.Reach.BARE : null;
    } else if (isWriters(marker, seen) || (!hasBareEmpty && (seen.inCode || quotesStrings()))) {
      return quotesStrings() || seen.quoted
          ? NullMarkers.Reach.BARE
          : NullMarkers.Reach.BARE_OUTSIDE_PROSE;
    }
    return null;
  }

  private boolean isWriters(String marker, Sightings seen) {
    return seen.inKey
        || marker.equals(ofDataSet)
        || (escapesBackslashes && marker.equals(Cells.ESCAPED_NULL));
  }

  private boolean isNoText(String marker, Sightings seen) {
    return isWriters(marker, seen) || seen.inCode || (seen.quotedAsNoText && seen.bare.isEmpty());
  }

  private boolean quotesStrings() {
    return hasNeedlessQuotes && !hasBareText;
  }

  private boolean needsQuotes(String text) {
    return text.indexOf(separator) >= 0 || text.chars().anyMatch(c -> "\"\\\n\r".indexOf(c) >= 0);
  }

  /** Where one marker has been seen. Unless a name says otherwise, it was not quoted there. */
  private static final class Sightings {
    boolean inKey;
    boolean inCode;
    boolean quoted;
    boolean quotedAsNoText;

    /** The first sighting in each column that is no key. */
    final Map<Field, Spot> bare = new HashMap<>();

    /** The same for names, titles and messages, with or without quotes. */
    final Map<Field, Spot> inProse = new HashMap<>();
  }

  private record Spot(long line, Field field, String place) {
    static final Comparator<Spot> IN_FILE_ORDER =
        Comparator.comparingLong(Spot::line).thenComparingInt(spot -> spot.field.index());

    static void note(Map<Field, Spot> firsts, FieldOrigin origin, int cell) {
      if (!firsts.containsKey(origin.field())) {
        firsts.put(
            origin.field(),
            new Spot(origin.chunk().line(cell), origin.field(), origin.place(cell)));
      }
    }
  }

  /** A marker that may be null or text in some columns, and how it is read there. */
  private record DoubtfulMarker(String marker, Collection<Spot> spots, boolean isReadAsNull) {
    Spot first() {
      return Collections.min(spots, Spot.IN_FILE_ORDER);
    }

    String warning() {
      String others =
          spots.stream()
              .sorted(Spot.IN_FILE_ORDER)
              .skip(1)
              .map(spot -> spot.field().heading() + " from line " + spot.line())
              .collect(Collectors.joining(", "));
      return first().place()
          + (others.isEmpty() ? "" : ", and also " + others)
          + ": "
          + NullMarkers.doubt(marker, isReadAsNull);
    }
  }
}
