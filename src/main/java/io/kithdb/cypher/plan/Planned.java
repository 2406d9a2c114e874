package io.kithdb.cypher.plan;

import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.op.Operator;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step, with what the planner knows of it.
 *
 * @param count how many rows it would give each row, if that is known without listing them
 */
record Planned(
    Operator step, Note note, BitSet reads, BitSet binds, Role role, @Nullable VectorExpr count) {
  Planned countedBy(@Nullable VectorExpr formula) {
    return new Planned(step, note, reads, binds, role, formula);
  }

  static List<Note> notes(List<Planned> steps) {
    return steps.stream().map(Planned::note).toList();
  }

  /** What a step does to the number of rows. */
  enum Role {
    /** It gives at most one for each. */
    NARROWS,
    /** It is expected to give about one. */
    SEEKS,
    /** It may give many. */
    BRANCHES,
    /** It runs other steps, of which threads can get no share. */
    NESTS;

    boolean usuallyNarrows() {
      return this == NARROWS || this == SEEKS;
    }
  }
}
