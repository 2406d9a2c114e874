package io.kithdb.bulk.load;

import io.kithdb.value.Kind;
import io.kithdb.value.ValueException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Reads the columns that Hive, Spark and DuckDB keep in the names of folders, as in {@code
 * year=2020}.
 */
final class HiveFolders {
  private static final Set<String> NULLS = Set.of("", "__HIVE_DEFAULT_PARTITION__", "NULL");

  private HiveFolders() {}

  /** The values that the folders in a relative path give: integers, dates or strings. */
  static Map<String, Object> valuesOf(Path file) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i = 0; i < file.getNameCount() - 1; i++) {
      String[] halves = file.getName(i).toString().split("=", 2);
      if (halves.length == 2 && !halves[0].isEmpty() && !NULLS.contains(halves[1])) {
        values.put(unescape(halves[0]), typed(unescape(halves[1])));
      }
    }
    return values;
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  private static Object typed(String text) {
    Kind type =
        text.matches("0|-?[1-9]\\d*")
            ? Kind.INTEGER
            : text.matches("\\d{4}-\\d\\d-\\d\\d") ? Kind.DATE : Kind.STRING;
    try {
      return CellValues.parse(text, type, null);
    } catch (ValueException outOfRange) {
      return text;
    }
  }
}
