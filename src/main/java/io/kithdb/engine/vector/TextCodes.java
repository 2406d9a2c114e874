package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.scalar.Guard;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ValueCodes} of texts, which are the same in any class of vector. An IPv4 address has
 * its 32 bits, and any other text its number in a {@link Utf8Table}. The words of a dictionary and
 * the symbols of a column are looked up once each.
 */
final class TextCodes {
  /** The places of a memo that are made in the time of one lookup by hash. */
  private static final int PLACES_PER_LOOKUP = 32;

  private static final int RECENT_SYMBOLS = 1 << 12;

  private final Utf8Table table;
  private final MemoryBudget.Lease lease;
  private final Reader adder = new Reader(true);
  private @Nullable Memo added;

  /** Threads that only find fill this together. At worst one repeats the lookups of another. */
  private @Nullable Memo found;

  TextCodes(MemoryBudget.Lease lease) {
    this.table = new Utf8Table(lease);
    this.lease = lease;
  }

  /** The texts that have a number. */
  int size() {
    return table.size();
  }

  /** A reader for one thread. Only one that adds changes the table. */
  Reader reader(boolean adds) {
    if (adds) {
      found = null;
    }
    return adds ? adder : new Reader(false);
  }

  /** The fingerprint of the text with a code. */
  long fingerprint(long code) {
    return fingerprintOf(table.hashOf((int) code));
  }

  private static long fingerprintOf(int hash) {
    return ValueCodes.TEXT | Integer.toUnsignedLong(hash);
  }

  /** The number here of each text that another object has numbered. */
  int[] numberAll(TextCodes other, Guard guard) {
    found = null;
    return table.numberAll(other.table, guard);
  }

  /** For each code or symbol of a source: its number plus 1, -1 if it has none, 0 if not known. */
  private static final class Memo {
    final Object source;
    final int[] numbers;

    /** The rows that came while there was no room for numbers. */
    int met;

    Memo(Object source, int places) {
      this.source = source;
      this.numbers = new int[places];
    }
  }

  /** Codes texts on one thread. */
  final class Reader {
    private final boolean adds;
    private final Utf8Slice slice = new Utf8Slice();
    private final Utf8Slice spare = new Utf8Slice();

    private Reader(boolean adds) {
      this.adds = adds;
    }

    /** The code of a string that has a form in UTF-8. */
    long code(String text) {
      return code(slice.set(text), null, 0);
    }

    /** Writes the codes of some words. The function gives that of a word that is not remembered. */
    void code(DictionaryVector words, long[] codes, ToLongFunction<String> ofWord) {
      int[] memo = memo(words.dictionary, words.dictionary.size(), words.size);
      for (int i = 0; i < words.size; i++) {
        int word = words.codes[i];
        int known = word < memo.length ? memo[word] : 0;
        if (known != 0) {
          codes[i] = recall(known);
        } else if (word == Dictionary.EMPTY) {
          codes[i] = ValueCodes.NULL;
        } else {
          codes[i] = remember(ofWord.applyAsLong(words.dictionary.word(word)), memo, word);
        }
      }
    }

    void code(StoredTextVector texts, long[] codes) {
      TextHeap heap = texts.heap;
      int[] hashes = adds ? texts.hashes : null;
      if (hashes == null) {
        texts.prefetch(0, texts.size);
      } else {
        // Texts come with hashes where most differ.
        table.reserve(countInHeap(texts));
      }
      boolean addresses = texts.holdsAddresses();
      int[] memo =
          addresses ? IntArrays.EMPTY_ARRAY : memo(heap, StoredTextVector.SYMBOL_LIMIT, texts.size);
      for (int i = 0; i < texts.size; i++) {
        long reference = texts.references[i];
        int known = reference >= 0 && reference < memo.length ? memo[(int) reference] : 0;
        if (known != 0) {
          codes[i] = recall(known);
        } else if (reference == StoredTextVector.NULL) {
          codes[i] = ValueCodes.NULL;
        } else if (reference < 0 && addresses) {
          codes[i] = ValueCodes.ADDRESS | ~reference;
        } else if (i > 0 && texts.repeats(i)) {
          codes[i] = codes[i - 1];
        } else if (hashes != null && hashes[i] != 0 && reference >= 0) {
          int number = table.number(hashes[i], heap, reference, slice, spare);
          codes[i] = remember(ValueCodes.TEXT | number, memo, reference);
        } else {
          long code = code(texts.read(i, slice), reference < 0 ? null : heap, reference);
          codes[i] = remember(code, memo, reference);
        }
      }
    }

