package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Shares the rows of a stage among the query's threads. It gathers a wave of chunks, cuts the wave
 * into consecutive parts, and has a {@link PartCollector} collect those.
 *
 * <p>The cuts depend only on the rows and the plan. So the order of groups and lists, and the
 * rounding of sums, are the same on any number of threads.
 */
final class Exchange implements ChunkSink {
  static final int MAX_PARTS = 64;

  private static final int WAVE_CHUNKS = 2048;

  /**
   * If the result guides its parts, a first wave of so many rows tells it much. Later ones grow.
   */
  private static final int FIRST_ROWS = 256;

  private static final int WAVE_GROWTH = 8;

  /** The least estimated work that is worth a part of its own. */
  private static final double PART_NANOS = 10_000;

  private final List<Operator> steps;
  private final DoubleUnaryOperator nanosOfRows;
  private final PartCollector collector;
  private final Worker worker;
  private final List<Chunk> wave = new ArrayList<>();
  private int rows;
  private long waveRows;

  /** What was in flight when the stage began, and what the wave has kept alive beyond that. */
  private final long heldBefore;

  private long bytes;

  /** An exchange before some steps, which are estimated to take some time for so many rows. */
  Exchange(
      List<Operator> steps,
      DoubleUnaryOperator nanosOfRows,
      PartCollector collector,
      Worker worker) {
    this.steps = steps;
    this.nanosOfRows = nanosOfRows;
    this.collector = collector;
    this.worker = worker;
    this.heldBefore = worker.inFlight().mark();
    this.waveRows = collector.result().guidesParts() ? FIRST_ROWS : Integer.MAX_VALUE / 2;
  }

  @Override
  public boolean accept(Chunk chunk) {
    wave.add(chunk);
    rows += chunk.size;
    bytes += worker.inFlight().mark() - heldBefore;
    if (wave.size() == WAVE_CHUNKS || rows >= waveRows || bytes > worker.inFlight().allowance()) {
      waveRows = Math.min(Integer.MAX_VALUE / 2, Math.max(waveRows, (long) WAVE_GROWTH * rows));
      flush();
    }
    return !collector.result().isFull();
  }

  /** Collects the rows so far. */
  void flush() {
    if (rows == 0 || collector.result().isFull()) {
      return;
    }
    double nanos = nanosOfRows.applyAsDouble(rows);
    // Estimates are often far too low, so even little work gets a few parts, and so does each
    // chunk.
    int parts =
        (int)
            Math.min(
                Math.min(rows, MAX_PARTS),
                Math.max(Math.sqrt(2 * nanos / PART_NANOS), (double) rows / Chunk.ROWS));
    if (rows == 1 && nanos > PART_NANOS && !steps.isEmpty() && !collector.result().guidesParts()) {
      // One row cannot be shared, but what the next step makes of it can.
      Exchange later =
          new Exchange(steps.subList(1, steps.size()), any -> nanos, collector, worker);
      steps.get(0).push(wave.get(0), worker, later);
      later.flush();
    } else if (parts <= 1) {
      feed(0, rows, worker, collector.result());
    } else {
      int[] cuts = cuts(parts);
      collector.collect(
          parts, nanos, (part, own, into) -> feed(cuts[part], cuts[part + 1], own, into));
    }
    wave.clear();
    bytes = 0;
    rows = 0;
  }

  /**
   * The first row of each part, and at last their number. A cut moves to a chunk's start nearby.
   */
  private int[] cuts(int parts) {
    int[] cuts = new int[parts + 1];
    for (int part = 1, chunk = 0, start = 0; part <= parts; part++) {
      int even = (int) ((long) rows * part / parts);
      while (chunk < wave.size() && start + wave.get(chunk).size / 2 < even) {
        start += wave.get(chunk++).size;
      }
      cuts[part] = part < parts && Math.abs(start - even) < rows / parts / 2 ? start : even;
    }
    return cuts;
  }

  private void feed(int from, int to, Worker own, CollectorState into) {
    ChunkSink sink = Operator.chain(steps, own, into);
    boolean open = true;
    for (int i = 0, start = 0; open && i < wave.size() && start < to; i++) {
      Chunk chunk = wave.get(i);
      if (start + chunk.size > from && from < to) {
        open =
            sink.accept(chunk.slice(Math.max(0, from - start), Math.min(chunk.size, to - start)));
      }
      start += chunk.size;
    }
  }
}
