package io.kithdb.engine.algo;

import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The nodes that an algorithm sees, which are numbered from 0 without gaps. */
interface NodeSpace {
  int count();

  /** The number of the node that a value is or names, or -1. */
  int number(@Nullable Object value);

  /** What a query sees for a node. */
  Object value(int number);

  /** The same for the first numbers of an array, of which there is at least one. */
  default Vector values(int[] numbers, int count) {
    @Nullable Object[] values = new Object[count];
    Arrays.setAll(values, i -> value(numbers[i]));
    return Vectors.of(values, count);
  }
}
