package io.kithdb.engine.search;

import io.kithdb.store.text.Postings;
import java.util.BitSet;

/** Some documents that all have one score, such as those with any word that has a prefix. */
final class SetMatches extends SegmentMatches {
  private final BitSet documents;
  private final float score;
  private int current = -1;

  SetMatches(BitSet documents, float score) {
    this.documents = documents;
    this.score = score;
  }

  @Override
  int advance(int target) {
    if (current < target) {
      int next = documents.nextSetBit(target);
      current = next < 0 ? Postings.END : next;
    }
    return current;
  }

  @Override
  float score(int document) {
    return score;
  }

  @Override
  long cost() {
    return documents.cardinality();
  }

  @Override
  int window(int first) {
    return Postings.END;
  }

  @Override
  float bound() {
    return score;
  }
}
