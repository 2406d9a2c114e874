package io.kithdb;

/**
 * The forms in which {@link Kith#export(java.nio.file.Path, GraphFormat)} writes any graph. A later
 * release may add cases, so give a switch over them a default.
 */
public enum GraphFormat {
  /**
   * CSV files with the typed headings of {@code neo4j-admin}, their list in {@code import.args},
   * and the indexes and constraints in {@code schema.cypher}.
   */
  NEO4J_CSV,
  /** The same files in Parquet, with the headings as the names of the columns. */
  PARQUET,
  /**
   * One file, {@code graph.graphml}. It has times and durations as strings, and no indexes or
   * constraints.
   */
  GRAPHML
}
