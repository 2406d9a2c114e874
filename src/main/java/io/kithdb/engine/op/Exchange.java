package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import java.util.ArrayList;
import java.util.List;

/**
 * Shares the rows of a stage among the query's threads. It gathers a wave of chunks, cuts the wave
 * into consecutive parts, collects each part by itself, and merges the parts in order.
 *
 * <p>The cuts depend only on the rows and the plan. So the order of groups and lists, and the
 * rounding of sums, are the same on any number of threads.
 */
final class Exchange implements ChunkSink {
  private static final int WAVE_CHUNKS = 1024;
  static final int MAX_PARTS = 32;

  /** A result that guides its parts takes these first, and then twice as many in each round. */
  private static final int FIRST_PARTS = 4;

  /** The least estimated work that is worth a part of its own. */
  private static final double PART_NANOS = 100_000;

  private final Stage stage;
  private final long wanted;
  private final CollectorState result;
  private final Worker worker;
  private final List<Chunk> wave = new ArrayList<>();
  private int rows;

  /** What was in flight when the stage began, and what the wave has kept alive beyond that. */
  private final long heldBefore;

  private long bytes;

  Exchange(Stage stage, long wanted, CollectorState result, Worker worker) {
    this.stage = stage;
    this.wanted = wanted;
    this.result = result;
    this.worker = worker;
    this.heldBefore = worker.inFlight().mark();
  }

  @Override
  public boolean accept(Chunk chunk) {
    wave.add(chunk);
    rows += chunk.size;
    bytes += worker.inFlight().mark() - heldBefore;
    if (wave.size() == WAVE_CHUNKS || bytes > worker.inFlight().allowance()) {
      flush();
    }
    return true;
  }

  /** Collects the rows so far. */
  void flush() {
    double work = rows * stage.nanosPerRow() / PART_NANOS;
    // More parts balance better, but each has its groups to merge.
    int parts = (int) Math.min(Math.min(rows, MAX_PARTS), Math.min(work, 2 + Math.sqrt(work)));
    if (parts <= 1) {
      collect(0, rows, worker, result);
    } else {
      for (int done = 0, count; done < parts; done += count) {
        count = Math.min(parts - done, result.guidesParts() ? Math.max(FIRST_PARTS, done) : parts);
        collectParts(done, count, parts);
      }
    }
    wave.clear();
    bytes = 0;
    rows = 0;
  }

  private void collectParts(int first, int count, int parts) {
    CollectorState[] collected = new CollectorState[count];
    worker.forEach(
        count,
        (own, index) -> {
          collected[index] = stage.collector().open(own, wanted);
          result.guide(collected[index]);
          collect(cut(first + index, parts), cut(first + index + 1, parts), own, collected[index]);
        });
    for (CollectorState part : collected) {
      result.merge(part);
    }
  }

  private int cut(int part, int parts) {
    return (int) ((long) rows * part / parts);
  }

  private void collect(int from, int to, Worker own, CollectorState into) {
    ChunkSink sink = Operator.chain(stage.shared(), own, into);
    int start = 0;
    for (int i = 0; i < wave.size() && start < to; i++) {
      Chunk chunk = wave.get(i);
      if (start + chunk.size > from) {
        sink.accept(chunk.slice(Math.max(0, from - start), Math.min(chunk.size, to - start)));
      }
      start += chunk.size;
    }
  }
}
