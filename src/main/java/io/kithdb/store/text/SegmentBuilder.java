package io.kithdb.store.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;

/**
 * Analyses the texts of rows, and inverts them into segments. It takes eight bytes for each word of
 * the segment that it is at.
 */
final class SegmentBuilder {
  private static final int WORDS_PER_CHECK = 1 << 14;
  private final IntArrayList rows = new IntArrayList();
  private final FieldBuffer[] fields;
  private int words;

  private SegmentBuilder(int fields) {
    this.fields = new FieldBuffer[fields];
    Arrays.setAll(this.fields, field -> new FieldBuffer());
  }

  /**
   * The segments for a range of some ascending rows. A row without a word is in none. The check may
   * throw to give up.
   */
  static List<TextSegment> build(RowTexts source, int[] rows, int from, int to, Runnable check) {
    List<TextSegment> segments = new ArrayList<>(1);
    try (Analyzer analyser = Analysers.create(source.analyser())) {
      for (int next = from; next < to; ) {
        SegmentBuilder builder = new SegmentBuilder(source.fields());
        for (int checked = 0; next < to && builder.words < TextSegment.FULL_WORDS; next++) {
          builder.add(source, rows[next], analyser);
          if (builder.words - checked >= WORDS_PER_CHECK) {
            check.run();
            checked = builder.words;
          }
        }
        if (!builder.rows.isEmpty()) {
          segments.add(
              TextSegment.of(
                  builder.rows.toIntArray(),
                  Stream.of(builder.fields).map(FieldBuffer::invert).toArray(FieldWords[]::new)));
        }
      }
    }
    return segments;
  }

  private void add(RowTexts source, int row, Analyzer analyser) {
    int all = 0;
    for (int field = 0; field < fields.length; field++) {
      for (String text : source.texts(field, row)) {
        Analysers.forEachWord(analyser, text, fields[field]);
      }
      all += fields[field].occurrences.size();
    }
    if (all > words) {
      words = all;
      rows.add(row);
      for (FieldBuffer field : fields) {
        field.ends.add(field.occurrences.size());
      }
    }
  }

  /** The words of one field as they come, each as a number. */
  private static final class FieldBuffer implements Analysers.WordSink {
    private final BytesRefHash numbers = new BytesRefHash();
    private final IntArrayList occurrences = new IntArrayList();

    /** Where each document ends among them. */
    private final IntArrayList ends = new IntArrayList();

    @Override
    public void accept(BytesRef word, int position) {
      int number = numbers.add(word);
      occurrences.add(number < 0 ? -number - 1 : number);
    }

    /** Sorts the occurrences by their words, by counting. */
    FieldWords invert() {
      int count = numbers.size();
      int[] starts = new int[count + 1];
      for (int i = 0; i < occurrences.size(); i++) {
        starts[occurrences.getInt(i)]++;
      }
      for (int word = 0; word < count; word++) {
        starts[word + 1] += starts[word];
      }
      int[] documents = new int[occurrences.size()];
      char[] lengths = new char[ends.size()];
      for (int document = lengths.length - 1; document >= 0; document--) {
        int first = document == 0 ? 0 : ends.getInt(document - 1);
        lengths[document] = (char) Math.min(ends.getInt(document) - first, Character.MAX_VALUE);
        for (int i = first; i < ends.getInt(document); i++) {
          documents[--starts[occurrences.getInt(i)]] = document;
        }
      }
      FieldWords.Encoder encoder = new FieldWords.Encoder(lengths);
      int[] order = numbers.sort();
      BytesRef word = new BytesRef();
      LongArrayList postings = new LongArrayList();
      for (int place = 0; place < count; place++) {
        postings.clear();
        for (int from = starts[order[place]], to = from, end = starts[order[place] + 1];
            from < end;
            from = to) {
          while (to < end && documents[to] == documents[from]) {
            to++;
          }
          postings.add(FieldWords.Encoder.posting(documents[from], to - from));
        }
        numbers.get(order[place], word);
        encoder.add(word.bytes, word.offset, word.offset + word.length, postings);
      }
      return encoder.build();
    }
  }
}
