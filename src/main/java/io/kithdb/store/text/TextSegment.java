package io.kithdb.store.text;

import io.kithdb.column.ByteSink;
import io.kithdb.column.ByteSource;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.Threshold;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The words of some rows. Its documents are those rows in ascending order, numbered from 0.
 * Removing one only marks it, and leaves it out of the counts.
 */
public final class TextSegment {
  /** A segment takes no more documents once it has this many words. */
  static final int FULL_WORDS = 1 << Threshold.TEXT_SEGMENT_BITS.value();

  private final int[] rows;
  private final FieldWords[] fields;
  private final DeletedRows removed;

  /** By field, the live documents that have a word, and the sum of their lengths. */
  private final int[] documents;

  private final long[] words;

  private TextSegment(
      int[] rows, FieldWords[] fields, DeletedRows removed, int[] documents, long[] words) {
    this.rows = rows;
    this.fields = fields;
    this.removed = removed;
    this.documents = documents;
    this.words = words;
  }

  static TextSegment of(int[] rows, FieldWords[] fields) {
    TextSegment segment =
        new TextSegment(
            rows, fields, DeletedRows.EMPTY, new int[fields.length], new long[fields.length]);
    for (int document = 0; document < rows.length; document++) {
      segment.count(document, 1);
    }
    return segment;
  }

  /** The number of documents, removed ones included. */
  public int size() {
    return rows.length;
  }

  public int row(int document) {
    return rows[document];
  }

  public FieldWords field(int field) {
    return fields[field];
  }

  public DeletedRows removed() {
    return removed;
  }

  /** The live documents that have any word in a field. */
  public int documents(int field) {
    return documents[field];
  }

  /** The words that those have together. */
  public long words(int field) {
    return words[field];
  }

  /**
   * The live documents that have a word. It reads only the blocks among which a document is
   * removed.
   */
  public int documentsWith(int field, int word) {
    Postings postings = fields[field].postings(word);
    int count = postings.size();
    for (int gone = removed.next(0, size()); gone < size(); ) {
      int document = postings.advance(gone);
      if (document == Postings.END) {
        break;
      }
      count -= removed.contains(document) ? 1 : 0;
      gone = removed.next(document + 1, size());
    }
    return count;
  }

  int fields() {
    return fields.length;
  }

  long liveWords() {
    long all = 0;
    for (long each : words) {
      all += each;
    }
    return all;
  }

  long sizeInBytes() {
    long bytes = 128 + 4L * rows.length + removed.sizeInBytes();
    for (FieldWords field : fields) {
      bytes += field.sizeInBytes();
    }
    return bytes;
  }

  /** This segment without those of some ascending rows that it has. */
  TextSegment without(int[] gone) {
    IntArrayList found = new IntArrayList(0);
    int first = Arrays.binarySearch(gone, rows[0]);
    for (int i = first < 0 ? -first - 1 : first;
        i < gone.length && gone[i] <= rows[rows.length - 1];
        i++) {
      int document = Arrays.binarySearch(rows, gone[i]);
      if (document >= 0 && !removed.contains(document)) {
        found.add(document);
      }
    }
    if (found.isEmpty()) {
      return this;
    }
    TextSegment rest =
        new TextSegment(
            rows, fields, removed.with(found.toIntArray()), documents.clone(), words.clone());
    found.forEach(document -> rest.count(document, -1));
    return rest;
  }

  /**
   * Writes the number of documents (var), their rows (ints), the number of fields (var) and each
   * field. No document may be removed.
   */
  void write(ByteSink out) {
    out.writeVarLong(rows.length);
    out.writeInts(rows, 0, rows.length);
    out.writeVarLong(fields.length);
    for (FieldWords field : fields) {
      field.write(out);
    }
  }

  static TextSegment read(ByteSource in) {
    int[] rows = new int[in.readLength(Integer.BYTES)];
    in.readInts(rows, 0, rows.length);
    FieldWords[] fields = new FieldWords[in.readLength(1)];
    Arrays.setAll(fields, field -> FieldWords.read(in, rows.length));
    return of(rows, fields);
  }

  private void count(int document, int sign) {
    for (int field = 0; field < fields.length; field++) {
      int length = fields[field].length(document);
      documents[field] += length > 0 ? sign : 0;
      words[field] += (long) sign * length;
    }
  }
}
