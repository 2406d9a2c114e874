package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Steps that end in a collector, or that hand their rows on as they come.
 *
 * @param leading the steps that run on the calling thread, until there are rows enough to share
 * @param shared the steps that follow, which the query's threads may run side by side
 * @param nanosPerRow the estimated cost of a row in those; 0 to keep them on the calling thread
 * @param relays whether the collector, which must be a {@link Materialize}, only says what to hand
 *     on
 * @param skip the number of results to leave out
 * @param limit the most results to give after those
 */
public record Stage(
    List<Operator> leading,
    List<Operator> shared,
    double nanosPerRow,
    Collector collector,
    boolean relays,
    ToLongFunction<Worker> skip,
    ToLongFunction<Worker> limit) {
  Results run(RowSource input, Chunk seed, Worker worker) {
    long from = skip.applyAsLong(worker);
    long to = from + Math.min(limit.applyAsLong(worker), Long.MAX_VALUE - from);
    CollectorState collected = collector.open(worker, to);
    if (from < to && nanosPerRow == 0) {
      input.feed(Operator.chain(leading, worker, Operator.chain(shared, worker, collected)));
    } else if (from < to) {
      Exchange exchange =
          new Exchange(
              shared,
              rows -> rows * nanosPerRow,
              new PartCollector(collector, to, collected, worker),
              worker);
      input.feed(Operator.chain(leading, worker, exchange));
      exchange.flush();
    }
    return new Results(collected, seed, from, to);
  }

  /** The results of a stage that relays, which are worked out while they are read. */
  RowSource relay(RowSource input, Worker worker) {
    long from = skip.applyAsLong(worker);
    long to = from + Math.min(limit.applyAsLong(worker), Long.MAX_VALUE - from);
    return sink -> {
      PageSink page = new PageSink(0, from, to, sink);
      Relay relay = new Relay(shared, ((Materialize) collector).slots(), nanosPerRow, worker, page);
      if (from < to && input.feed(Operator.chain(leading, worker, relay))) {
        relay.flush();
      }
      return !page.refused;
    };
  }

  /** Rows that can be read once. */
  @FunctionalInterface
  interface RowSource {
    /** Returns whether the sink took them all. */
    boolean feed(ChunkSink sink);
  }

  /** The results {@code [from, to)} of a collector. */
  static final class Results implements RowSource {
    private final CollectorState collected;
    private final Chunk seed;
    private final long from;
    private final long to;

    private Results(CollectorState collected, Chunk seed, long from, long to) {
      this.collected = collected;
      this.seed = seed;
      this.from = from;
      this.to = to;
    }

    MemoryBudget.Lease lease() {
      return collected.lease();
    }

    @Override
    public boolean feed(ChunkSink sink) {
      PageSink page = new PageSink(collected.skip(from), from, to, sink);
      collected.emit(seed, page);
      return !page.refused;
    }
  }

  /** Gives another sink the rows {@code [from, to)} of those that it takes from a position on. */
  private static final class PageSink implements ChunkSink {
    private final long from;
    private final long to;
    private final ChunkSink sink;
    private long position;
    private boolean refused;

    PageSink(long position, long from, long to, ChunkSink sink) {
      this.position = position;
      this.from = from;
      this.to = to;
      this.sink = sink;
    }

    @Override
    public boolean accept(Chunk chunk) {
      long start = Math.max(0, from - position);
      long end = Math.min(chunk.size, to - position);
      position += chunk.size;
      refused = start < end && !sink.accept(chunk.slice((int) start, (int) end));
      return !refused && position < to;
    }
  }
}
