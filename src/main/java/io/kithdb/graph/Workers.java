package io.kithdb.graph;

/** The threads that one query may use, and the point at which it can be stopped. */
public interface Workers {
  /** The most threads that work at once, the calling one included. */
  int parallelism();

  /**
   * Runs a task for each index in {@code [0, count)} and returns when all have ended. After a
   * failure no further task starts, and the failure is thrown here.
   */
  void forEach(int count, Task task);

  /**
   * Stops a query that is out of time or whose caller was interrupted. Operators call this; a long
   * loop of a query's own should too.
   *
   * @throws QueryAbortedException if the query must stop
   */
  void checkCancelled();

  /** One piece of a parallel job. */
  @FunctionalInterface
  interface Task {
    /** Does the piece. Within a job, no two pieces run at once with the same worker number. */
    void run(int worker, int index);
  }
}
