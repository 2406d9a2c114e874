package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.ListVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ValueSizes;
import java.util.ArrayList;
import java.util.List;

/** Builds a list for each row of a chunk, from items that come in the order of their rows. */
public final class ListBuilder {
  private final int[] lengths;
  private final Worker worker;
  private final List<Vector> parts = new ArrayList<>();
  private long bytes;

  public ListBuilder(int rows, Worker worker) {
    this.lengths = new int[rows];
    this.worker = worker;
  }

  /**
   * Adds each of some items to the list of a row, and returns true as a sink that wants more.
   *
   * @throws ValueException if an item nests too deep to be one
   */
  public boolean addAll(long[] owners, Vector items) {
    bytes += items.valueBytes(0, items.size);
    worker.inFlight().building(bytes);
    if (items.depth(0, items.size) >= ValueSizes.MAX_DEPTH) {
      throw ValueSizes.tooDeep();
    }
    for (int i = 0; i < items.size; i++) {
      lengths[(int) owners[i]]++;
    }
    parts.add(items);
    return true;
  }

  /** The lists, with an empty one for a row without items. */
  public ListVector build() {
    worker.inFlight().hold(bytes);
    return ListVector.ofLengths(Vectors.concat(parts), lengths, lengths.length);
  }
}
