package io.kithdb.cypher.write;

import io.kithdb.cypher.check.WriteClause;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.Work;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.write.RowEditor;
import io.kithdb.engine.write.RowUpdate;
import io.kithdb.engine.write.UpdateAction;
import io.kithdb.engine.write.UpdateCompiler;
import io.kithdb.graph.CypherException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CREATE, SET, REMOVE or DELETE. It needs no plan, and builds no version unless it deletes. */
final class UpdateStep implements WriteStep {
  private final List<RowUpdate> updates;
  private final UpdateAction action;
  private final int[] reads;
  private final StepSlots slots;
  private final boolean deletes;
  private final int line;

  UpdateStep(
      List<RowUpdate> updates, int line, ScalarCompiler scalars, BitSet bound, BitSet wanted) {
    this.updates = updates;
    this.line = line;
    this.action = new UpdateCompiler(scalars, false).compile(updates);
    this.reads = Slots.common(readBy(updates), bound).stream().toArray();
    this.slots = new StepSlots(bound, boundBy(updates), wanted);
    this.deletes = updates.get(0) instanceof RowUpdate.Deletion;
  }

  static BitSet readBy(List<RowUpdate> updates) {
    return Slots.readBy(new WriteClause.RowUpdates(updates).expressions());
  }

  static BitSet boundBy(List<RowUpdate> updates) {
    return Slots.of(updates.stream().map(RowUpdate::slot).filter(slot -> slot >= 0).toList());
  }

  @Override
  public Chunk run(Chunk rows, Chunk seed, WriteRun run) {
    if (deletes) {
      run.startDeleting();
    }
    RowEditor writer = run.editor();
    @Nullable Object[] variables = writer.frame().slots();
    Vector[] columns = StepSlots.columns(rows, reads);
    StepOutput output = new StepOutput(slots, run.budget());
    for (int row = 0; row < rows.size; row++) {
      StepSlots.load(reads, columns, row, variables);
      try {
        action.run(writer);
      } catch (CypherException e) {
        throw StepSlots.inRecord(e, rows, row, line);
      }
      output.add(row, variables);
      run.work().spend(Work.CALL_COST * updates.size());
    }
    return output.finish(rows);
  }

  @Override
  public void describe(PlanListing plan, int depth) {
    plan.add(
        this,
        depth,
        deletes ? "Delete" : updates.get(0).slot() >= 0 ? "Create" : "Set",
        plan.print(updates));
  }
}
