package io.kithdb.store.text;

import io.kithdb.column.ByteSink;
import io.kithdb.column.ByteSource;
import io.kithdb.column.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * One field of a segment: its words in the order of their UTF-8, their {@link Postings}, and the
 * length of each document.
 */
public final class FieldWords {
  private static final int BLOCK = Threshold.TEXT_BLOCK_POSTINGS.value();

  /** Lengths are exact up to a little beyond this, and have four significant bits from there. */
  private static final int EXACT_LENGTHS = 24;

  private final byte[] words;
  private final int[] wordStarts;
  private final byte[] postings;
  private final int[] postingStarts;
  private final char[] lengths;

  private FieldWords(
      byte[] words, int[] wordStarts, byte[] postings, int[] postingStarts, char[] lengths) {
    this.words = words;
    this.wordStarts = wordStarts;
    this.postings = postings;
    this.postingStarts = postingStarts;
    this.lengths = lengths;
  }

  /** The number of different words. */
  public int size() {
    return wordStarts.length - 1;
  }

  /** The place of a word, or if it is absent minus one less the place that it would have. */
  public int find(byte[] word, int from, int to) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = Arrays.compareUnsigned(words, start(middle), start(middle + 1), word, from, to);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }

  /** All the words, one after another. The array must not be changed. */
  public byte[] bytes() {
    return words;
  }

  /** Where a word starts among the {@link #bytes}, and the one before it ends. */
  public int start(int word) {
    return wordStarts[word];
  }

  public Postings postings(int word) {
    return new Postings(postings, postingStarts[word], postingStarts[word + 1]);
  }

  /** The number of words that a document has, up to 65,535. */
  public int length(int document) {
    return lengths[document];
  }

  /** That length rounded down as Lucene stores it, so that scores equal Lucene's. */
  public int roundedLength(int document) {
    return round(lengths[document]);
  }

  long sizeInBytes() {
    return 112L + words.length + postings.length + 8L * wordStarts.length + 2L * lengths.length;
  }

  /**
   * Writes the number of words (var), both arrays of starts (ints), the words, the postings, and
   * each length (var).
   */
  void write(ByteSink out) {
    out.writeVarLong(size());
    out.writeInts(wordStarts, 0, wordStarts.length);
    out.writeInts(postingStarts, 0, postingStarts.length);
    out.writeBytes(words, 0, words.length);
    out.writeBytes(postings, 0, postings.length);
    for (char length : lengths) {
      out.writeVarLong(length);
    }
  }

  static FieldWords read(ByteSource in, int documents) {
    int[] wordStarts = new int[in.readLength(2 * Integer.BYTES) + 1];
    int[] postingStarts = new int[wordStarts.length];
    in.readInts(wordStarts, 0, wordStarts.length);
    in.readInts(postingStarts, 0, postingStarts.length);
    byte[] words = new byte[wordStarts[wordStarts.length - 1]];
    byte[] postings = new byte[postingStarts[postingStarts.length - 1]];
    in.readBytes(words, 0, words.length);
    in.readBytes(postings, 0, postings.length);
    char[] lengths = new char[documents];
    for (int i = 0; i < documents; i++) {
      lengths[i] = (char) in.readVarLong();
    }
    return new FieldWords(words, wordStarts, postings, postingStarts, lengths);
  }

  private static int round(int length) {
    int dropped =
        Integer.SIZE - 4 - Integer.numberOfLeadingZeros(Math.max(length - EXACT_LENGTHS, 8));
    return EXACT_LENGTHS + ((length - EXACT_LENGTHS) >> dropped << dropped);
  }

  /** Takes the words of a field in their order, each with its postings. */
  static final class Encoder {
    private final char[] lengths;
    private final GrowingBytes words = new GrowingBytes();
    private final IntArrayList wordStarts = new IntArrayList(new int[1]);
    private final GrowingBytes postings = new GrowingBytes();
    private final IntArrayList postingStarts = new IntArrayList(new int[1]);
    private final GrowingBytes block = new GrowingBytes();

    Encoder(char[] lengths) {
      this.lengths = lengths;
    }

    /** A document and a frequency as one number, which sorts by the document. */
    static long posting(int document, int frequency) {
      return (long) document << Integer.SIZE | frequency;
    }

    /** Adds a word with some ascending {@link #posting}s. One without any is left out. */
    void add(byte[] word, int from, int to, LongArrayList entries) {
      if (entries.isEmpty()) {
        return;
      }
      postings.addNumber(entries.size());
      for (int first = 0, last = -1; first < entries.size(); first += BLOCK) {
        last = addBlock(entries.elements(), first, Math.min(first + BLOCK, entries.size()), last);
      }
      words.add(word, from, to);
      wordStarts.add(words.size);
      postingStarts.add(postings.size);
    }

    FieldWords build() {
      return new FieldWords(
          words.toArray(),
          wordStarts.toIntArray(),
          postings.toArray(),
          postingStarts.toIntArray(),
          lengths);
    }

    private int addBlock(long[] entries, int from, int to, int before) {
      int last = before;
      int greatest = 1;
      int spread = Integer.MAX_VALUE;
      block.size = 0;
      for (int i = from; i < to; i++) {
        int document = (int) (entries[i] >>> Integer.SIZE);
        int frequency = (int) entries[i];
        int quarters = Postings.QUARTERS * round(lengths[document]);
        block.addNumber((document - last) << 1 | (frequency == 1 ? 1 : 0));
        if (frequency != 1) {
          block.addNumber(frequency);
          quarters /= frequency;
        }
        greatest = Math.max(greatest, frequency);
        spread = Math.min(spread, quarters);
        last = document;
      }
      postings.addNumber(last - before);
      postings.addNumber(block.size);
      postings.addNumber(greatest);
      postings.addNumber(spread);
      postings.add(block.bytes, 0, block.size);
      return last;
    }
  }

  private static final class GrowingBytes {
    private static final int LONGEST_NUMBER = 5;
    byte[] bytes = new byte[256];
    int size;

    void addNumber(int number) {
      makeRoom(LONGEST_NUMBER);
      int rest = number;
      for (; rest >= 0x80; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }

    void add(byte[] more, int from, int to) {
      makeRoom(to - from);
      System.arraycopy(more, from, bytes, size, to - from);
      size += to - from;
    }

    byte[] toArray() {
      return Arrays.copyOf(bytes, size);
    }

    private void makeRoom(int more) {
      if (size + more > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(size + more, size + size / 2));
      }
    }
  }
}
