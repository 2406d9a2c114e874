package io.kithdb.column;

/**
 * The sizes that {@code int} rows, indexes and the files impose. Nothing else bounds a graph but
 * the heap.
 */
public enum Limit {
  ROWS("rows in one table", Integer.MAX_VALUE - (1 << 16)),
  /** A mutual edge counts twice. */
  EDGES("edges of one kind", Integer.MAX_VALUE - (1 << 16)),
  WORDS("distinct values of one attribute", 1 << 30),
  LABELS("labels", 1 << 14),
  RELATIONSHIP_TABLES("combinations of a relationship type and the tables of its ends", 1 << 16),
  PROPERTIES("property names in one table", 1 << 16),
  NAME_CHARACTERS("characters in a name", 1 << 10),
  VALUE_BYTES("bytes in one value", 4 << 20),
  TRANSACTION_BYTES("bytes in the log for one transaction", 1 << 30);

  private final String what;
  private final int normal;

  @SuppressWarnings("ImmutableEnumChecker") // Tests lower it.
  private volatile int most;

  Limit(String what, int most) {
    this.what = what;
    this.normal = most;
    this.most = most;
  }

  public int most() {
    return most;
  }

  /** Returns the count, or throws {@link ExceededException}. */
  public int check(long count) {
    if (count > most) {
      throw new ExceededException(count + " " + what + " pass the limit of " + most);
    }
    return (int) count;
  }

  /** Runs a test with the limit lowered for the whole JVM. */
  public void lowerDuring(int lowered, Runnable test) {
    most = lowered;
    try {
      test.run();
    } finally {
      most = normal;
    }
  }

  /** A structure cannot hold what it was asked to. */
  public static final class ExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ExceededException(String message) {
      super(message);
    }
  }
}
