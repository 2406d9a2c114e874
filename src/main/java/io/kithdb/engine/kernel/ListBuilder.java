package io.kithdb.engine.kernel;

import io.kithdb.engine.value.ListValue;
import io.kithdb.engine.value.ValueSizes;
import io.kithdb.engine.vector.ObjectVector;
import io.kithdb.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a list for each row of a chunk, from items that come in the order of their rows. */
public final class ListBuilder {
  private final @Nullable Object[] lists;
  private final Worker worker;
  private final List<@Nullable Object> current = new ArrayList<>();
  private int row;
  private long bytes;

  public ListBuilder(int rows, Worker worker) {
    this.lists = new Object[rows];
    this.worker = worker;
  }

  /** Adds each of some items to the list of a row, and returns true as a sink that wants more. */
  public boolean addAll(long[] owners, Vector items) {
    for (int i = 0; i < items.size; i++) {
      add((int) owners[i], items.get(i));
    }
    return true;
  }

  private void add(int owner, @Nullable Object item) {
    advanceTo(owner);
    bytes += ValueSizes.ITEM + ValueSizes.of(item);
    worker.inFlight().building(bytes);
    current.add(item);
  }

  /** The lists, with an empty one for a row without items. */
  public ObjectVector build() {
    advanceTo(lists.length);
    worker.inFlight().hold(bytes);
    return new ObjectVector(lists, lists.length);
  }

  private void advanceTo(int owner) {
    for (; row < owner; row++) {
      lists[row] = current.isEmpty() ? List.of() : ListValue.copyOf(current);
      current.clear();
    }
  }
}
