package io.kithdb.cypher.plan;

import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.op.OperatorStats;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What EXPLAIN and PROFILE say of one operator.
 *
 * @param rows the estimated rows that it gives in all
 * @param nested the lines of the plans that it runs
 */
record PlanLine(
    String operator, String details, double rows, List<PlanLine> nested, OperatorStats stats) {
  /** Some lines with those nested in them, and with what a run measured if there was one. */
  static List<PlanStep> list(List<PlanLine> lines, @Nullable QueryContext run) {
    List<PlanStep> steps = new ArrayList<>();
    list(lines, 0, run, steps);
    return List.copyOf(steps);
  }

  private static void list(
      List<PlanLine> lines, int depth, @Nullable QueryContext run, List<PlanStep> steps) {
    for (PlanLine line : lines) {
      steps.add(
          new PlanStep(
              depth,
              line.operator,
              line.details,
              line.rows,
              run == null ? -1 : line.stats.rows(run),
              run == null ? -1 : line.stats.nanos(run)));
      list(line.nested, depth + 1, run, steps);
    }
  }
}
