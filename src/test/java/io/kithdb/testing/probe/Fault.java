package io.kithdb.testing.probe;

import io.kithdb.Kith;
import io.kithdb.schema.DynamicChange;
import io.kithdb.update.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An {@link Error} at one visit to a point: a {@link StackOverflowError} where a method begins, and
 * an {@link OutOfMemoryError} where something is allocated.
 *
 * <p>A method's start fails only within the work on one update, that is, below a method that takes
 * one. No program could survive an error at the start of any method at all, such as one that only
 * unlocks. {@link ShallowStack} fails the others, as a real stack would.
 *
 * @param visit counted from 1, over all threads
 * @param heapStaysFull whether every later allocation fails too
 */
public record Fault(int point, int visit, boolean heapStaysFull) {
  static final Error NO_STACK = new StackOverflowError("injected");
  private static final Error NO_HEAP = new OutOfMemoryError("injected");
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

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

  /** A failure there would spoil the class for all later tests. */
  static boolean isInInitialiser() {
    return STACK.walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  private static boolean isWithinAnUpdate() {
    return STACK.walk(
        frames ->
            frames
                .takeWhile(frame -> frame.getDeclaringClass() != Kith.class)
                .flatMap(frame -> frame.getMethodType().parameterList().stream())
                .anyMatch(Fault::isUpdate));
  }

  private static boolean isUpdate(Class<?> type) {
    return Update.class.isAssignableFrom(type)
        || DynamicChange.class.isAssignableFrom(type)
        || (type.isInterface() && type.isAssignableFrom(Update.class));
  }

  /** Lists every fault that could meet the code that it hears. */
  public static final class Finder implements Probes.Listener {
    private static final int VISITS_LOOKED_AT = 3;

    private final Map<Integer, Integer> visits = new HashMap<>();
    private final Set<Integer> withinUpdates = new HashSet<>();
    private final List<Fault> faults = new ArrayList<>();

    /** Walking the stack is slow, so only a point's first few visits can show it to be a step. */
    @Override
    public synchronized void enter(int point) {
      int visit = visits.merge(point, 1, Integer::sum);
      if (withinUpdates.contains(point) || (visit <= VISITS_LOOKED_AT && isWithinAnUpdate())) {
        withinUpdates.add(point);
        faults.add(new Fault(point, visit, false));
      }
    }

    @Override
    public synchronized void allocate(int point) {
      int visit = visits.merge(point, 1, Integer::sum);
      faults.add(new Fault(point, visit, false));
      faults.add(new Fault(point, visit, true));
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
      if (isDue(point) && isWithinAnUpdate()) {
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

    private void strike(Error error) {
      if (!isInInitialiser()) {
        struck = true;
        throw error;
      }
    }

    @Override
    public String toString() {
      return fault.toString();
    }
  }
}
