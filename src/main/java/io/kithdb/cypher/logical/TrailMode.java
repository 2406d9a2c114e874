package io.kithdb.cypher.logical;

/** Which rows a relationship of variable length gives. */
public enum TrailMode {
  /** One for each trail. */
  LIST,
  /** Rows that each stand for some trails with one end and one length. */
  COUNT,
  /** One for each node at which a trail ends. */
  REACH
}
