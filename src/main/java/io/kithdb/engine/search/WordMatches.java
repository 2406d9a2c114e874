package io.kithdb.engine.search;

import io.kithdb.store.text.FieldWords;
import io.kithdb.store.text.Postings;

/** The documents that have a word in a field. Its windows are the blocks of the postings. */
final class WordMatches extends SegmentMatches {
  private final FieldWords field;
  private final Postings postings;
  private final Bm25 scorer;
  private float bound;

  WordMatches(FieldWords field, int word, Bm25 scorer) {
    this.field = field;
    this.postings = field.postings(word);
    this.scorer = scorer;
  }

  @Override
  int advance(int target) {
    return postings.advance(target);
  }

  @Override
  float score(int document) {
    return scorer.score(postings.frequency(), field.roundedLength(document));
  }

  @Override
  long cost() {
    return postings.size();
  }

  @Override
  int window(int first) {
    int last = postings.enterBlock(first);
    bound = last == Postings.END ? 0 : scorer.bound(postings);
    return last;
  }

  @Override
  float bound() {
    return bound;
  }
}
