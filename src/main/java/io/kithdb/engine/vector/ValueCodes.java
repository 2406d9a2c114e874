package io.kithdb.engine.vector;

import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.scalar.Guard;
import io.kithdb.engine.value.Keys;
import io.kithdb.engine.value.ValueSizes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value a long, which is the same for values that DISTINCT takes as one. Nodes,
 * relationships, times and ordinary integers have a <em>plain</em> code, which follows from the
 * value alone. Any other value is numbered when this object first meets it.
 *
 * <p>The top four bits tell the sorts apart: all 0 or all 1 for an integer, 8 to 11 for a
 * relationship, and the tags below.
 */
public final class ValueCodes {
  private static final int TAG_SHIFT = 60;
  private static final long UNTAGGED = (1L << TAG_SHIFT) - 1;
  private static final long NODE = 1L << TAG_SHIFT;
  private static final long DATETIME = 2L << TAG_SHIFT;
  private static final long DATE = 3L << TAG_SHIFT;
  private static final long BOOLEAN = 4L << TAG_SHIFT;
  private static final long NUMBERED = 5L << TAG_SHIFT;
  private static final long RELATIONSHIP = 8L << TAG_SHIFT;

  private static final long ABSENT = 7L << TAG_SHIFT;

  /** The code of null. */
  public static final long NULL = 6L << TAG_SHIFT;

  /** What an entry of the map takes beside its value. */
  private static final int ENTRY_BYTES = 48;

  private final MemoryBudget.Lease lease;
  private final Guard guard;
  private @Nullable Map<Object, Integer> numbered;
  private @Nullable Object lastValue;
  private long lastCode = NULL;

  public ValueCodes(MemoryBudget.Lease lease, Guard guard) {
    this.lease = lease;
    this.guard = guard;
  }

  public static boolean isPlain(long code) {
    return (code & ~UNTAGGED) != NUMBERED;
  }

  /** The code of each value of a vector. */
  public long[] of(Vector values) {
    return codes(values, true);
  }

  /** As {@link #of}, but it changes nothing: a value that has no number gets a code of no value. */
  public long[] find(Vector values) {
    return codes(values, false);
  }

  private long[] codes(Vector values, boolean adds) {
    long[] codes = new long[values.size];
    if (values instanceof NodeVector nodes) {
      long table = NODE | StoredNode.identity(nodes.table, 0);
      for (int i = 0; i < codes.length; i++) {
        codes[i] = nodes.rows[i] < 0 ? NULL : table | nodes.rows[i];
      }
    } else if (values instanceof RelationshipVector relationships) {
      for (int i = 0; i < codes.length; i++) {
        codes[i] = relationships.isNull(i) ? NULL : RELATIONSHIP ^ relationships.identities[i];
      }
    } else if (values instanceof LongVector numbers) {
      for (int i = 0; i < codes.length; i++) {
        codes[i] = numbers.isNull(i) ? NULL : of(numbers.meaning, numbers.values[i], adds);
      }
    } else {
      for (int i = 0; i < codes.length; i++) {
        codes[i] = i > 0 && values.repeats(i) ? codes[i - 1] : of(values.get(i), adds);
      }
    }
    return codes;
  }

  /** The code of a value. A long list that many rows share is hashed once. */
  private long of(@Nullable Object value, boolean adds) {
    if (value == null || !adds) {
      return value == null ? NULL : compute(value, false);
    } else if (value != lastValue) {
      lastCode = compute(value, true);
      lastValue = value;
    }
    return lastCode;
  }

  private long compute(Object value, boolean adds) {
    LongVector.Meaning meaning = LongVector.Meaning.holding(value);
    if (meaning != null) {
      return of(meaning, meaning.unbox(value), adds);
    } else if (value instanceof StoredNode node) {
      return NODE | node.identity();
    } else if (value instanceof StoredRelationship relationship) {
      return RELATIONSHIP ^ relationship.identity();
    } else if (value instanceof Double real && Math.abs(real) < NODE && real == Math.rint(real)) {
      return real.longValue();
    }
    return number(value, adds);
  }

  private long of(LongVector.Meaning meaning, long number, boolean adds) {
    return switch (meaning) {
      case INTEGER -> Math.abs(number) < NODE ? number : number(number, adds);
      case BOOLEAN -> BOOLEAN | number;
      case DATE -> DATE | (number & UNTAGGED);
      case DATETIME -> DATETIME | (number & UNTAGGED);
    };
  }

  private long number(Object value, boolean adds) {
    if (!adds) {
      Integer known = numbered == null ? null : numbered.get(Keys.of(value));
      return known == null ? ABSENT : NUMBERED | known;
    } else if (numbered == null) {
      numbered = new HashMap<>();
    }
    if (!(value instanceof String)) {
      guard.tick();
    }
    Integer known = numbered.putIfAbsent(Keys.of(value), numbered.size());
    if (known != null) {
      return NUMBERED | known;
    }
    lease.take(ENTRY_BYTES + ValueSizes.of(value));
    return NUMBERED | (numbered.size() - 1);
  }
}
