package io.kithdb.testing.probe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What the library's classes call once they are {@link Instrumented}. A <em>point</em> is one place
 * in their code, and has a number.
 */
public final class Probes {
  private static final List<String> POINTS = Collections.synchronizedList(new ArrayList<>());

  /** Null while nobody listens, which keeps the building of large graphs quick. */
  private static volatile Listener listener;

  private Probes() {}

  /** Sends the events of all threads to a listener, until {@link #stop}. */
  public static void listen(Listener next) {
    listener = next;
  }

  public static void stop() {
    listener = null;
  }

  /** Where a point is, in words. */
  public static String describe(int point) {
    return POINTS.get(point);
  }

  static synchronized int newPoint(String description) {
    POINTS.add(description);
    return POINTS.size() - 1;
  }

  public static void enter(int point) {
    Listener current = listener;
    if (current != null) {
      current.enter(point);
    }
  }

  public static void allocate(int point) {
    Listener current = listener;
    if (current != null) {
      current.allocate(point);
    }
  }

  public static void loop() {
    Listener current = listener;
    if (current != null) {
      current.loop();
    }
  }

  /** Stands in for {@link System#arraycopy}, whose loop is not in the library's code. */
  public static void arraycopy(Object source, int from, Object target, int to, int length) {
    Listener current = listener;
    if (current != null) {
      current.copy(length);
    }
    System.arraycopy(source, from, target, to, length);
  }

  /** Stands in for a sync. These tests cut no power, so they need not wait for the disk. */
  public static void sync() {
    Listener current = listener;
    if (current != null) {
      current.sync();
    }
  }

  /** Hears of events on the thread where they happen. What it throws, the library throws. */
  public interface Listener {
    /** A method begins. */
    default void enter(int point) {}

    /** An object or an array is about to be made. */
    default void allocate(int point) {}

    /** A loop goes round. */
    default void loop() {}

    /** Entries of an array are about to be copied. */
    default void copy(int length) {}

    /** A file or a folder is synced. */
    default void sync() {}
  }
}
