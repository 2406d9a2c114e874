package io.kithdb.cypher.plan;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.Operators;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Counts without listing. A branch of a pattern whose variables nobody reads only multiplies rows.
 * Its steps are moved aside, and each row goes on once, with their number of matches as its weight.
 * So the work for several branches is their sum and not their product, and a branch that hangs from
 * a node is matched once for that node.
 */
final class Folding {
  private Folding() {}

  /**
   * Folds the steps of a pattern.
   *
   * @param first where they begin among the steps of the pipeline
   * @param rows the estimated rows at that place
   */
  static void apply(Pipeline pipeline, int first, double rows, Needs later, TextPosition at) {
    List<Planned> steps = pipeline.steps();
    for (int head = steps.size() - 1; head >= first; head--) {
      pipeline.planning().estimates().checkCancelled();
      List<Planned> branch = branchFrom(steps, head);
      double rowsHere = rows * Note.fanOut(Planned.notes(steps.subList(first, head)));
      boolean onlyCounts = branch.size() == 1 && branch.get(0).count() != null;
      // A folded branch runs on one thread for each row, so there must be rows for all threads.
      boolean pays = onlyCounts || pipeline.isNested() || rowsHere >= Pipeline.ROWS_TO_SHARE;
      if (pays && canFold(steps, head, branch, later)) {
        Planned folded = fold(pipeline, branch, later, at);
        steps.subList(head, steps.size()).removeIf(step -> holds(branch, step));
        steps.add(head, folded);
      }
    }
  }

  /** A step, with the later ones that depend on it. */
  private static List<Planned> branchFrom(List<Planned> steps, int head) {
    List<Planned> branch = new ArrayList<>(List.of(steps.get(head)));
    BitSet bound = (BitSet) steps.get(head).binds().clone();
    for (Planned step : steps.subList(head + 1, steps.size())) {
      if (step.reads().intersects(bound)) {
        branch.add(step);
        bound.or(step.binds());
      }
    }
    return branch;
  }

  private static boolean canFold(List<Planned> steps, int head, List<Planned> branch, Needs later) {
    BitSet reads = reads(branch);
    return steps.get(head).role() == Planned.Role.BRANCHES
        && !binds(branch).intersects(later.values())
        && steps.subList(head, steps.size()).stream()
            .noneMatch(step -> step.binds().intersects(reads));
  }

  private static Planned fold(
      Pipeline pipeline, List<Planned> branch, Needs later, TextPosition at) {
    Planning planning = pipeline.planning();
    boolean onlyWhether = later.rows() == Needs.Rows.DISTINCT;
    BitSet reads = reads(branch);
    VectorExpr count =
        SubqueryPlanner.remembered(
            SubqueryPlanner.count(branch, onlyWhether, planning, at), branch, reads, planning);
    List<Note> notes = Planned.notes(branch);
    double share = Math.min(1, Note.fanOut(notes));
    boolean onlyCounts = branch.size() == 1 && branch.get(0).count() != null;
    Note note;
    if (onlyCounts) {
      note =
          pipeline.note(
              onlyWhether ? "Exists" : "Degree",
              notes.get(0).details(),
              share,
              CostModel.OPEN_LIST);
    } else {
      pipeline.nest(notes);
      note = pipeline.note(onlyWhether ? "Exists" : "Count", "", share, CostModel.KEEP);
    }
    BitSet counted = Slots.common(binds(branch), later.presence());
    Operator step = Operators.weigh(count, counted.stream().toArray(), at);
    return pipeline.planned(step, note, reads, counted, Planned.Role.NESTS);
  }

  /** What some steps read from outside themselves. */
  private static BitSet reads(List<Planned> branch) {
    BitSet reads = new BitSet();
    branch.forEach(step -> reads.or(step.reads()));
    return Slots.without(reads, binds(branch));
  }

  private static BitSet binds(List<Planned> branch) {
    BitSet binds = new BitSet();
    branch.forEach(step -> binds.or(step.binds()));
    return binds;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean holds(List<Planned> branch, Planned step) {
    return branch.stream().anyMatch(each -> each == step);
  }
}
