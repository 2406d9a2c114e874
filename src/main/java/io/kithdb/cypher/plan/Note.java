package io.kithdb.cypher.plan;

import io.kithdb.engine.kernel.QueryContext;
import io.kithdb.engine.op.OperatorStats;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plan says of one step or collector.
 *
 * @param fanOut the estimated rows that it gives for each that it takes
 * @param nanos the estimated time for each row that it takes
 * @param nested the pipelines that it runs for each row
 */
record Note(
    String operator,
    String details,
    double fanOut,
    double nanos,
    List<List<Note>> nested,
    OperatorStats meter) {
  /** The rows that some steps in a row give for each that the first takes. */
  static double fanOut(List<Note> notes) {
    double rows = 1;
    for (Note note : notes) {
      rows = Estimates.times(rows, note.fanOut);
    }
    return rows;
  }

  /** The time of some steps in a row, for each row that the first takes. */
  static double nanos(List<Note> notes) {
    double nanos = 0;
    for (int i = notes.size() - 1; i >= 0; i--) {
      nanos = notes.get(i).nanos + Estimates.times(notes.get(i).fanOut, nanos);
    }
    return nanos;
  }

  /** The lines of a plan, with what a run measured if there was one. */
  static List<PlanStep> list(List<Note> notes, @Nullable QueryContext run) {
    List<PlanStep> lines = new ArrayList<>();
    list(notes, 1, 0, run, lines);
    return List.copyOf(lines);
  }

  private static void list(
      List<Note> notes, double input, int depth, @Nullable QueryContext run, List<PlanStep> lines) {
    double rows = input;
    for (Note note : notes) {
      double before = rows;
      rows = Estimates.times(rows, note.fanOut);
      long measured = run == null ? -1 : note.meter.rows(run);
      long time = run == null ? -1 : note.meter.nanos(run);
      lines.add(new PlanStep(depth, note.operator, note.details, rows, measured, time));
      note.nested.forEach(inner -> list(inner, before, depth + 1, run, lines));
    }
  }
}
