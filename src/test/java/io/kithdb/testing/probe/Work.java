package io.kithdb.testing.probe;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * What an action costs its own thread in an {@link Instrumented} test.
 *
 * @param steps method calls and turns of loops, with one more for each 16 entries that are copied
 * @param bytes allocated, by the JDK's code too
 */
public record Work(long steps, long bytes) {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int COPIED_IN_A_STEP = 16;

  public static Work of(Runnable action) {
    Counter counter = new Counter();
    long before = THREADS.getCurrentThreadAllocatedBytes();
    Probes.listen(counter);
    try {
      action.run();
    } finally {
      Probes.stop();
    }
    long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    assertTrue(counter.steps > 0, "the library is not instrumented");
    return new Work(counter.steps, bytes);
  }

  public Work minus(Work other) {
    return new Work(steps - other.steps, bytes - other.bytes);
  }

  /** Counts the steps of the thread that made it. */
  private static final class Counter implements Probes.Listener {
    private final Thread owner = Thread.currentThread();
    private long steps;

    @Override
    public void enter(int point) {
      count(1);
    }

    @Override
    public void loop() {
      count(1);
    }

    @Override
    public void copy(int length) {
      count(length / COPIED_IN_A_STEP);
    }

    private void count(int more) {
      if (Thread.currentThread() == owner) {
        steps += more;
      }
    }
  }
}
