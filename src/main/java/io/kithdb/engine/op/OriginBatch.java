package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * What a step makes of all the results that a {@link SubPipeline} gives for some consecutive
 * origins. A batch ends with the first origin that makes it large, so its state stays in the cache.
 */
interface OriginBatch {
  void add(Chunk results);

  /** Gives out its rows, for the origins before an end. Returns whether the sink took them all. */
  boolean emit(int end, ChunkSink next);

  /** Takes some origins through a sub-pipeline and batches to a sink, as {@link Operator#push}. */
  static boolean run(
      SubPipeline input, Chunk in, Worker worker, BatchFactory batches, ChunkSink next) {
    Cutter cutter = new Cutter(input, worker, batches, next);
    try {
      return input.run(in, worker, cutter) && cutter.batch(0).emit(in.size, next);
    } finally {
      cutter.lease.release();
    }
  }

  /** Begins batches. */
  @FunctionalInterface
  interface BatchFactory {
    /** A batch from an origin on, which is about to get so many results. */
    OriginBatch open(int first, int rows, MemoryBudget.Lease lease);
  }

  /** Cuts the results into batches. */
  final class Cutter implements ChunkSink {
    private static final int ROWS = 4 * Chunk.ROWS;

    private final SubPipeline input;
    private final Worker worker;
    private final BatchFactory batches;
    private final ChunkSink next;
    private final MemoryBudget.Lease lease;
    private @Nullable OriginBatch batch;
    private int first;
    private long last = NONE;
    private long rows;

    private Cutter(SubPipeline input, Worker worker, BatchFactory batches, ChunkSink next) {
      this.input = input;
      this.worker = worker;
      this.batches = batches;
      this.next = next;
      this.lease = worker.budget().lease();
    }

    @Override
    public boolean accept(Chunk results) {
      long[] origins = input.origins(results);
      int cut = 0;
      if (rows >= ROWS || lease.bytes() > worker.inFlight().allowance()) {
        while (cut < results.size && origins[cut] == last) {
          cut++;
        }
        if (cut > 0) {
          batch(0).add(results.slice(0, cut));
        }
        if (cut == results.size) {
          return true;
        } else if (!batch(0).emit((int) origins[cut], next)) {
          return false;
        }
        lease.release();
        batch = null;
        first = (int) origins[cut];
      }
      rows = (batch == null ? 0 : rows) + results.size - cut;
      batch(cut == 0 && first == 0 ? results.size : ROWS).add(results.slice(cut, results.size));
      last = origins[results.size - 1];
      return true;
    }

    private OriginBatch batch(int expected) {
      if (batch == null) {
        batch = batches.open(first, expected, lease);
      }
      return batch;
    }
  }
}
