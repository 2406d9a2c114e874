package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;

/** Compares the names of columns and files as people respell them. */
public final class Names {
  private Names() {}

  /** The lower-case letters and digits of a name. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
      if (Character.isLetterOrDigit(name.codePointAt(at))) {
        key.appendCodePoint(Character.toLowerCase(name.codePointAt(at)));
      }
    }
    return key.toString();
  }

  /** Undoes the escapes such as %3A in a URI's path or in the name of a partition folder. */
  public static String percentDecoded(String name) {
    return URLDecoder.decode(
        name.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  /**
   * The key of a column heading without its type: "id" for {@code id:ID(Person)}, and "startid" for
   * {@code :START_ID(Person)}.
   */
  public static String columnKey(String heading) {
    int colon = heading.indexOf(':');
    if (colon < 0) {
      return key(heading);
    }
    String name = key(heading.substring(0, colon));
    String type = key(heading.substring(colon + 1).replaceFirst("\\(.*", ""));
    return name.isEmpty() || type.equals("startid") || type.equals("endid") ? type : name;
  }
}
