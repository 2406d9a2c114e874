package io.kithdb.snb.batch;

/**
 * The keys of a ranking, their directions, and its limit. The first key is always the score:
 *
 * <pre>{@code
 * Order.highestScore().then(Tie.name(tags)).then(Tie.id(persons).ofKey()).limit(100)
 * }</pre>
 */
public final class Order {
  private static final Order HIGHEST = new Order(true, new Tie[0], Integer.MAX_VALUE);
  private static final Order LOWEST = new Order(false, new Tie[0], Integer.MAX_VALUE);

  final boolean descending;
  final Tie[] ties;
  final int limit;

  private Order(boolean descending, Tie[] ties, int limit) {
    this.descending = descending;
    this.ties = ties;
    this.limit = limit;
  }

  /** The largest count or the latest date first, without a limit. */
  public static Order highestScore() {
    return HIGHEST;
  }

  /** The least cost or the earliest year first, without a limit. */
  public static Order lowestScore() {
    return LOWEST;
  }

  /** An order of tuples that have no scores, without a limit. */
  public static Order by(Tie first) {
    return HIGHEST.then(first);
  }

  /** This order, with its ties settled by one more key. */
  public Order then(Tie next) {
    Tie[] more = new Tie[ties.length + 1];
    System.arraycopy(ties, 0, more, 0, ties.length);
    more[ties.length] = next;
    return new Order(descending, more, limit);
  }

  /** This order, keeping only the first tuples. */
  public Order limit(int count) {
    return new Order(descending, ties, count);
  }
}
