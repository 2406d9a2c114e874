package io.kithdb.cypher.write;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.plan.PlanStep;
import io.kithdb.cypher.plan.QueryPart;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.write.RowUpdate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes out the steps of a statement for EXPLAIN, or for PROFILE with what they took in all their
 * runs.
 */
final class PlanListing {
  private final Statement statement;

  /** For each step or part, its lines without their depth. */
  private final IdentityHashMap<Object, List<PlanStep>> measured = new IdentityHashMap<>();

  private final List<PlanStep> lines = new ArrayList<>();
  private @Nullable WriteRun run;

  PlanListing(Statement statement) {
    this.statement = statement;
  }

  /** Adds what one run of a step has measured. A part that got another plan starts afresh. */
  void measure(Object owner, List<PlanStep> steps) {
    measured.merge(
        owner,
        steps,
        (earlier, later) ->
            !namesOf(earlier).equals(namesOf(later))
                ? later
                : IntStream.range(0, later.size())
                    .mapToObj(i -> sum(earlier.get(i), later.get(i)))
                    .toList());
  }

  /** The lines of all steps. One that has not run is planned on the graph of a run. */
  List<PlanStep> list(List<WriteStep> steps, WriteRun last) {
    run = last;
    addAll(steps, 0);
    return List.copyOf(lines);
  }

  void addAll(List<WriteStep> steps, int depth) {
    steps.forEach(step -> step.describe(this, depth));
  }

  void add(QueryPart part, int depth) {
    List<PlanStep> own = measured.get(part);
    WriteRun last = requireNonNull(run);
    for (PlanStep step : own != null ? own : part.explain(last, last.optionsFor(false))) {
      add(
          depth + step.depth(),
          step.operator(),
          step.details(),
          step.estimatedRows(),
          own == null ? null : step);
    }
  }

  void add(WriteStep step, int depth, String operator, String details) {
    List<PlanStep> own = measured.get(step);
    double rows = 1;
    for (PlanStep earlier : lines) {
      rows = earlier.depth() <= depth ? earlier.estimatedRows() : rows;
    }
    add(depth, operator, details, rows, own == null ? null : own.get(0));
  }

  String print(Expr expr) {
    return statement.print(expr);
  }

  String print(List<RowUpdate> updates) {
    return updates.stream().map(this::print).collect(Collectors.joining(", "));
  }

  private String print(RowUpdate update) {
    String name =
        update.slot() < 0
            ? print(update.expressions().get(0))
            : statement.slots().get(update.slot()).name();
    if (update instanceof RowUpdate.MakeNode node) {
      return "(" + name + names(node.labels()) + properties(node.properties()) + ")";
    } else if (update instanceof RowUpdate.MakeRelationship link) {
      return "("
          + print(link.start())
          + ")-["
          + name
          + names(List.of(link.type()))
          + properties(link.properties())
          + "]->("
          + print(link.end())
          + ")";
    } else if (update instanceof RowUpdate.PutProperty put) {
      return name
          + (put.key() instanceof Expr.Literal key
              ? "." + key.value()
              : "[" + print(put.key()) + "]")
          + " = "
          + print(put.value());
    } else if (update instanceof RowUpdate.PutProperties put) {
      return name + (put.replaces() ? " = " : " += ") + print(put.values());
    } else if (update instanceof RowUpdate.PutLabels put) {
      return (put.isPresent() ? "" : "REMOVE ") + name + names(put.labels());
    }
    return update instanceof RowUpdate.Deletion deletion && deletion.detach()
        ? "DETACH " + name
        : name;
  }

  private String names(List<Expr> labels) {
    return labels.stream()
        .map(
            label ->
                label instanceof Expr.Literal name
                    ? ":" + name.value()
                    : ":$(" + print(label) + ")")
        .collect(Collectors.joining());
  }

  private String properties(Expr map) {
    return map instanceof Expr.MapOf written && written.keys().isEmpty() ? "" : " " + print(map);
  }

  private void add(
      int depth, String operator, String details, double estimate, @Nullable PlanStep taken) {
    long nothing = statement.mode() == Mode.PROFILE ? 0 : -1;
    lines.add(
        new PlanStep(
            depth,
            operator,
            details,
            estimate,
            taken == null ? nothing : taken.rows(),
            taken == null ? nothing : taken.nanos()));
  }

  private static List<String> namesOf(List<PlanStep> steps) {
    return steps.stream().map(PlanStep::operator).toList();
  }

  private static PlanStep sum(PlanStep one, PlanStep other) {
    return new PlanStep(
        one.depth(),
        one.operator(),
        one.details(),
        one.estimatedRows(),
        one.rows() + other.rows(),
        one.nanos() + other.nanos());
  }
}
