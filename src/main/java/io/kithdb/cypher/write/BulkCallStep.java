package io.kithdb.cypher.write;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.vector.Chunk;
import java.util.BitSet;
import java.util.List;

/**
 * Runs a subquery that writes for all its rows at once. That gives what {@link CallStep} would,
 * because no clause of it reads or changes what another writes.
 */
final class BulkCallStep implements WriteStep {
  private final List<WriteStep> body;
  private final boolean returns;

  BulkCallStep(Clause.Call call, StepPlanner planner, BitSet imports, BitSet bound, BitSet wanted) {
    BitSet given = Slots.union(bound, Slots.of(call.query().results()));
    this.returns = !call.query().results().isEmpty();
    this.body =
        planner.forRows(
            call.query().branches().get(0).clauses(),
            imports,
            bound,
            returns ? Slots.common(given, wanted) : new BitSet());
  }

  @Override
  public Chunk run(Chunk rows, Chunk seed, WriteRun run) {
    Chunk results = run.all(body, rows, seed);
    return returns ? results : rows;
  }

  @Override
  public void describe(PlanListing plan, int depth) {
    plan.add(this, depth, "Apply", "for all rows at once");
    plan.addAll(body, depth + 1);
  }
}
