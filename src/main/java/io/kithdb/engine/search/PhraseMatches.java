package io.kithdb.engine.search;

import io.kithdb.store.text.Analysers;
import io.kithdb.store.text.FieldWords;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;

/**
 * The documents that have some words at given distances. The index keeps no positions, so the text
 * of each document that has all the words is analysed again.
 */
final class PhraseMatches extends SegmentMatches {
  private final SegmentMatches allWords;
  private final int count;
  private final FieldWords field;
  private final IntUnaryOperator frequencies;
  private final Bm25 scorer;
  private float floor;

  /** The words must be scored as the phrase is, so that their mean bounds its score. */
  PhraseMatches(
      List<SegmentMatches> words, FieldWords field, IntUnaryOperator frequencies, Bm25 scorer) {
    this.allWords = new BooleanMatches(words, List.of(), List.of());
    this.count = words.size();
    this.field = field;
    this.frequencies = frequencies;
    this.scorer = scorer;
  }

  /** How often some words occur in a text at some positions, which ascend from any start. */
  static int occurrences(Analyzer analyser, String text, Term[] words, int[] positions) {
    IntSet[] starts = new IntSet[words.length];
    Arrays.setAll(starts, i -> new IntOpenHashSet(2));
    Analysers.forEachWord(
        analyser,
        text,
        (word, position) -> {
          for (int i = 0; i < words.length; i++) {
            if (word.bytesEquals(words[i].bytes())) {
              starts[i].add(position - positions[i]);
            }
          }
        });
    for (int i = 1; i < words.length; i++) {
      starts[0].retainAll(starts[i]);
    }
    return starts[0].size();
  }

  @Override
  int advance(int target) {
    return allWords.advance(target);
  }

  @Override
  float score(int document) {
    int frequency = allWords.score(document) / count < floor ? 0 : frequencies.applyAsInt(document);
    return frequency == 0 ? REJECTED : scorer.score(frequency, field.roundedLength(document));
  }

  @Override
  long cost() {
    return allWords.cost();
  }

  @Override
  int window(int first) {
    return allWords.window(first);
  }

  @Override
  float bound() {
    return allWords.bound() / count;
  }

  @Override
  void skipBelow(float least) {
    floor = least;
  }
}
