package io.kithdb.value;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The total order of ORDER BY, and the partial one of {@code <}. */
public final class Ordering {
  /** From {@link #partial}: the comparison is null. */
  public static final int UNKNOWN = Integer.MIN_VALUE;

  /** From {@link #partial}: every comparison is false, as with NaN. */
  public static final int UNORDERED = Integer.MAX_VALUE;

  private Ordering() {}

  /** Orders any two values: by {@link Kind}, with all numbers together and NaN after them. */
  public static int compare(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Number a && right instanceof Number b) {
      return compareNumbers(a, b);
    } else if (left instanceof String a && right instanceof String b) {
      return compareStrings(a, b);
    } else if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    Kind kind = Kind.of(left);
    if (kind != Kind.of(right)) {
      return kind.compareTo(Kind.of(right));
    }
    return switch (kind) {
      case BOOLEAN -> ((Boolean) left).compareTo((Boolean) right);
      case DATETIME -> Times.compareDatetimes(left, right);
      case LOCAL_DATETIME -> ((LocalDateTime) left).compareTo((LocalDateTime) right);
      case TIME -> ((OffsetTime) left).compareTo((OffsetTime) right);
      case LOCAL_TIME -> ((LocalTime) left).compareTo((LocalTime) right);
      case DATE -> ((LocalDate) left).compareTo((LocalDate) right);
      case DURATION -> ((DurationValue) left).compareTo((DurationValue) right);
      case LIST -> compareLists((List<?>) left, (List<?>) right);
      case MAP -> compareMaps((Map<?, ?>) left, (Map<?, ?>) right);
      case PATH -> comparePaths((PathValue) left, (PathValue) right);
      default -> Long.compare(((Entity) left).identity(), ((Entity) right).identity());
    };
  }

  /** Compares as {@code <} does: -1, 0, 1, {@link #UNKNOWN} or {@link #UNORDERED}. */
  public static int partial(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Number a && right instanceof Number b) {
      return isNaN(a) || isNaN(b) ? UNORDERED : compareNumbers(a, b);
    } else if (left instanceof Instant a && right instanceof Instant b) {
      return Integer.signum(a.compareTo(b));
    }
    Kind kind = Kind.of(left);
    if (left == null || right == null || kind != Kind.of(right)) {
      return UNKNOWN;
    }
    return switch (kind) {
      case LIST -> partialOfLists((List<?>) left, (List<?>) right);
      case MAP -> partialOfMaps((Map<?, ?>) left, (Map<?, ?>) right);
      case DURATION -> left.equals(right) ? 0 : UNKNOWN;
      default -> Integer.signum(compare(left, right));
    };
  }

  private static int partialOfLists(List<?> left, List<?> right) {
    for (int i = 0, end = decidingItems(left, right); i < end; i++) {
      int order = partial(left.get(i), right.get(i));
      if (order != 0) {
        return order == UNORDERED ? UNKNOWN : order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }

  private static int partialOfMaps(Map<?, ?> left, Map<?, ?> right) {
    if (!left.keySet().equals(right.keySet())) {
      return Integer.signum(compareMaps(left, right));
    }
    List<?> keys = left.keySet().stream().sorted().toList();
    return partialOfLists(
        keys.stream().map(left::get).toList(), keys.stream().map(right::get).toList());
  }

  /** How many items of two lists must be compared. Two ranges that start alike go on alike. */
  static int decidingItems(List<?> left, List<?> right) {
    int common = Math.min(left.size(), right.size());
    return left instanceof Range && right instanceof Range ? Math.min(common, 2) : common;
  }

  static boolean isNaN(Number number) {
    return number instanceof Double value && value.isNaN();
  }

  /** Compares exactly, also an integer that no float can hold. The two zeros are equal. */
  static int compareNumbers(Number left, Number right) {
    if (left instanceof Long a) {
      return right instanceof Long b ? Long.compare(a, b) : compareMixed(a, right.doubleValue());
    } else if (right instanceof Long b) {
      return -compareMixed(b, left.doubleValue());
    }
    return Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0);
  }

  private static int compareMixed(long whole, double number) {
    if (Double.isNaN(number) || number >= 0x1p63) {
      return -1;
    }
    int order = Double.compare((double) whole, number + 0.0);
    return order != 0 ? order : Long.compare(whole, (long) number);
  }

  /** Orders strings by code point, which differs from Java's order only beyond U+FFFF. */
  public static int compareStrings(String left, String right) {
    int common = Math.min(left.length(), right.length());
    for (int i = 0; i < common; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        boolean alike = Character.isSurrogate(a) == Character.isSurrogate(b);
        return alike ? a - b : Character.isSurrogate(a) ? 1 : -1;
      }
    }
    return left.length() - right.length();
  }

  private static int compareLists(List<?> left, List<?> right) {
    for (int i = 0, end = decidingItems(left, right); i < end; i++) {
      int order = compare(left.get(i), right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }

  /** By size, then by the sorted keys, then by their values. */
  private static int compareMaps(Map<?, ?> left, Map<?, ?> right) {
    if (left.size() != right.size()) {
      return Integer.compare(left.size(), right.size());
    }
    List<?> keys = left.keySet().stream().sorted().toList();
    int order = compareLists(keys, right.keySet().stream().sorted().toList());
    for (int i = 0; order == 0 && i < keys.size(); i++) {
      order = compare(left.get(keys.get(i)), right.get(keys.get(i)));
    }
    return order;
  }

  private static int comparePaths(PathValue left, PathValue right) {
    int order = compare(left.nodes().get(0), right.nodes().get(0));
    return order != 0 ? order : compareLists(left.relationships(), right.relationships());
  }
}
