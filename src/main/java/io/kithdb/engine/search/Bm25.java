package io.kithdb.engine.search;

import io.kithdb.store.text.Postings;

/**
 * Scores a word or a phrase in one field, by BM25 with Lucene's constants (Robertson and Zaragoza,
 * "The Probabilistic Relevance Framework: BM25 and Beyond", 2009).
 *
 * @param weight the score that no frequency reaches
 * @param perWord what each word of a document adds to the frequency that earns half of the weight
 */
record Bm25(float weight, float perWord) {
  private static final float SATURATION = 1.2f;
  private static final float LENGTH_SHARE = 0.75f;
  private static final float BASE = SATURATION * (1 - LENGTH_SHARE);

  static Bm25 of(double weight, double meanLength) {
    return new Bm25((float) weight, (float) (SATURATION * LENGTH_SHARE / meanLength));
  }

  /** The weight of a word that some of all the documents have. */
  static double rarity(long having, long all) {
    return Math.log(1 + (all - having + 0.5) / (having + 0.5));
  }

  float score(int frequency, int length) {
    return weight * frequency / (frequency + BASE + perWord * length);
  }

  /** The most that a document in the current block of some postings can score. */
  float bound(Postings postings) {
    return weight / (1 + BASE / postings.greatestFrequency() + perWord * postings.leastSpread());
  }
}
