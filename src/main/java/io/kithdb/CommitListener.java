package io.kithdb;

/**
 * Hears of a database's commits, through {@link Kith#subscribe}. It is called on a thread of its
 * own, one call at a time, and may read and write the database. What it throws is logged, and it
 * then gets the next commit.
 */
@FunctionalInterface
public interface CommitListener {
  /**
   * Takes a commit that is durable and visible to queries. Commits come in the order of their
   * numbers.
   */
  void committed(Commit commit);

  /**
   * Takes the place of the commits from one number to another, both included, for which the queue
   * had no room. A listener that keeps a copy of some data should read it anew from a {@link
   * Snapshot}. By default, this logs a warning.
   */
  default void missed(long first, long last) {
    System.getLogger(Kith.class.getName())
        .log(
            System.Logger.Level.WARNING,
            "A listener has missed the commits from " + first + " to " + last);
  }
}
