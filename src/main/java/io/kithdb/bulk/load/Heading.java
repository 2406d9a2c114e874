package io.kithdb.bulk.load;

import io.kithdb.value.Kind;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the heading of a column says, in neo4j-admin's or Gremlin's notation.
 *
 * @param name that of its property; empty if it is none
 * @param type null if it names none
 * @param space the name in the parentheses after a key, if any
 * @param options those in braces
 */
record Heading(
    String name,
    Role role,
    @Nullable Kind type,
    boolean isList,
    @Nullable String space,
    Map<String, String> options) {
  private static final Pattern TYPED =
      Pattern.compile("(?s)(.*):(\\w+)(\\[])?(?:\\(([^)]*)\\))?(\\[])?(?:\\{([^}]*)})?");
  private static final Map<String, Role> ROLES =
      Map.of(
          "id",
          Role.KEY,
          "label",
          Role.NAMES,
          "type",
          Role.NAMES,
          "start_id",
          Role.START,
          "end_id",
          Role.END,
          "ignore",
          Role.IGNORED);
  private static final Map<String, Role> OF_GREMLIN =
      Map.of("~id", Role.KEY, "~label", Role.NAMES, "~from", Role.START, "~to", Role.END);

  static Heading parse(String written) {
    String text = written.isBlank() ? "" : written;
    Role ofGremlin = OF_GREMLIN.get(text.strip());
    Matcher parts = TYPED.matcher(text);
    if (ofGremlin != null || text.isEmpty()) {
      return new Heading(
          "", ofGremlin == null ? Role.IGNORED : ofGremlin, null, false, null, Map.of());
    } else if (!parts.matches()) {
      return plain(text.strip());
    }
    String word = parts.group(2).toLowerCase(Locale.ROOT);
    Role role = ROLES.getOrDefault(word, Role.PROPERTY);
    Kind type = typeNamed(word);
    if (role == Role.PROPERTY && type == null) {
      return new Heading(text, Role.UNKNOWN_TYPE, null, false, null, Map.of());
    }
    Map<String, String> options = new HashMap<>();
    for (String option : parts.group(6) == null ? new String[0] : parts.group(6).split(",", -1)) {
      String[] halves = option.split(":", 2);
      options.put(halves[0].strip(), halves[halves.length - 1].strip().replace("'", ""));
    }
    return new Heading(
        role == Role.PROPERTY || role == Role.KEY ? parts.group(1) : "",
        role,
        type,
        parts.group(3) != null || parts.group(5) != null,
        role == Role.PROPERTY ? null : parts.group(4),
        options);
  }

  /** A property whose type is not said. */
  static Heading plain(String name) {
    return new Heading(name, Role.PROPERTY, null, false, null, Map.of());
  }

  static @Nullable Kind typeNamed(String word) {
    return switch (word) {
      case "int", "long", "short", "byte", "integer" -> Kind.INTEGER;
      case "float", "double" -> Kind.FLOAT;
      case "boolean", "bool" -> Kind.BOOLEAN;
      case "string", "char" -> Kind.STRING;
      case "date" -> Kind.DATE;
      case "datetime" -> Kind.DATETIME;
      case "localdatetime" -> Kind.LOCAL_DATETIME;
      case "time" -> Kind.TIME;
      case "localtime" -> Kind.LOCAL_TIME;
      case "duration" -> Kind.DURATION;
      default -> null;
    };
  }

  Heading as(String property, @Nullable Kind kind) {
    return new Heading(property, role, kind, isList, space, options);
  }

  /** What a column is for. */
  enum Role {
    PROPERTY,
    KEY,
    START,
    END,
    /** Labels, or a type. */
    NAMES,
    IGNORED,
    /** It ends in a colon and a word that means nothing here. */
    UNKNOWN_TYPE
  }
}
