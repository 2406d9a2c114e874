package io.kithdb.engine.op;

import io.kithdb.engine.Work;
import io.kithdb.engine.kernel.InFlight;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ValueException;
import io.kithdb.value.ValueSizes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Calls a procedure for the rows of one chunk in turn. Single rows of several calls share a chunk
 * of results.
 */
final class ChunkInvocation implements Invocation {
  /** Rows that take this much are handed on, however few they are. */
  private static final long MAX_PENDING_BYTES = 256 << 10;

  private final ProcedureCall step;
  private final Chunk in;
  private final Worker worker;
  private final ChunkSink next;
  private final int[] slots;
  private final MemoryBudget.Lease lease;

  /**
   * The values of the rows that wait to be handed on, row after row, and the input's row for each.
   */
  private final List<@Nullable Object> pending = new ArrayList<>();

  private final IntArrayList origins = new IntArrayList();
  private long pendingBytes;
  private int row;
  private @Nullable Object[] arguments = {};
  private boolean isWanted = true;

  ChunkInvocation(ProcedureCall step, Chunk in, Worker worker, ChunkSink next) {
    this.step = step;
    this.in = in;
    this.worker = worker;
    this.next = next;
    this.slots = step.slots().stream().mapToInt(Integer::intValue).toArray();
    this.lease = worker.budget().lease();
  }

  /** Returns whether the sink took all the results. A vector of one holds the value of all rows. */
  boolean callForEach(Vector[] values) {
    ProcedureSignature signature = step.procedure().signature();
    @Nullable Object[] given = new Object[values.length];
    for (row = 0; row < in.size && isWanted; row++) {
      for (int i = 0; i < given.length; i++) {
        given[i] = values[i].get(values[i].size == 1 ? 0 : row);
      }
      worker.spend(Work.CALL_COST);
      try {
        arguments = signature.complete(given);
        step.procedure().call(this);
      } catch (ValueException e) {
        // The rows before the fault go on first, since a reader may be taking them as they come.
        if (flush()) {
          throw step.at().error(e);
        }
      } finally {
        lease.release();
      }
    }
    return slots.length == 0 ? next.accept(in) : flush();
  }

  @Override
  public Worker worker() {
    return worker;
  }

  @Override
  public @Nullable Object argument(int index) {
    return arguments[index];
  }

  @Override
  public MemoryBudget.Lease lease() {
    return lease;
  }

  @Override
  public boolean emitRow(@Nullable Object... values) {
    if (!isWanted) {
      return false;
    }
    origins.add(row);
    for (int i = 0; i < slots.length; i++) {
      pending.add(values[i]);
      pendingBytes += ValueSizes.of(values[i]);
    }
    worker.spend(Work.CALL_COST);
    return (origins.size() < Chunk.ROWS && pendingBytes < MAX_PENDING_BYTES) || flush();
  }

  @Override
  public boolean emit(Vector... columns) {
    int size = columns[0].size;
    if (flush() && size > 0) {
      Chunk out = in.repeat(row, size).with(slots, columns.clone());
      long bytes = Arrays.stream(columns).mapToLong(Vector::bytes).sum();
      for (int from = 0; from < size && isWanted; from += Chunk.ROWS) {
        int to = Math.min(size, from + Chunk.ROWS);
        handOn(out.slice(from, to), bytes * (to - from) / size);
      }
    }
    return isWanted;
  }

  private boolean flush() {
    int size = origins.size();
    if (size > 0 && isWanted) {
      Vector[] columns = new Vector[slots.length];
      for (int column = 0; column < columns.length; column++) {
        @Nullable Object[] values = new Object[size];
        for (int i = 0; i < size; i++) {
          values[i] = pending.get(i * slots.length + column);
        }
        columns[column] = Vectors.of(values, size);
      }
      int first = origins.getInt(0);
      Chunk rows =
          first == origins.getInt(size - 1)
              ? in.repeat(first, size)
              : in.select(origins.toIntArray(), size);
      long bytes = pendingBytes;
      origins.clear();
      pending.clear();
      pendingBytes = 0;
      handOn(rows.with(slots, columns), bytes);
    }
    return isWanted;
  }

  /**
   * A step that keeps chunks learns their size from what is in flight, and so keeps few large ones.
   */
  private void handOn(Chunk rows, long bytes) {
    InFlight memory = worker.inFlight();
    long mark = memory.mark();
    memory.hold(bytes);
    worker.spend(rows.size);
    isWanted = next.accept(rows);
    memory.releaseTo(mark);
  }
}
