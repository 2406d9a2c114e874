package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;

/** The end of a stage, which must see many rows before it gives any. Threads and runs share it. */
@FunctionalInterface
public interface Collector {
  /**
   * Begins to collect, on one thread.
   *
   * @param wanted how many of the first results will be read
   */
  CollectorState open(Worker worker, long wanted);
}
