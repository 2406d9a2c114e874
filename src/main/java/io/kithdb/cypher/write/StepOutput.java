package io.kithdb.cypher.write;

import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a step gives, while it makes them. Each comes from one row of its input, and has
 * values for the step's own variables.
 */
final class StepOutput {
  private final StepSlots slots;
  private final MemoryBudget.Lease lease;
  private final IntArrayList origins = new IntArrayList(1);
  private final List<List<@Nullable Object>> columns = new ArrayList<>();

  /** Whether the rows so far are the first rows of the input, each once. */
  private boolean isOneToOne = true;

  StepOutput(StepSlots slots, MemoryBudget budget) {
    this.slots = slots;
    this.lease = budget.lease();
    for (int i = 0; i < slots.made().length; i++) {
      columns.add(new ArrayList<>(1));
    }
  }

  /** Adds a row, whose own variables are in an array by their slots. */
  void add(int origin, @Nullable Object[] variables) {
    isOneToOne &= origin == origins.size();
    origins.add(origin);
    long bytes = Integer.BYTES;
    for (int i = 0; i < columns.size(); i++) {
      Object value = variables[slots.made()[i]];
      columns.get(i).add(value);
      bytes += ValueSizes.held(value);
    }
    lease.take(bytes);
  }

  Chunk finish(Chunk input) {
    int size = RowBuffer.checkedSize(origins.size());
    Chunk kept = isOneToOne && size == input.size ? input : input.select(origins.elements(), size);
    Vector[] all = Arrays.copyOf(StepSlots.columns(kept, slots.kept()), slots.all().length);
    for (int i = 0; i < columns.size(); i++) {
      all[slots.kept().length + i] = Vectors.of(columns.get(i).toArray(), size);
    }
    lease.release();
    return Chunk.of(slots.all(), all, size);
  }
}
