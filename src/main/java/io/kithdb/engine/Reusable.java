package io.kithdb.engine;

/** An operator's own arrays, which a {@link Work} keeps for later queries. */
public interface Reusable {
  /** Drops every reference to the graph, and returns the bytes that are left. */
  long release();
}
