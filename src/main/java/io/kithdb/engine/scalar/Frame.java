package io.kithdb.engine.scalar;

import io.kithdb.value.ListValue;
import io.kithdb.value.MapValue;
import io.kithdb.value.Range;
import io.kithdb.value.ValueSizes;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** One thread's row, as expressions see it. Comprehensions write their own variables into it. */
public final class Frame {
  private static final int STEPS_PER_TICK = 1024;

  /** Smaller values are not worth a call of the guard. */
  static final int LARGE_BYTES = 4096;

  private final @Nullable Object[] slots;
  private final Bindings bindings;
  private final Guard guard;
  private final @Nullable Object attachment;
  private @Nullable IdentityHashMap<Scalar, @Nullable Object> constants;
  private long steps;

  /** The large operands that wait for the others of their operation. */
  private long waiting;

  /** Makes a frame. The attachment is for the scalars that the caller supplies itself. */
  public Frame(int slotCount, Bindings bindings, Guard guard, @Nullable Object attachment) {
    this.slots = new Object[slotCount];
    this.bindings = bindings;
    this.guard = guard;
    this.attachment = attachment;
  }

  /** The values of the variables. This is the array itself, which the caller fills. */
  public @Nullable Object[] slots() {
    return slots;
  }

  /** The parameters and the clock of this run. */
  public Bindings bindings() {
    return bindings;
  }

  /** The limits that apply. */
  public Guard guard() {
    return guard;
  }

  /** What the frame was made with. */
  public @Nullable Object attachment() {
    return attachment;
  }

  /** Counts work, in items or characters, towards the next look at the clock. */
  void work(long amount) {
    steps += amount;
    if (steps >= STEPS_PER_TICK) {
      steps = 0;
      guard.tick();
    }
  }

  /** Counts the work of reading all of a value, if that may be much. */
  void workOn(@Nullable Object value) {
    if (value instanceof String text) {
      work(1 + (text.length() >> 4));
    } else if (value instanceof ListValue || value instanceof MapValue || value instanceof Range) {
      work(ValueSizes.of(value) >> 6);
    }
  }

  /** The value of a scalar that is the same for every row. A large one counts as kept. */
  @Nullable Object constant(Scalar scalar) {
    if (constants == null) {
      constants = new IdentityHashMap<>(4);
    }
    Object value = constants.get(scalar);
    if (value == null && !constants.containsKey(scalar)) {
      value = scalar.evaluate(this);
      if (!(value instanceof Range) && ValueSizes.of(value) >= LARGE_BYTES) {
        guard.retain(ValueSizes.of(value));
      }
      constants.put(scalar, value);
    }
    return value;
  }

  /** Checks the limits before a value of this size is built. */
  void reserve(long bytes) {
    if (bytes >= LARGE_BYTES) {
      guard.reserve(bytes + waiting);
    }
  }

  /** Evaluates an operand while earlier ones of some size wait for it. */
  @Nullable Object evaluateBeside(long bytes, Scalar operand) {
    if (bytes < LARGE_BYTES) {
      return operand.evaluate(this);
    }
    waiting += bytes;
    try {
      return operand.evaluate(this);
    } finally {
      waiting -= bytes;
    }
  }
}
