package io.kithdb.engine.algo;

import io.kithdb.engine.Work;

/** Counts one thread's work on arrays, and checks the time limit when enough has added up. */
final class Pacer {
  private final AlgorithmRun run;
  private int untilCheck = Work.CHECK_INTERVAL;

  Pacer(AlgorithmRun run) {
    this.run = run;
  }

  void spend(int entries) {
    untilCheck -= entries;
    if (untilCheck < 0) {
      untilCheck = Work.CHECK_INTERVAL;
      run.checkCancelled();
    }
  }
}
