package io.kithdb.operator;

/** Checks for the parameters of a query. */
public final class Require {
  private Require() {}

  /** Throws {@link IllegalArgumentException} for a negative value. */
  public static void nonNegative(long value, String name) {
    if (value < 0) {
      throw new IllegalArgumentException(name + " must not be negative: " + value);
    }
  }

  static void positive(long value, String name) {
    if (value <= 0) {
      throw new IllegalArgumentException(name + " must be positive: " + value);
    }
  }
}
