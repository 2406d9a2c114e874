package io.kithdb.engine.op;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;

/**
 * Takes the results of a {@link SubPipeline}, and has them finished a batch at a time. A batch
 * holds all results of some consecutive origins, and ends with the first origin that makes it
 * large.
 */
abstract class OriginBatches implements ChunkSink {
  /** The results of a batch whose state still fits the cache. */
  private static final int ROWS = 4 * Chunk.ROWS;

  final SubPipeline input;
  final Chunk in;
  final Worker worker;

  /** What the present batch keeps. */
  final MemoryBudget.Lease lease;

  /** The first origin of the present batch. */
  int first;

  private long last = NONE;
  private long rows;

  OriginBatches(SubPipeline input, Chunk in, Worker worker) {
    this.input = input;
    this.in = in;
    this.worker = worker;
    this.lease = worker.budget().lease();
  }

  /** Adds results to the present batch. */
  abstract void add(Chunk results);

  /** Gives out the batch, which ends before an origin. Returns whether more rows are wanted. */
  abstract boolean finish(int end);

  /** Takes all origins through. Returns whether more rows are wanted. */
  final boolean run() {
    try {
      return input.run(in, worker, this) && finish(in.size);
    } finally {
      lease.release();
    }
  }

  @Override
  public final boolean accept(Chunk results) {
    long[] origins = input.origins(results);
    int cut = 0;
    if (rows >= ROWS || lease.bytes() > worker.inFlight().allowance()) {
      while (cut < results.size && origins[cut] == last) {
        cut++;
      }
      if (cut > 0) {
        add(results.slice(0, cut));
      }
      if (cut == results.size) {
        return true;
      } else if (!finish((int) origins[cut])) {
        return false;
      }
      lease.release();
      first = (int) origins[cut];
      rows = 0;
    }
    add(results.slice(cut, results.size));
    rows += results.size - cut;
    last = origins[results.size - 1];
    return true;
  }
}
