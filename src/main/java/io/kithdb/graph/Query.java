package io.kithdb.graph;

/**
 * A read of one committed state. Built-in queries and a program's own are run the same way.
 *
 * <p>A query must not keep the graph, or anything it got from it, after it returns. What it throws,
 * on any of its threads, reaches the caller unchanged.
 *
 * @param <R> the result
 */
@FunctionalInterface
public interface Query<R> {
  /** Computes the result. Called by the database, on the caller's thread. */
  R run(Graph graph);
}
