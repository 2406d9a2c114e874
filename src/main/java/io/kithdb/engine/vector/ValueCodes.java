package io.kithdb.engine.vector;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Utf8Slice;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.scalar.Guard;
import io.kithdb.value.Keys;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value a long, which is the same for values that DISTINCT takes as one. Nodes,
 * relationships, times, addresses and ordinary integers have a <em>plain</em> code, which follows
 * from the value alone. Any other value is numbered when this object first meets it.
 *
 * <p>The top four bits tell the sorts apart: all 0 or all 1 for an integer, 8 to 11 for a
 * relationship that is an edge, and the tags below.
 */
public final class ValueCodes {
  private static final int TAG_SHIFT = 60;
  private static final long UNTAGGED = (1L << TAG_SHIFT) - 1;
  private static final long NODE = 1L << TAG_SHIFT;
  private static final long DATETIME = 2L << TAG_SHIFT;
  private static final long DATE = 3L << TAG_SHIFT;
  private static final long BOOLEAN = 4L << TAG_SHIFT;
  private static final long OBJECT = 5L << TAG_SHIFT;
  private static final long RELATIONSHIP = 8L << TAG_SHIFT;

  private static final long FLOAT = 13L << TAG_SHIFT;
  static final long TEXT = 12L << TAG_SHIFT;
  static final long ADDRESS = 14L << TAG_SHIFT;

  /** What {@link #find} gives for a value without a number. No value has this code. */
  static final long ABSENT = 7L << TAG_SHIFT;

  /** The code of null. */
  public static final long NULL = 6L << TAG_SHIFT;

  /** Added to a time, so that those before and after the epoch have neighbouring codes. */
  private static final long EPOCH = LongVector.MAX_MILLIS;

  /** Integers of at least this size are numbered. */
  private static final long LARGE = 1L << TAG_SHIFT;

  /** What an entry of the map takes beside its value. */
  private static final int ENTRY_BYTES = 48;

  private final MemoryBudget.Lease lease;
  private final Guard guard;
  private @Nullable Map<Object, Integer> objects;
  private @Nullable TextCodes texts;
  private @Nullable TupleTable floats;
  private long objectBytes;
  private long[] buffer = LongArrays.EMPTY_ARRAY;
  private @Nullable Object lastValue;
  private long lastCode = NULL;

  public ValueCodes(MemoryBudget.Lease lease, Guard guard) {
    this.lease = lease;
    this.guard = guard;
  }

  static long tagOf(long code) {
    return code & ~UNTAGGED;
  }

  /** Whether every object of this class means the same value by a code. */
  public static boolean isPlain(long code) {
    return tagOf(code) != OBJECT && tagOf(code) != TEXT && tagOf(code) != FLOAT;
  }

  /**
   * The codes of a vector's values, at the start of an array that may be read until the next call.
   */
  public long[] of(Vector values) {
    return codes(values, true);
  }

  /** The same for some rows, whose vector may be one value for all. */
  long[] of(Vector values, int count) {
    long[] codes = of(values);
    if (values.size == count) {
      return codes;
    }
    long code = codes[0];
    buffer = buffer.length >= count ? buffer : new long[count];
    Arrays.fill(buffer, 0, count, code);
    return buffer;
  }

  /** As {@link #of(Vector)}, but it numbers nothing, so several threads may call it at once. */
  long[] find(Vector values) {
    return codes(values, false);
  }

  /** How many values have a code that their fingerprint does not tell from others. */
  int opaque() {
    return (objects == null ? 0 : objects.size()) + (floats == null ? 0 : floats.size());
  }

  /** How many texts have a number. */
  int textCount() {
    return texts == null ? 0 : texts.size();
  }

  /**
   * Writes a long for each value on which all objects of this class agree, and in which unequal
   * texts and plain values mostly differ. Returns the values, in a form that is quicker to number.
   */
  public Vector fingerprints(Vector values, long[] prints) {
    if (values instanceof TextVector given
        && !(given instanceof StoredTextVector stored && stored.holdsAddresses())) {
      reader(false).fingerprint(given, prints);
      return given instanceof StoredTextVector stored ? withHashes(stored, prints) : values;
    }
    long[] codes = of(values);
    for (int i = 0; i < values.size; i++) {
      prints[i] =
          tagOf(codes[i]) == TEXT
              ? texts().fingerprint(codes[i])
              : isPlain(codes[i]) ? codes[i] : 0;
    }
    return values;
  }

