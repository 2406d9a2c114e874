package io.kithdb.operator;

/** Packs two ints into a long, as the key of a primitive map or set. */
public final class Pairs {
  private Pairs() {}

  /** The pair of two ints. */
  public static long of(int first, int second) {
    return (long) first << 32 | Integer.toUnsignedLong(second);
  }

  /** The first int of a pair. */
  public static int first(long pair) {
    return (int) (pair >> 32);
  }

  /** The second int of a pair. */
  public static int second(long pair) {
    return (int) pair;
  }
}
