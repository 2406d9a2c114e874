package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.CypherException;
import java.util.ArrayList;
import java.util.List;

/**
 * Ends a stage whose rows are wanted as they come, in place of a {@link Collector}. It shares them
 * among the query's threads a few parts at a time, and hands each wave on in order before it starts
 * the next.
 *
 * <p>A part that gives very many rows cannot wait for its turn. It is dropped and run again on the
 * calling thread, straight into the sink, and later parts are cut smaller.
 */
final class Relay implements ChunkSink {
  private static final double PART_NANOS = 1_000_000;
  private static final int MAX_PARTS = 32;
  private static final int MAX_WAITING_ROWS = 8 * Chunk.ROWS;

  private final List<Operator> steps;
  private final int[] slots;
  private final Worker worker;
  private final ChunkSink sink;
  private final List<Chunk> wave = new ArrayList<>();

  /** The first waves are small, so that the first rows come soon. */
  private int waveParts = 1;

  /** The rows of a part, or 0 once even one row has given too many. */
  private int partRows;

  /** The sink reads some slots, and a row is estimated to take some time in the steps. */
  Relay(List<Operator> steps, int[] slots, double nanosPerRow, Worker worker, ChunkSink sink) {
    this.steps = steps;
    this.slots = slots;
    this.worker = worker;
    this.sink = sink;
    this.partRows =
        steps.isEmpty() || nanosPerRow == 0 || worker.work().parallelism() == 1
            ? 0
            : (int) Math.max(1, Math.min(Chunk.ROWS, PART_NANOS / nanosPerRow));
  }

  @Override
  public boolean accept(Chunk chunk) {
    // Computed values count against the budget only until this returns.
    boolean mayWait = worker.inFlight().mark() < worker.inFlight().allowance() / MAX_PARTS;
    int from = 0;
    while (from < chunk.size && partRows > 0) {
      int to = Math.min(chunk.size, from + partRows);
      wave.add(chunk.slice(from, to));
      from = to;
      if ((wave.size() == waveParts || (from == chunk.size && !mayWait)) && !flush()) {
        return false;
      }
    }
    return from == chunk.size || runHere(chunk.slice(from, chunk.size));
  }

  /** Hands on the rows so far. Returns whether the sink wants more. */
  boolean flush() {
    boolean open = wave.size() <= 1 ? wave.stream().allMatch(this::runHere) : runShared();
    wave.clear();
    waveParts = Math.min(MAX_PARTS, 2 * waveParts);
    return open;
  }

  private boolean runHere(Chunk rows) {
    return Operator.chain(steps, worker, sink).accept(rows);
  }

  private boolean runShared() {
    Leg[] parts = new Leg[wave.size()];
    worker.forEach(
        parts.length,
        (own, index) -> {
          parts[index] = new Leg(own.inFlight().allowance() / 4);
          parts[index].run(wave.get(index), own);
        });
    boolean open = true;
    for (int i = 0; open && i < parts.length; i++) {
      partRows = parts[i].isWhole ? partRows : Math.min(partRows, wave.get(i).size / 4);
      open =
          parts[i].isWhole
              ? parts[i].results.stream().allMatch(sink::accept)
              : runHere(wave.get(i));
    }
    return open;
  }

  /** The results of some rows, which wait for those of the rows before them. */
  private final class Leg implements ChunkSink {
    private final List<Chunk> results = new ArrayList<>();
    private long rowsLeft = MAX_WAITING_ROWS;
    private long bytesLeft;
    private boolean isWhole;

    Leg(long bytes) {
      this.bytesLeft = bytes;
    }

    /** A row that fails is left for the calling thread, whose sink may want no more by then. */
    void run(Chunk rows, Worker own) {
      try {
        isWhole = Operator.chain(steps, own, this).accept(rows);
      } catch (CypherException e) {
        isWhole = false;
      }
      if (!isWhole) {
        results.clear();
      }
    }

    @Override
    public boolean accept(Chunk chunk) {
      Vector[] columns = new Vector[slots.length];
      for (int i = 0; i < columns.length; i++) {
        columns[i] = chunk.column(slots[i]);
        bytesLeft -= columns[i].bytes();
      }
      results.add(Chunk.of(slots, columns, chunk.size));
      rowsLeft -= chunk.size;
      return rowsLeft > 0 && bytesLeft > 0;
    }
  }
}
