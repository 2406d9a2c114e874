package io.kithdb.engine.search;

import io.kithdb.store.text.Postings;

/**
 * The documents of one segment that match a part of a search. It works in two phases, so that a
 * costly test is made last: {@link #advance} finds candidates, and {@link #score} may still reject
 * one. No call may name an earlier document than the call before it.
 */
abstract class SegmentMatches {
  /** The score of a candidate that does not match. */
  static final float REJECTED = -1;

  /** The first candidate from a document on, or {@link Postings#END}. */
  abstract int advance(int target);

  /** The score of the candidate that {@link #advance} has just given, or {@link #REJECTED}. */
  abstract float score(int document);

  /** About the number of candidates. */
  abstract long cost();

  /**
   * Starts a window at a document, and returns the last one for which {@link #bound} then holds.
   */
  abstract int window(int first);

  /** No document of the window scores more, but for rounding. */
  abstract float bound();

  /** Allows it to pass over the documents of the window that score less than some floor. */
  void skipBelow(float floor) {}

  /** The score of any document, or {@link #REJECTED}. */
  final float probe(int document) {
    return advance(document) == document ? score(document) : REJECTED;
  }
}
