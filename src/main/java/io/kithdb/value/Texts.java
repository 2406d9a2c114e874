package io.kithdb.value;

import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes values as text. */
public final class Texts {
  private static final int MAX_QUOTED = 60;

  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

  private Texts() {}

  /** What {@code toString} gives, or null for a value that it refuses, such as a list. */
  public static @Nullable String of(@Nullable Object value) {
    return switch (Kind.of(value)) {
      case STRING, INTEGER, FLOAT, BOOLEAN, DATE, DURATION -> String.valueOf(value);
      case DATETIME -> DateTimeFormatter.ISO_ZONED_DATE_TIME.format(Times.complete(value));
      case LOCAL_DATETIME -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(Times.complete(value));
      case TIME -> DateTimeFormatter.ISO_OFFSET_TIME.format(Times.complete(value));
      case LOCAL_TIME -> DateTimeFormatter.ISO_LOCAL_TIME.format(Times.complete(value));
      default -> null;
    };
  }

  /** A user's text in quotes for a message, cut short if it is long. */
  public static String quote(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED
        ? "'" + text + "'"
        : "'" + text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "...'";
  }

  /**
   * A label, a type or the name of a property as Cypher writes it, in backticks unless it is a
   * plain word.
   */
  public static String name(String name) {
    return PLAIN_NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
  }
}
