package io.kithdb.column;

/** The size limits that {@code int} indexes impose, and the growth policy within them. */
public final class Capacity {
  /** The most elements in one array. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 64;

  /** The most rows in one table: its id index needs half as many slots again. */
  public static final int MAX_ROWS = 1_400_000_000;

  private Capacity() {}

  public static int checked(long length, String what) {
    return checked(length, MAX_LENGTH, what);
  }

  public static int checked(long count, int limit, String what) {
    if (count > limit) {
      throw new ExceededException(count + " " + what + " pass the limit of " + limit);
    }
    return (int) count;
  }

  /** Room for an eighth more: appends stay amortised O(1), and little memory lies idle. */
  static int grown(int length) {
    return (int) Math.min(MAX_LENGTH, length + (length >> 3) + 2L);
  }

  /** A structure cannot hold what it was asked to. */
  public static final class ExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ExceededException(String message) {
      super(message);
    }
  }
}
