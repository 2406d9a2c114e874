package io.kithdb.store.text;

import io.kithdb.column.Permutations;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Copies the live documents of some segments into one, with only the words that those have. It
 * analyses no text.
 */
final class SegmentMerger {
  private final List<TextSegment> parts;

  /** For each part, the new number of each document, or -1. */
  private final int[][] numbers;

  private final int[] rows;

  private SegmentMerger(List<TextSegment> parts, IntUnaryOperator newRows) {
    this.parts = parts;
    this.numbers = new int[parts.size()][];
    long[] keys =
        new long[parts.stream().mapToInt(part -> part.size() - part.removed().count()).sum()];
    int live = 0;
    for (int i = 0; i < numbers.length; i++) {
      TextSegment part = parts.get(i);
      numbers[i] = new int[part.size()];
      for (int document = 0; document < part.size(); document++) {
        if (part.removed().contains(document)) {
          numbers[i][document] = -1;
        } else {
          numbers[i][document] = live;
          keys[live++] = newRows.applyAsInt(part.row(document));
        }
      }
    }
    int[] places = Permutations.inverse(Permutations.sorting(keys), live);
    for (int[] own : numbers) {
      Arrays.setAll(own, document -> own[document] < 0 ? -1 : places[own[document]]);
    }
    this.rows = new int[live];
    Arrays.setAll(rows, document -> (int) keys[document]);
  }

  /** The segments must have a live document, whose row the function may change. */
  static TextSegment merge(List<TextSegment> parts, IntUnaryOperator newRows) {
    SegmentMerger merger = new SegmentMerger(parts, newRows);
    FieldWords[] fields = new FieldWords[parts.get(0).fields()];
    Arrays.setAll(fields, merger::merge);
    return TextSegment.of(merger.rows, fields);
  }

  private FieldWords merge(int field) {
    FieldWords[] from = parts.stream().map(part -> part.field(field)).toArray(FieldWords[]::new);
    FieldWords.Encoder encoder = new FieldWords.Encoder(lengths(from));
    int[] next = new int[from.length];
    int[] least = new int[from.length];
    LongArrayList postings = new LongArrayList();
    for (int count = findLeast(from, next, least);
        count > 0;
        count = findLeast(from, next, least)) {
      FieldWords first = from[least[0]];
      int word = next[least[0]];
      boolean ascend = true;
      postings.clear();
      for (int i = 0; i < count; i++) {
        ascend &= copy(from[least[i]].postings(next[least[i]]++), numbers[least[i]], postings);
      }
      if (!ascend) {
        Arrays.sort(postings.elements(), 0, postings.size());
      }
      encoder.add(first.bytes(), first.start(word), first.start(word + 1), postings);
    }
    return encoder.build();
  }

  private char[] lengths(FieldWords[] from) {
    char[] lengths = new char[rows.length];
    for (int i = 0; i < from.length; i++) {
      for (int document = 0; document < numbers[i].length; document++) {
        if (numbers[i][document] >= 0) {
          lengths[numbers[i][document]] = (char) from[i].length(document);
        }
      }
    }
    return lengths;
  }

  /** Lists the parts whose next word comes first, and returns their number. */
  private static int findLeast(FieldWords[] from, int[] next, int[] least) {
    int count = 0;
    for (int i = 0; i < from.length; i++) {
      if (next[i] < from[i].size()) {
        int order = count == 0 ? 0 : compare(from[i], next[i], from[least[0]], next[least[0]]);
        if (order <= 0) {
          count = order < 0 ? 0 : count;
          least[count++] = i;
        }
      }
    }
    return count;
  }

  private static int compare(FieldWords one, int word, FieldWords other, int otherWord) {
    return Arrays.compareUnsigned(
        one.bytes(),
        one.start(word),
        one.start(word + 1),
        other.bytes(),
        other.start(otherWord),
        other.start(otherWord + 1));
  }

  /** Returns whether each posting came after the one before it. */
  private static boolean copy(Postings from, int[] numbers, LongArrayList into) {
    boolean ascend = true;
    long last = into.isEmpty() ? -1 : into.topLong();
    for (int document = from.advance(0);
        document != Postings.END;
        document = from.advance(document + 1)) {
      if (numbers[document] >= 0) {
        long posting = FieldWords.Encoder.posting(numbers[document], from.frequency());
        ascend &= posting > last;
        last = posting;
        into.add(posting);
      }
    }
    return ascend;
  }
}
