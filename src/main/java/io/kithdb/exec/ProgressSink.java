package io.kithdb.exec;

/** Hears how far the long computations of a database's queries have come. */
@FunctionalInterface
public interface ProgressSink {
  /** Called with rising numbers, and with 100 when the computation has ended in any way. */
  void reached(String computation, int percent);
}
