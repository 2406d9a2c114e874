package io.kithdb.engine.vector;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Addresses;
import io.kithdb.column.Prefetch;
import io.kithdb.column.TextHeap;
import io.kithdb.column.Utf8Slice;
import io.kithdb.store.ImageFiles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Texts of one stored column, as references that are decoded only when they are read.
 *
 * <p>Equal references of one column are equal texts. The converse does not hold: the heap keeps a
 * copy for each row, and even a text that is a symbol may be there from before the symbols were
 * learnt.
 */
public final class StoredTextVector extends TextVector {
  /** The reference of null. A declared column's empty text is null. */
  public static final long NULL = TextHeap.EMPTY;

  /** The references from 1 to below this are short, common texts, which many rows share. */
  public static final int SYMBOL_LIMIT = TextHeap.SYMBOL_LIMIT;

  /** The starts of so many texts fit the second-level cache. */
  private static final int MAX_PREFETCHED = 4096;

  public final TextHeap heap;

  private final boolean holdsAddresses;

  /**
   * References into the column's heap. A negative one is the complement of the number that the text
   * is made from: the 32 bits of an address, or the id in the name of an image.
   */
  public final long[] references;

  /**
   * The hash of each text in a {@link Utf8Table}, or 0 where it is not known. It spares decoding.
   */
  final int @Nullable [] hashes;

  public StoredTextVector(TextHeap heap, boolean holdsAddresses, long[] references, int size) {
    this(heap, holdsAddresses, references, null, size);
  }

  StoredTextVector(
      TextHeap heap, boolean holdsAddresses, long[] references, int @Nullable [] hashes, int size) {
    super(size);
    this.hashes = hashes;
    this.heap = heap;
    this.holdsAddresses = holdsAddresses;
    this.references = references;
  }

  /** Whether a reference is that of a symbol, for which an answer is worth remembering. */
  public static boolean isSymbol(long reference) {
    return reference > NULL && reference < SYMBOL_LIMIT;
  }

  @Override
  public @Nullable String get(int index) {
    long reference = references[index];
    if (reference < 0) {
      return holdsAddresses() ? Addresses.format(~reference) : ImageFiles.photoOf(~reference);
    }
    return reference == NULL ? null : heap.get(reference);
  }

  @Override
  public int length(int index) {
    long reference = references[index];
    if (reference < 0) {
      return holdsAddresses() ? Addresses.length(~reference) : ImageFiles.length(~reference);
    }
    return heap.length(reference);
  }

  @Override
  public Utf8Slice read(int index, Utf8Slice slice) {
    return readStart(index, Integer.MAX_VALUE, slice);
  }

  @Override
  public Utf8Slice readStart(int index, int bytes, Utf8Slice slice) {
    long reference = references[index];
    if (reference >= 0) {
      return slice.set(heap, reference, bytes);
    }
    byte[] text = slice.room(ImageFiles.MAX_LENGTH);
    return slice.set(
        text,
        0,
        holdsAddresses()
            ? Addresses.format(~reference, text)
            : ImageFiles.photoOf(~reference, text));
  }

  @Override
  public void prefetch(int from, int to) {
    Prefetch.texts(heap, references, from, Math.min(to, from + MAX_PREFETCHED));
  }

  /** Whether a negative reference is an IPv4 address, which then has no other reference. */
  public boolean holdsAddresses() {
    return holdsAddresses;
  }

  @Override
  public boolean isNull(int index) {
    return references[index] == NULL;
  }

  @Override
  public boolean repeats(int index) {
    return references[index] == references[index - 1];
  }

  @Override
  public StoredTextVector gather(int[] indexes, int count) {
    long[] picked = new long[count];
    for (int i = 0; i < count; i++) {
      picked[i] = indexes[i] < 0 ? NULL : references[indexes[i]];
    }
    return new StoredTextVector(
        heap,
        holdsAddresses,
        picked,
        hashes == null ? null : Selections.ints(hashes, indexes, count, 0),
        count);
  }

  @Override
  public StoredTextVector repeat(int index, int count) {
    return new StoredTextVector(
        heap, holdsAddresses, Selections.filled(references[index], count), count);
  }

  @Override
  public long bytes() {
    return (long) (Long.BYTES + (hashes == null ? 0 : Integer.BYTES)) * size;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  boolean isLike(Vector other) {
    return other instanceof StoredTextVector texts
        && texts.heap == heap
        && texts.holdsAddresses == holdsAddresses;
  }

  @Override
  Vector join(List<Vector> parts, int total) {
    long[] all =
        Selections.join(parts, part -> ((StoredTextVector) part).references, new long[total]);
    int[] known =
        parts.stream().anyMatch(part -> ((StoredTextVector) part).hashes == null)
            ? null
            : Selections.join(
                parts, part -> requireNonNull(((StoredTextVector) part).hashes), new int[total]);
    return new StoredTextVector(heap, holdsAddresses, all, known, total);
  }
}
