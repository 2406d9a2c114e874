package io.kithdb.engine.algo;

import io.kithdb.value.Entity;
import io.kithdb.value.Kind;
import io.kithdb.value.NodeValue;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The map of options of one call. An option that is null counts as absent. A bad one is refused
 * with its name.
 */
final class AlgorithmOptions {
  private final String algorithm;
  private final Map<?, ?> given;
  private final Set<String> known;

  AlgorithmOptions(String algorithm, Map<?, ?> given, Set<String> known) {
    this.algorithm = algorithm;
    this.given = given;
    this.known = known;
    for (Object key : given.keySet()) {
      if (!known.contains(key)) {
        String name = String.valueOf(key);
        throw new ValueException(
            algorithm + " has no option " + Texts.quote(name) + Spelling.hintOrAll(name, known));
      }
    }
  }

  /** Whether the algorithm has an option of a name. */
  boolean takes(String name) {
    return known.contains(name);
  }

  boolean has(String name) {
    return get(name) != null;
  }

  /**
   * Whether an option is in the map, even as null. A node that a query failed to find must not pass
   * for no node at all.
   */
  boolean isNamed(String name) {
    return given.containsKey(name);
  }

  @Nullable Object get(String name) {
    return given.get(name);
  }

  Object required(String name) {
    Object value = get(name);
    if (value == null) {
      throw new ValueException(
          algorithm
              + " needs the option "
              + Texts.quote(name)
              + (isNamed(name) ? ", which is null" : ""));
    }
    return value;
  }

  /** An integer that is at least some number. */
  int integer(String name, int fallback, int least) {
    Object value = get(name);
    if (value == null) {
      return fallback;
    } else if (value instanceof Long number && number >= least && number <= Integer.MAX_VALUE) {
      return number.intValue();
    }
    throw mustBe(name, "an integer from " + least + " to " + Integer.MAX_VALUE, value);
  }

  /** A finite number from 0 to a bound, which is infinite if there is none. */
  double number(String name, double fallback, double most) {
    Object value = get(name);
    if (value == null) {
      return fallback;
    } else if (value instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() <= Math.min(most, Double.MAX_VALUE)) {
      return number.doubleValue();
    }
    throw mustBe(
        name,
        Double.isFinite(most) ? "a number from 0 to " + most : "a number that is not negative",
        value);
  }

  @Nullable String string(String name) {
    Object value = get(name);
    if (value == null || value instanceof String) {
      return (String) value;
    }
    throw mustBe(name, "a string", value);
  }

  /**
   * The items of an option that must be given. Any value but a list stands for a list of itself.
   */
  List<?> items(String name) {
    Object value = required(name);
    return value instanceof List<?> list ? list : List.of(value);
  }

  /**
   * The distinct strings of an option that must be given, each of which must be among some names of
   * the graph.
   */
  List<String> names(String name, String noun, Collection<String> present) {
    Set<String> names = new LinkedHashSet<>();
    for (Object item : items(name)) {
      if (!(item instanceof String text)) {
        throw mustBe(name, "a string or a list of strings", item);
      } else if (!present.contains(text)) {
        throw error(
            "the graph has no "
                + noun
                + " "
                + Texts.quote(text)
                + Spelling.hintOrAll(text, present));
      }
      names.add(text);
    }
    return List.copyOf(names);
  }

  ValueException mustBe(String name, String expected, @Nullable Object found) {
    return new ValueException(
        "the option "
            + Texts.quote(name)
            + " of "
            + algorithm
            + " must be "
            + expected
            + ", but found "
            + describe(found));
  }

  /** An error whose message names the algorithm. */
  ValueException error(String problem) {
    return new ValueException(algorithm + ": " + problem);
  }

  /** Refuses a sum of weights that has overflowed. */
  double finite(double sum) {
    if (Double.isInfinite(sum)) {
      throw error("the sum of the weights is too large for a float");
    }
    return sum;
  }

  /** A value as a message shows it. */
  static String describe(@Nullable Object value) {
    if (value instanceof Entity entity) {
      return (entity instanceof NodeValue ? "the node " : "the relationship ") + entity.elementId();
    }
    return value instanceof String text
        ? Texts.quote(text)
        : value instanceof Number ? value.toString() : Kind.of(value).phrase();
  }
}
