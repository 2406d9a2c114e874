package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.schema.Attribute;
import io.kithdb.snb.files.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds out how a text file writes null, from all of its cells. A word such as NA is its null
 * marker if it stands where it cannot be text, or if it is bare in a file that quotes its strings.
 */
final class NullSurvey {
  /** Fields such as an address, where a marker is no likely value. */
  private static final Set<String> CODES =
      Set.of("locationIP", "imageFile", "url", "language", "email");

  private final Map<String, Sightings> markers = new TreeMap<>();
  private final char separator;
  private final boolean isOfDump;
  private boolean hasEmptyKey;
  private boolean hasBareEmpty;
  private boolean hasQuotedEmpty;
  private boolean hasBareText;
  private boolean hasNeedlessQuotes;

  /** A dump is a data set whose other files show that {@code \N} is its null. */
  NullSurvey(char separator, boolean isOfDump) {
    this.isOfDump = isOfDump;
    this.separator = separator;
  }

  /** Whether a field is a name, a title or a message's content, which may be any word. */
  static boolean isProse(Field field) {
    return field.syntax() == Field.Syntax.STRING
        && !CODES.contains(field.heading())
        && field.attribute() != Attribute.PERSON_GENDER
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
    boolean isCode = field.syntax() == Field.Syntax.ITEMS || CODES.contains(field.heading());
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
          seen.first = seen.first == null && !isKey ? origin.place(i) : seen.first;
        }
        if (seen.firstInProse == null && isProse(field) && !isKnownEmpty.test(i)) {
          seen.firstInProse = origin.place(i);
        }
      } else if (!isKey) {
        hasBareText |= !isQuoted;
        hasNeedlessQuotes = hasNeedlessQuotes || (isQuoted && !needsQuotes(cells.raw(i)));
      }
    }
  }

  NullMarkers decide() {
    boolean quotesStrings = hasNeedlessQuotes && !hasBareText;
    boolean isShown =
        markers.entrySet().stream()
            .anyMatch(
                entry ->
                    entry.getValue().isNoText()
                        && reach(entry.getKey(), entry.getValue(), quotesStrings) != null);
    Map<String, NullMarkers.Reach> reaches = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    markers.forEach(
        (marker, seen) -> {
          if (isShown && !seen.isNoText()) {
            // The writer's marker is another one.
            return;
          }
          NullMarkers.Reach reach = reach(marker, seen, quotesStrings);
          String doubtful;
          if (reach != null) {
            reaches.put(marker, reach);
            doubtful = reach == NullMarkers.Reach.BARE ? null : seen.firstInProse;
          } else {
            // Empty fields show that the writer has no marker.
            doubtful =
                (!hasBareEmpty && !isOfDump) || seen.inCode || seen.inKey ? seen.first : null;
          }
          if (doubtful != null) {
            warnings.add(
                ("%s: %s may be null or text, and is read as text; --null '%s' or csvNull(\"%s\") "
                        + "makes it null where it is not quoted, and --null '' confirms the text")
                    .formatted(
                        doubtful, Records.show(marker), marker, marker.replace("\\", "\\\\")));
          }
        });
    return new NullMarkers(reaches, warnings);
  }

  /** Null if the marker is just text. */
  private NullMarkers.@Nullable Reach reach(String marker, Sightings seen, boolean quotesStrings) {
    boolean isBare = seen.inKey || seen.first != null;
    if (hasEmptyKey) {
      return null;
    } else if (!isBare) {
      return quotesStrings && seen.quotedAsNoText && !hasQuotedEmpty && !hasBareEmpty
          ? NullMarkers.Reach.ANY_OUTSIDE_PROSE
          : null;
    } else if (marker.equals(Cells.ESCAPED_NULL)) {
      // A database's dump has empty strings beside its nulls.
      return seen.inKey || seen.inCode || isOfDump || (separator == '\t' && !hasBareEmpty)
          ? NullMarkers.Reach.BARE
          : null;
    } else if (seen.inKey || (!hasBareEmpty && (seen.inCode || quotesStrings))) {
      return quotesStrings || seen.quoted
          ? NullMarkers.Reach.BARE
          : NullMarkers.Reach.BARE_OUTSIDE_PROSE;
    }
    return null;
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
    @Nullable String first;
    @Nullable String firstInProse;

    boolean isNoText() {
      return inKey || inCode || (quotedAsNoText && first == null);
    }
  }
}
