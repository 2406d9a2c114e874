package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import java.util.List;

/** Stages, each of which reads the results of the one before it, and then some last steps. */
public record PhysicalPlan(List<Stage> stages, List<Operator> lastSteps) {
  /** What starting a plan costs, in the entries that {@link Worker#spend} counts. */
  static final int RUN_COST = 64;

  /**
   * Runs for one row, whose variables can be read throughout.
   *
   * @return whether the sink took all the results
   */
  public boolean run(Chunk seed, Worker worker, ChunkSink sink) {
    Stage.RowSource source = first -> first.accept(seed);
    MemoryBudget.Lease held = null;
    try {
      for (Stage stage : stages) {
        if (stage.relays()) {
          source = stage.relay(source, worker);
          continue;
        }
        Stage.Results results = stage.run(source, seed, worker);
        if (held != null) {
          held.release();
        }
        held = results.lease();
        source = results;
      }
      return source.feed(Operator.chain(lastSteps, worker, sink));
    } finally {
      if (held != null) {
        held.release();
      }
    }
  }
}
