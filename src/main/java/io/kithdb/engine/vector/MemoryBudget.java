package io.kithdb.engine.vector;

import io.kithdb.graph.Graph;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.store.view.VersionedGraph;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The memory that one run of a query may keep. Its threads share it. */
public final class MemoryBudget {
  private final long limit;
  private final @Nullable LongConsumer meter;
  private final AtomicLong kept = new AtomicLong();

  public MemoryBudget(long limit) {
    this(limit, null);
  }

  private MemoryBudget(long limit, @Nullable LongConsumer meter) {
    this.limit = limit;
    this.meter = meter;
  }

  /** The budget of a query on a graph, which also answers to the graph's meter if it has one. */
  public static MemoryBudget of(long limit, Graph graph) {
    return new MemoryBudget(limit, graph instanceof VersionedGraph own ? own.memoryMeter() : null);
  }

  /**
   * Checks that some bytes fit beside all that is kept.
   *
   * @throws QueryAbortedException if they do not
   */
  public void check(long bytes) {
    if (bytes > limit - kept.get()) {
      String size = limit >= 1 << 20 ? (limit >> 20) + " MiB" : limit + " bytes";
      throw new QueryAbortedException(
          QueryAbortedException.Reason.RESULT_TOO_LARGE,
          "the query needs more than its memory budget of "
              + size
              + "; add a LIMIT, narrow the pattern or raise the budget");
    } else if (meter != null) {
      meter.accept(kept.get() + bytes);
    }
  }

  public long limit() {
    return limit;
  }

  /**
   * A budget that starts from what this one keeps, for a step that keeps nothing once it has ended.
   */
  public MemoryBudget forStep() {
    MemoryBudget step = new MemoryBudget(limit, meter);
    step.kept.set(kept.get());
    return step;
  }

  /** A new share of the budget, for one structure of one thread. */
  public Lease lease() {
    return new Lease();
  }

  /** What one structure keeps. It tells the other threads only when that has grown noticeably. */
  public final class Lease {
    private static final int QUANTUM = 16 << 10;

    private long reported;
    private long unreported;

    private Lease() {}

    /** Counts bytes that are about to be kept, after a {@link #check} of them. */
    public void take(long bytes) {
      check(unreported + bytes);
      unreported += bytes;
      if (unreported >= QUANTUM) {
        kept.addAndGet(unreported);
        reported += unreported;
        unreported = 0;
      }
    }

    /** Takes over what another lease counts. */
    public void adopt(Lease other) {
      long bytes = other.reported + other.unreported;
      other.release();
      take(bytes);
    }

    /** Gives back some of what it counts. */
    public void give(long bytes) {
      unreported -= bytes;
      if (unreported < 0) {
        kept.addAndGet(unreported);
        reported += unreported;
        unreported = 0;
      }
    }

    /** The bytes that it counts. */
    public long bytes() {
      return reported + unreported;
    }

    /** The size of the whole budget, by which a structure can tell what is small. */
    public long limit() {
      return limit;
    }

    /** Gives everything back. The lease may be used again. */
    public void release() {
      if (reported != 0) {
        kept.addAndGet(-reported);
      }
      reported = 0;
      unreported = 0;
    }
  }
}
