package io.kithdb.testing.probe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An {@link Error} at one visit to a point: a {@link StackOverflowError} where a method begins, and
 * an {@link OutOfMemoryError} where something is allocated.
 *
 * @param visit counted from 1, over all threads
 * @param heapStaysFull whether every later allocation fails too
 */
public record Fault(int point, int visit, boolean heapStaysFull) {
  @Override
  public String toString() {
    return (heapStaysFull ? "a full heap from" : "one error at")
        + " visit "
        + visit
        + " to "
        + Probes.describe(point);
  }

  /** A listener that throws this fault. */
  public Injector injector() {
    return new Injector(this);
  }

  /** Lists every fault that could meet the code that it hears. */
  public static final class Finder implements Probes.Listener {
    private final Map<Integer, Integer> visits = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();

    @Override
    public synchronized void enter(int point) {
      faults.add(new Fault(point, visits.merge(point, 1, Integer::sum), false));
    }

    @Override
    public synchronized void allocate(int point) {
      enter(point);
      faults.add(new Fault(point, visits.get(point), true));
    }

    /** All of them, in the order of the steps. */
    public synchronized List<Fault> all() {
      return List.copyOf(faults);
    }

    /** Whether a fault is at the first or the last visit to its point. */
    public synchronized boolean isFirstOrLast(Fault fault) {
      return fault.visit == 1 || fault.visit == visits.get(fault.point);
    }
  }

  /** Throws a fault when its turn comes. */
  public static final class Injector implements Probes.Listener {
    private static final Error NO_STACK = new StackOverflowError("injected");
    private static final Error NO_HEAP = new OutOfMemoryError("injected");

    private final Fault fault;
    private final AtomicInteger visits = new AtomicInteger();
    private volatile boolean struck;

    private Injector(Fault fault) {
      this.fault = fault;
    }

    public boolean hasStruck() {
      return struck;
    }

    @Override
    public void enter(int point) {
      if (isDue(point)) {
        strike(NO_STACK);
      }
    }

    @Override
    public void allocate(int point) {
      if (isDue(point) || (struck && fault.heapStaysFull)) {
        strike(NO_HEAP);
      }
    }

    private boolean isDue(int point) {
      return point == fault.point && visits.incrementAndGet() == fault.visit;
    }

    /** Spares a class's initialiser, whose failure would spoil the class for all later tests. */
    private void strike(Error error) {
      if (StackWalker.getInstance()
          .walk(frames -> frames.noneMatch(frame -> frame.getMethodName().equals("<clinit>")))) {
        struck = true;
        throw error;
      }
    }
  }
}
