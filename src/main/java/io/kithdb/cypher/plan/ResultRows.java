package io.kithdb.cypher.plan;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.vector.Vector;
import io.kithdb.value.Entity;
import io.kithdb.value.ValueSizes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns the chunks of a plan's last operator into arrays of values. */
public final class ResultRows {
  /** What a value of the result takes beside its contents. */
  private static final int CELL_BYTES = 16;

  /** What a node or a relationship takes once its properties have been copied. */
  private static final int ENTITY_BYTES = 512;

  /** A batch of a stream ends at this size, or at a sixteenth of a smaller budget. */
  private static final long BATCH_BYTES = 1 << 18;

  private ResultRows() {}

  /**
   * The sink that adds the columns in some slots to a list, all of which counts against the budget.
   */
  public static ChunkSink kept(List<Integer> slots, List<@Nullable Object[]> rows, Worker worker) {
    return chunk -> {
      int first = rows.size();
      for (int row = 0; row < chunk.size; row++) {
        rows.add(new Object[slots.size()]);
      }
      for (int column = 0; column < slots.size(); column++) {
        Vector values = chunk.column(slots.get(column));
        long bytes = 0;
        for (int row = 0; row < chunk.size; row++) {
          Object value = values.get(row);
          rows.get(first + row)[column] = value;
          bytes += bytesOf(value);
          worker.reserve(bytes);
        }
        worker.retain(bytes);
      }
      worker.retain(2L * CELL_BYTES * chunk.size);
      worker.spend(chunk.size * slots.size());
      return true;
    };
  }

  /** The sink that hands them on in small batches, for as long as the taker returns true. */
  static ChunkSink handedOn(
      List<Integer> slots, Predicate<List<@Nullable Object[]>> taker, Worker worker) {
    long most = Math.min(BATCH_BYTES, worker.budget().limit() / 16);
    return chunk -> {
      Vector[] columns = slots.stream().map(chunk::column).toArray(Vector[]::new);
      for (int row = 0; row < chunk.size; ) {
        List<@Nullable Object[]> batch = new ArrayList<>();
        for (long bytes = 0; row < chunk.size && bytes <= most; row++) {
          @Nullable Object[] values = new Object[columns.length];
          for (int column = 0; column < values.length; column++) {
            values[column] = columns[column].get(row);
            bytes += bytesOf(values[column]);
            worker.reserve(bytes);
          }
          batch.add(values);
        }
        worker.spend(batch.size() * columns.length);
        if (!taker.test(batch)) {
          return false;
        }
      }
      return true;
    };
  }

  private static long bytesOf(@Nullable Object value) {
    return CELL_BYTES + (value instanceof Entity ? ENTITY_BYTES : ValueSizes.of(value));
  }
}
