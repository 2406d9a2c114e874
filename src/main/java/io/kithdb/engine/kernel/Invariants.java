package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The operands or variables that all rows share, for as long as they keep their values. */
final class Invariants {
  private static final Object VARYING = new Object();

  private @Nullable Object[] values = {};

  /** The place of the only one of some vectors that has more than one value, or -1. */
  static int onlyVarying(Vector[] vectors) {
    int found = NONE;
    for (int i = 0; i < vectors.length; i++) {
      if (vectors[i].size > 1) {
        if (found != NONE) {
          return NONE;
        }
        found = i;
      }
    }
    return found;
  }

  /** Takes note of the vectors of one value, and returns whether they differ from the last ones. */
  boolean change(Vector[] vectors) {
    boolean changed = values.length != vectors.length;
    values = changed ? new Object[vectors.length] : values;
    for (int i = 0; i < vectors.length; i++) {
      Object value = vectors[i].size == 1 ? vectors[i].get(0) : VARYING;
      changed |= !Kernel.isSame(value, values[i]);
      values[i] = value;
    }
    return changed;
  }
}
