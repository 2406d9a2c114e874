package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/**
 * Runs whole plans for each row, one after the other, and adds their results to that row.
 *
 * @param results the slots that each branch fills by position
 */
public record NestedLoop(List<InnerPlan> branches, List<Integer> results) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    for (int row = 0; row < in.size; row++) {
      Chunk outer = in.repeat(row, 1);
      Chunk seed = outer.with(Chunk.WEIGHT, null);
      for (InnerPlan branch : branches) {
        worker.spend(PhysicalPlan.RUN_COST);
        if (!branch.plan.run(seed, worker, found -> next.accept(join(outer, branch, found)))) {
          return false;
        }
      }
    }
    return true;
  }

  private Chunk join(Chunk outer, InnerPlan branch, Chunk found) {
    return outer
        .repeat(0, found.size)
        .withLazy(results::contains, slot -> found.find(branch.results.get(results.indexOf(slot))));
  }

  /** A plan, with the slots of its columns. */
  public record InnerPlan(PhysicalPlan plan, List<Integer> results) {}
}
