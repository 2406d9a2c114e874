package io.kithdb.testing.cypher;

import java.util.Set;

/**
 * A variable or an expression, with what the generator knows of its values.
 *
 * @param labels those that a node, or the nodes of a bag, may have
 * @param type that of a relationship, or the empty string if it may have several
 */
record Term(String text, Sort sort, Set<Label> labels, String type) {
  Term(String text, Sort sort) {
    this(text, sort, Set.of(), "");
  }

  static Term node(String name, Set<Label> labels) {
    return new Term(name, Sort.NODE, labels, "");
  }

  Term as(String name) {
    return new Term(name, sort, labels, type);
  }

  @Override
  public String toString() {
    return text;
  }

  /** The sorts of value. Those up to LIST have one order in every engine. */
  enum Sort {
    INTEGER,
    STRING,
    BOOLEAN,
    TIME,
    /** Integers in a defined order. */
    LIST,
    NODE,
    RELATIONSHIP,
    /** Those of a pattern of variable length. */
    RELATIONSHIPS,
    /** A group variable of nodes. */
    NODES,
    PATH,
    /** One of the shortest paths, of which only the length is defined. */
    ANY_PATH,
    /** Nodes in no defined order. */
    NODE_BAG,
    /** Other values in no defined order. */
    BAG,
    /** A mean or the like, whose last digits depend on the order of the rows. */
    INEXACT;

    boolean isOrdered() {
      return compareTo(NODE) <= 0;
    }

    /** Whether equal values are the same in every engine, so that rows can be grouped by them. */
    boolean isKey() {
      return compareTo(PATH) <= 0;
    }

    boolean isBag() {
      return this == NODE_BAG || this == BAG;
    }
  }
}
