package io.kithdb.engine.model;

/**
 * Which of the paths between two nodes a pattern gives: some number of the shortest.
 *
 * @param groups whether it counts the lengths, and takes all the paths of each
 */
public record Selector(long count, boolean groups) {
  /** A pattern without a selector. */
  public static final Selector EVERY = new Selector(Long.MAX_VALUE, false);

  public static final Selector ONE = new Selector(1, false);

  /** Whether it may leave paths out. */
  public boolean selects() {
    return !equals(EVERY);
  }

  @Override
  public String toString() {
    return selects() ? "SHORTEST " + count + (groups ? " GROUPS" : "") : "ALL";
  }
}
