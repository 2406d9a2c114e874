package io.kithdb.cypher.syntax;

/** The function that a pattern stands in, if any. */
public enum PathFunction {
  NONE,
  SHORTEST_PATH,
  ALL_SHORTEST_PATHS
}
