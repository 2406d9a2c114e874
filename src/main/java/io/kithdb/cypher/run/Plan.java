package io.kithdb.cypher.run;

import io.kithdb.cypher.formula.Worker;
import io.kithdb.cypher.vector.Budget;
import io.kithdb.cypher.vector.Chunk;
import java.util.List;

/** Stages, each of which reads the results of the one before it, and then some last steps. */
public record Plan(List<Stage> stages, List<Step> lastSteps) {
  /** What starting a plan costs, in the entries that {@link Worker#spend} counts. */
  static final int RUN_COST = 64;

  /**
   * Runs for one row, whose variables can be read throughout.
   *
   * @return whether the sink took all the results
   */
  public boolean run(Chunk seed, Worker worker, Sink sink) {
    Stage.Source source = first -> first.accept(seed);
    Budget.Lease held = null;
    try {
      for (Stage stage : stages) {
        Stage.Results results = stage.run(source, seed, worker);
        if (held != null) {
          held.release();
        }
        held = results.lease();
        source = results;
      }
      return source.feed(Step.chain(lastSteps, worker, sink));
    } finally {
      if (held != null) {
        held.release();
      }
    }
  }
}