  private static Vector withHashes(StoredTextVector texts, long[] prints) {
    int[] hashes = new int[texts.size];
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] = tagOf(prints[i]) == TEXT ? (int) prints[i] : 0;
    }
    return new StoredTextVector(
        texts.heap, texts.holdsAddresses(), texts.references, hashes, texts.size);
  }

  /** Numbers all that another object has, and returns the code here for each of its codes. */
  public LongUnaryOperator adopt(ValueCodes other) {
    int[] ofTexts =
        other.texts == null ? IntArrays.EMPTY_ARRAY : texts().numberAll(other.texts, guard);
    int[] ofFloats =
        other.floats == null
            ? IntArrays.EMPTY_ARRAY
            : floats().number(other.floats.columns(), other.floats.size(), true);
    Map<Object, Integer> theirs = other.objects == null ? Map.of() : other.objects;
    long[] ofObjects = new long[theirs.size()];
    long usualBytes = other.objectBytes / Math.max(1, theirs.size());
    theirs.forEach((key, number) -> ofObjects[number] = numberKey(key, usualBytes));
    return code -> {
      long tag = tagOf(code);
      if (tag == TEXT || tag == FLOAT) {
        return tag | (tag == TEXT ? ofTexts : ofFloats)[(int) code];
      }
      return tag == OBJECT ? ofObjects[(int) code] : code;
    };
  }

  private long[] codes(Vector values, boolean adds) {
    int size = values.size;
    if (values instanceof LongVector numbers && areOwnCodes(numbers)) {
      return numbers.values;
    }
    long[] codes = adds && buffer.length >= size ? buffer : new long[size];
    if (adds && size <= Chunk.ROWS) {
      buffer = codes;
    }
    if (values instanceof NodeVector nodes) {
      code(nodes, codes);
    } else if (values instanceof LongVector numbers) {
      code(numbers, codes, adds);
    } else if (values instanceof RelationshipVector relationships) {
      for (int i = 0; i < size; i++) {
        codes[i] = relationships.isNull(i) ? NULL : relationshipCode(relationships.identities[i]);
      }
    } else if (values instanceof DoubleVector numbers) {
      code(numbers.values, size, codes, adds);
    } else if (values instanceof StoredTextVector stored) {
      reader(adds).code(stored, codes);
    } else if (values instanceof Utf8Vector computed) {
      reader(adds).code(computed, codes);
    } else {
      codeObjects(values, codes, adds);
    }
    return codes;
  }

  private static boolean areOwnCodes(LongVector numbers) {
    if (numbers.meaning != LongVector.Meaning.INTEGER) {
      return false;
    }
    long sizes = 0;
    for (int i = 0; i < numbers.size; i++) {
      sizes |= numbers.values[i] + LARGE / 2;
    }
    return sizes >>> TAG_SHIFT == 0;
  }

  /**
   * Four tags hold the links of edges. Any other identity has only one row, and fits above the
   * nodes.
   */
  private static long relationshipCode(long identity) {

    return Link.hasOneRow(identity)
        ? NODE | 1L << (TAG_SHIFT - 1) | (identity & UNTAGGED)
        : RELATIONSHIP | identity;
  }

  private static void code(NodeVector nodes, long[] codes) {
    long table = NODE | StoredNode.identity(nodes.table, 0);
    for (int i = 0; i < nodes.size; i++) {
      codes[i] = nodes.rows[i] < 0 ? NULL : table | nodes.rows[i];
    }
  }

  private void code(LongVector numbers, long[] codes, boolean adds) {
    long[] values = numbers.values;
    long zero = zeroOf(numbers.meaning);
    for (int i = 0; i < numbers.size; i++) {
      codes[i] = values[i] == LongVector.NULL ? NULL : zero + values[i];
    }
    for (int i = 0; zero == 0 && i < numbers.size; i++) {
      if (Math.abs(values[i]) >= LARGE) {
        codes[i] = numberObject(values[i], adds);
      }
    }
  }

  private static long zeroOf(LongVector.Meaning meaning) {
    return switch (meaning) {
      case INTEGER -> 0;
      case BOOLEAN -> BOOLEAN;
      case DATE -> DATE + EPOCH;
      case DATETIME -> DATETIME + EPOCH;
      // No time is so early that it would meet the two truths.
      case LOCAL_DATETIME -> BOOLEAN + EPOCH;
    };
  }

  /** A float that is an integer has that integer's code. */
  private void code(double[] values, int size, long[] codes, boolean adds) {
    int[] rows = new int[size];
    long[] bits = new long[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      double value = values[i];
      if (DoubleVector.standsForNull(value)) {
        codes[i] = NULL;
      } else if (Math.abs(value) >= LARGE) {
        codes[i] = numberObject(value, adds);
      } else if (value == Math.rint(value)) {
        codes[i] = (long) value;
      } else {
        codes[i] = ABSENT;
        rows[count] = i;
        bits[count++] = Double.doubleToLongBits(value);
      }
    }
    if (count > 0 && (adds || floats != null)) {
      int[] numbers = floats().number(new long[][] {bits}, count, adds);
      for (int i = 0; i < count; i++) {
        codes[rows[i]] = numbers[i] == NONE ? ABSENT : FLOAT | numbers[i];
      }
    }
  }

  private void codeObjects(Vector values, long[] codes, boolean adds) {
    TextCodes.Reader reader = reader(adds);
    if (values instanceof DictionaryVector words) {
      reader.code(words, codes, word -> compute(word, reader, adds));
      return;
    }
    for (int i = 0; i < values.size; i++) {
      if (i > 0 && values.repeats(i)) {
        codes[i] = codes[i - 1];
      } else if (!adds) {
        codes[i] = compute(values.get(i), reader, false);
      } else {
        // A long list that the rows of many chunks share is hashed once.
        Object value = values.get(i);
        lastCode = value == lastValue ? lastCode : compute(value, reader, true);
        lastValue = value;
        codes[i] = lastCode;
      }
    }
  }

  private long compute(@Nullable Object value, TextCodes.Reader reader, boolean adds) {
    if (value == null) {
      return NULL;
    } else if (value instanceof String text && Utf8Slice.canEncode(text)) {
      return reader.code(text);
    } else if (value instanceof StoredNode node) {
      return NODE | node.identity();
    } else if (value instanceof StoredRelationship relationship) {
      return relationshipCode(relationship.identity());
    } else if (value instanceof Double real) {
      long[] code = new long[1];
      code(new double[] {DoubleVector.unbox(real)}, 1, code, adds);
      return code[0];
    }
    LongVector.Meaning meaning = LongVector.Meaning.holding(value);
    return meaning == null || Math.abs(meaning.unbox(value)) >= LARGE
        ? numberObject(value, adds)
        : zeroOf(meaning) + meaning.unbox(value);
  }

  private long numberObject(Object value, boolean adds) {
    if (adds) {
      return numberKey(Keys.of(value), ValueSizes.of(value));
    }
    Integer known = objects == null ? null : objects.get(Keys.of(value));
    return known == null ? ABSENT : OBJECT | known;
  }

  private long numberKey(Object key, long bytes) {
    guard.tick();
    if (objects == null) {
      objects = new HashMap<>();
    }
    Integer known = objects.putIfAbsent(key, objects.size());
    if (known != null) {
      return OBJECT | known;
    }
    lease.take(ENTRY_BYTES + bytes);
    objectBytes += bytes;
    return OBJECT | (objects.size() - 1);
  }

  private TextCodes.Reader reader(boolean adds) {
    return (adds || texts != null ? texts() : new TextCodes(lease)).reader(adds);
  }

  private TextCodes texts() {
    if (texts == null) {
      texts = new TextCodes(lease);
    }
    return texts;
  }

  private TupleTable floats() {
    if (floats == null) {
      floats = new TupleTable(1, lease);
    }
    return floats;
  }
}
