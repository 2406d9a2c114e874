package io.kithdb.server.bolt;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** The memory that all of a server's messages, queries and unsent results may hold together. */
final class SharedMemory {
  /** What a claim may hold without asking, so that small queries never meet at the counter. */
  private static final long FREE_BYTES = 1 << 17;

  /** The same for a result that is set aside, of which a client may have many. */
  private static final long FREE_RESULT_BYTES = 1 << 12;

  private static final long STEP_BYTES = 1 << 15;

  private final long limit;
  private final AtomicLong claimed = new AtomicLong();

  SharedMemory(long limit) {
    this.limit = limit;
  }

  Claim claim() {
    return new Claim(FREE_BYTES);
  }

  Claim claimForResult() {
    return new Claim(FREE_RESULT_BYTES);
  }

  /** One user's share, which stays at its peak until it is released. Thread-safe. */
  final class Claim implements LongConsumer {
    private final long free;
    private volatile long held;

    private Claim(long free) {
      this.free = free;
    }

    /** Raises the share to a size, or throws {@link BoltFailure}. */
    @Override
    public void accept(long bytes) {
      if (bytes - free > held) {
        raise(bytes);
      }
    }

    synchronized void release() {
      if (held > 0) {
        claimed.addAndGet(-held);
        held = 0;
      }
    }

    private synchronized void raise(long bytes) {
      if (bytes > limit) {
        throw BoltCode.TOO_LARGE.failure(
            "the request needs more than the "
                + size(limit)
                + " that the server has for all its queries");
      }
      long more = Math.max(0, bytes - free + STEP_BYTES - held);
      if (claimed.addAndGet(more) > limit) {
        claimed.addAndGet(-more);
        throw BoltCode.MEMORY_IN_USE.failure(
            "the queries that are running need more than the server's "
                + size(limit)
                + " together; try again");
      }
      held += more;
    }
  }

  static String size(long bytes) {
    return bytes % (1 << 20) == 0 || bytes > 1 << 24 ? (bytes >> 20) + " MiB" : bytes + " bytes";
  }
}
