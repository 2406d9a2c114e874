package io.kithdb.format.csv;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a writer protects the separators, quotes and line breaks inside a field. */
public enum Quoting {
  /** A quote inside quotes is doubled, and a backslash is ordinary. Most tools write this. */
  RFC_4180("rfc4180", "a backslash is an ordinary character"),
  /** Inside quotes, a backslash comes before each quote and each backslash. */
  SPARK("spark", "a backslash inside quotes is an escape"),
  /** R's write.table: inside quotes, a backslash comes before each quote only. */
  R("r", "a backslash escapes only a quote"),
  /** The text format of PostgreSQL's COPY, and MySQL's default: escapes, and no quoting. */
  TEXT("text", "every backslash is an escape and a quote is an ordinary character"),
  /** MySQL with ENCLOSED BY, and Python's escapechar: escapes inside and outside quotes. */
  MYSQL("mysql", "every backslash is an escape"),
  /** Neither quoting nor escapes, as with the Hadoop generator. */
  PLAIN("plain", "quotes and backslashes are ordinary characters");

  private final String label;
  private final String meaning;

  Quoting(String label, String meaning) {
    this.label = label;
    this.meaning = meaning;
  }

  /** The one that users know by a name. */
  public static Quoting named(String name) {
    return Stream.of(values())
        .filter(quoting -> Names.key(name).equals(quoting.label))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the dialect must be one of "
                        + Stream.of(values()).map(Quoting::label).collect(Collectors.joining(", "))
                        + ": "
                        + name));
  }

  public String label() {
    return label;
  }

  /** The name with what it means, for a message. */
  String describe() {
    return label
        + " ("
        + meaning
        + (hasQuotes() ? ", and the quotes around a field are removed)" : ")");
  }

  /** Whether a field that starts with a quote is quoted. */
  boolean hasQuotes() {
    return this != TEXT && this != PLAIN;
  }

  boolean escapesOutsideQuotes() {
    return this == TEXT || this == MYSQL;
  }

  /** Whether a backslash inside quotes is an escape when it comes before some byte. */
  boolean escapesInQuotes(byte next) {
    return switch (this) {
      case SPARK -> next == '"' || next == '\\';
      case R -> next == '"';
      default -> this == MYSQL;
    };
  }
}