    private static int countInHeap(StoredTextVector texts) {
      int count = 0;
      for (int i = 0; i < texts.size; i++) {
        count += texts.references[i] >= StoredTextVector.SYMBOL_LIMIT ? 1 : 0;
      }
      return count;
    }

    void code(Utf8Vector texts, long[] codes) {
      for (int i = 0; i < texts.size; i++) {
        if (texts.isNull(i)) {
          codes[i] = ValueCodes.NULL;
        } else {
          codes[i] = i > 0 && texts.repeats(i) ? codes[i - 1] : code(texts.read(i, slice), null, 0);
        }
      }
    }

    /** Writes the {@link ValueCodes#fingerprints} of some texts, and numbers none. */
    void fingerprint(TextVector texts, long[] prints) {
      // The last row with each of the first references, and with any other.
      int[] latest = new int[RECENT_SYMBOLS];
      long[] references = texts instanceof StoredTextVector stored ? stored.references : null;
      for (int i = 0; i < texts.size; i++) {
        if (i % Chunk.ROWS == 0) {
          texts.prefetch(i, Math.min(texts.size, i + Chunk.ROWS));
        }
        int place =
            references == null
                ? 0
                : (int) Math.min(references[i] & Long.MAX_VALUE, RECENT_SYMBOLS - 1);
        if (references != null && i > 0 && references[latest[place]] == references[i]) {
          prints[i] = prints[latest[place]];
        } else {
          prints[i] = texts.isNull(i) ? ValueCodes.NULL : fingerprint(texts.read(i, slice));
          latest[place] = i;
        }
      }
    }

    private long fingerprint(Utf8Slice text) {
      long address = addressOf(text);
      return address == Addresses.UNPACKABLE
          ? fingerprintOf(Utf8Table.hashOf(text))
          : ValueCodes.ADDRESS | address;
    }

    private long code(Utf8Slice text, @Nullable TextHeap heap, long reference) {
      long address = addressOf(text);
      if (address != Addresses.UNPACKABLE) {
        return ValueCodes.ADDRESS | address;
      }
      int number = adds ? table.number(text, heap, reference, spare) : table.find(text, spare);
      return number == NONE ? ValueCodes.ABSENT : ValueCodes.TEXT | number;
    }

    private long addressOf(Utf8Slice text) {
      int length = text.length();
      if (length < "0.0.0.0".length()
          || length >= Addresses.PADDING
          || (char) (text.bytes()[text.from()] - '0') > 9) {
        return Addresses.UNPACKABLE;
      }
      byte[] padded = spare.room(Addresses.PADDING);
      System.arraycopy(text.bytes(), text.from(), padded, 0, length);
      padded[length] = 0;
      return Addresses.parse(padded, 0, length);
    }

    private long recall(int known) {
      return known < 0 ? ValueCodes.ABSENT : ValueCodes.TEXT | (known - 1);
    }

    private long remember(long code, int[] memo, long place) {
      if (place >= 0
          && place < memo.length
          && (code == ValueCodes.ABSENT || ValueCodes.tagOf(code) == ValueCodes.TEXT)) {
        memo[(int) place] = code == ValueCodes.ABSENT ? NONE : (int) code + 1;
      }
      return code;
    }

    /** The memo of a source, which is empty until enough of its rows have come to pay for one. */
    @SuppressWarnings("ReferenceEquality")
    private int[] memo(Object source, int places, int rows) {
      Memo old = adds ? added : found;
      Memo memo = old != null && old.source == source ? old : new Memo(source, 0);
      if (memo.numbers.length == 0 && places <= lease.limit() / 256) {
        memo.met += rows;
        memo = memo.met >= places / PLACES_PER_LOOKUP ? new Memo(source, places) : memo;
      }
      if (memo != old && adds) {
        lease.give(old == null ? 0 : (long) Integer.BYTES * old.numbers.length);
        lease.take((long) Integer.BYTES * memo.numbers.length);
        added = memo;
      } else if (memo != old) {
        found = memo;
      }
      return memo.numbers;
    }
  }
}
