package io.kithdb.graph;

import java.util.function.IntFunction;

/** An order of rows. */
@FunctionalInterface
public interface RowOrder {
  /** Negative, zero or positive as the left row comes before, with or after the right one. */
  int compare(int left, int right);

  /** The opposite order. */
  default RowOrder reversed() {
    return (left, right) -> compare(right, left);
  }

  /** This order, with its ties settled by another. */
  default RowOrder then(RowOrder next) {
    return (left, right) -> {
      int order = compare(left, right);
      return order != 0 ? order : next.compare(left, right);
    };
  }

  /** Ascending order of a text, by Unicode code point and never by locale. */
  static RowOrder byText(IntFunction<String> text) {
    return (left, right) -> compareCodePoints(text.apply(left), text.apply(right));
  }

  private static int compareCodePoints(String left, String right) {
    int common = Math.min(left.length(), right.length());
    for (int i = 0; i < common; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
