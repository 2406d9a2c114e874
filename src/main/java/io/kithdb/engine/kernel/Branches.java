package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.StoredTextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Puts together the values of a chunk's rows, which are computed for some rows at a time. */
final class Branches {
  private final List<Vector> parts = new ArrayList<>();

  /** For each row, the place of its value among the parts when they are laid end to end. */
  private final int[] places;

  private int end;

  /** All rows are null at first. */
  Branches(int rows) {
    places = Selections.filled(NONE, rows);
  }

  /** Gives some ascending rows their values, or all of them the one value of a vector. */
  void add(int[] rows, int count, Vector values) {
    int mask = Kernel.mask(values);
    for (int i = 0; i < count; i++) {
      places[rows[i]] = end + (i & mask);
    }
    parts.add(values);
    end += values.size;
  }

  Vector build(Worker worker) {
    if (parts.size() == 1 && end == places.length) {
      return parts.get(0);
    }
    return concat(parts, worker).gather(places, places.length);
  }

  /** Some vectors end to end. Stored texts that are mixed with other values must be decoded. */
  @SuppressWarnings("ReferenceEquality")
  static Vector concat(List<Vector> parts, Worker worker) {
    long decoded = 0;
    boolean mixed = false;
    for (Vector part : parts) {
      mixed |=
          !(part instanceof StoredTextVector texts
              && parts.get(0) instanceof StoredTextVector first
              && texts.heap == first.heap);
    }
    for (Vector part : parts) {
      decoded += mixed && part instanceof StoredTextVector ? part.valueBytes(0, part.size) : 0;
    }
    if (decoded > 0) {
      worker.inFlight().building(decoded);
      worker.inFlight().hold(decoded);
      worker.spend((int) Math.min(Integer.MAX_VALUE, decoded / Long.BYTES));
    }
    return Vectors.concat(parts);
  }
}
