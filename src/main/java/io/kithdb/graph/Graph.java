package io.kithdb.graph;

/** One committed state of the network, as a running query sees it. It never changes. */
public interface Graph {
  Persons persons();

  /** Posts and comments. */
  Messages messages();

  Forums forums();

  Tags tags();

  TagClasses tagClasses();

  Places places();

  Organisations organisations();

  /** The threads and the time limit of this query. */
  Workers workers();
}
