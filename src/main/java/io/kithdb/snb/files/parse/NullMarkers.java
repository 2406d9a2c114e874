package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.snb.files.Field;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The texts that stand for null in one file.
 *
 * @param warnings about cells that may be null or text
 */
record NullMarkers(Map<String, Reach> markers, List<String> warnings) {
  /** The marker that the user has named, which may be empty. */
  static NullMarkers of(String marker) {
    return new NullMarkers(Map.of(marker, Reach.BARE), List.of());
  }

  /** What a warning says after the place of a marker that has two readings. */
  static String doubt(String marker, boolean isReadAsNull) {
    return (isReadAsNull
            ? "%s may be null or text, and is read as null; --null '' or csvNull(\"\") makes it text, and --null '%s' confirms the null"
            : "%s may be null or text, and is read as text; --null '%s' or csvNull(\"%s\") makes it null where it is not quoted, and --null '' confirms the text")
        .formatted(Records.show(marker), marker, marker.replace("\\", "\\\\"));
  }

  /**
   * Empties the cells of a column that are null.
   *
   * @param isKnownEmpty whether the rest of a cell's row shows that it holds no text
   */
  void clear(Field field, TextColumn cells, IntPredicate isKnownEmpty) {
    boolean isProse = NullSurvey.isProse(field);
    markers.forEach(
        (marker, reach) ->
            cells.clear(
                marker,
                cell ->
                    (reach == Reach.ANY_OUTSIDE_PROSE || !cells.isQuoted(cell))
                        && (reach == Reach.BARE || !isProse || isKnownEmpty.test(cell))));
  }

  /** Which of the cells with a marker are null. */
  enum Reach {
    /** All that are not quoted, since the writer quotes or escapes such a text. */
    BARE,
    /** The writer spells such a text as it spells null, so names and messages keep it. */
    BARE_OUTSIDE_PROSE,
    /** The same for a writer that quotes every field. */
    ANY_OUTSIDE_PROSE
  }
}
