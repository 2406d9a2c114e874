package io.kithdb.snb.workload;

import io.kithdb.graph.Query;

/** One scheduled operation of the Interactive mix. */
sealed interface Step {
  /** When it is due in the simulation, in epoch milliseconds. */
  long time();

  /** A complex read, and the chains of short reads after it, which alternate in kind. */
  record ScheduledRead(
      long time, String variant, Query<?> query, int chains, boolean personChainFirst)
      implements Step {}

  /** An update, which must wait for its turn. */
  record Write(ScheduledUpdate scheduled, Dependencies.Turn turn) implements Step {
    @Override
    public long time() {
      return scheduled.time();
    }
  }
}
