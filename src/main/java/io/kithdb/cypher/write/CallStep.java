package io.kithdb.cypher.write;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.Work;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.value.Keys;
import io.kithdb.value.ListValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a subquery that writes for one row after the other, so that each sees the writes of those
 * before it.
 */
final class CallStep implements WriteStep {
  private final Clause.Call call;
  private final List<List<WriteStep>> branches;
  private final int[] imports;
  private final int[] results;
  private final StepSlots slots;

  CallStep(Clause.Call call, StepPlanner planner, BitSet bound, BitSet wanted) {
    BitSet imported = Slots.of(call.imports());
    this.call = call;
    this.branches =
        call.query().branches().stream()
            .map(
                branch -> planner.forOneRow(branch.clauses(), imported, Slots.of(branch.results())))
            .toList();
    this.imports = imported.stream().toArray();
    this.results = resultsOf(call).stream().mapToInt(Integer::intValue).toArray();
    this.slots = new StepSlots(bound, Slots.of(resultsOf(call)), wanted);
  }

  /** The slots in which the rest of the statement finds a call's columns. */
  static List<Integer> resultsOf(Clause.Call call) {
    return call.optional() != null ? call.optional() : call.query().results();
  }

  @Override
  public Chunk run(Chunk rows, Chunk outer, WriteRun run) {
    StepOutput output = new StepOutput(slots, run.budget());
    Chunk seeds = Chunk.of(imports, StepSlots.columns(rows, imports), rows.size);
    @Nullable Object[] variables = run.editor().frame().slots();
    for (int row = 0; row < rows.size; row++) {
      List<@Nullable Object[]> returned = invoke(seeds.repeat(row, 1), run);
      if (results.length == 0 || (returned.isEmpty() && call.optional() != null)) {
        returned = Collections.singletonList(new Object[results.length]);
      }
      for (@Nullable Object[] values : returned) {
        for (int i = 0; i < results.length; i++) {
          variables[results[i]] = values[i];
        }
        output.add(row, variables);
      }
      run.work().spend(Work.CALL_COST);
    }
    return output.finish(rows);
  }

  /** The rows that the subquery returns for one row. */
  private List<@Nullable Object[]> invoke(Chunk seed, WriteRun run) {
    List<@Nullable Object[]> returned = new ArrayList<>(0);
    for (int i = 0; i < branches.size(); i++) {
      Chunk rows = run.all(branches.get(i), seed, seed);
      if (results.length > 0) {
        run.list(rows, call.query().branches().get(i).results(), returned);
      }
    }
    if (call.query().distinct()) {
      Set<Object> seen = new HashSet<>();
      returned.removeIf(values -> !seen.add(Keys.of(ListValue.wrap(values))));
    }
    return returned;
  }

  @Override
  public void describe(PlanListing plan, int depth) {
    plan.add(this, depth, branches.size() > 1 ? "Union" : "Apply", "for one row at a time");
    branches.forEach(steps -> plan.addAll(steps, depth + 1));
  }
}
