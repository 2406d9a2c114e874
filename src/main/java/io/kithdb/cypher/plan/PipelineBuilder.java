package io.kithdb.cypher.plan;

import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.kernel.Cutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.op.Collector;
import io.kithdb.engine.op.JoinTables;
import io.kithdb.engine.op.Materialize;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.OperatorStats;
import io.kithdb.engine.op.PhysicalPlan;
import io.kithdb.engine.op.Stage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A physical plan while it is built: finished stages, and the operators since the last of them. One
 * that runs within another's operator, on that one's chunks, has no stages.
 */
final class PipelineBuilder {
  /** The estimated rows that are enough to share among threads. */
  private static final double ROWS_TO_SHARE = 16;

  private final Facts argument;
  private final @Nullable PipelineBuilder outer;
  private final boolean profiled;

  /** Whether the rows of the last stage are wanted as they come. */
  private final boolean streams;

  private final List<Stage> stages = new ArrayList<>();
  private final List<PlannedOperator> steps = new ArrayList<>();
  private final List<PlanLine> lines = new ArrayList<>();

  /** The lines of the plans inside the next operator. */
  private final List<PlanLine> nested = new ArrayList<>();

  /** The joins of this stage whose tables all threads will share. */
  private final List<JoinTables> sharedTables = new ArrayList<>();

  private @Nullable Cutoff cutoff;
  private boolean serial;

  /** The number of first operators of this stage whose rows must not be split among threads. */
  private int undivided;

  /** A plan of its own, or with an outer one a part of that one's present stage. */
  PipelineBuilder(
      Facts argument, @Nullable PipelineBuilder outer, boolean profiled, boolean streams) {
    this.streams = streams;
    this.argument = argument;
    this.outer = outer;
    this.profiled = profiled;
  }

  boolean runsOnChunks() {
    return outer != null;
  }

  boolean streams() {
    return streams;
  }

  /**
   * Whether the present operators follow a stage that relays, and so must stay on the calling
   * thread.
   */
  boolean hasRelayed() {
    return !stages.isEmpty() && stages.get(stages.size() - 1).relays();
  }

  int size() {
    return steps.size();
  }

  List<PlanLine> lines() {
    return List.copyOf(lines);
  }

  /** Has the next line show some others as nested in it. */
  void nest(List<PlanLine> inner) {
    nested.addAll(inner);
  }

  /** Adds a line for what is added next. */
  PlanLine describe(String operator, String details, Facts output) {
    PlanLine line =
        new PlanLine(operator, details, output.rows(), List.copyOf(nested), new OperatorStats());
    nested.clear();
    lines.add(line);
    return line;
  }

  /**
   * Adds an operator.
   *
   * @param count how many rows it would give each row, if that is known without listing them
   */
  void add(Operator operator, @Nullable VectorExpr count, PlanLine line, Facts input) {
    steps.add(
        new PlannedOperator(
            profiled ? line.stats().around(operator) : operator,
            profiled && count != null ? line.stats().aroundCount(count) : count,
            input,
            !line.nested().isEmpty()));
  }

  /** The number of rows for each row, if one operator is all there is and it can tell. */
  @Nullable VectorExpr count() {
    return steps.size() == 1 ? steps.get(0).count : null;
  }

  /** Removes the operators so far, for one that runs them itself. */
  List<Operator> takeOperators() {
    List<Operator> taken = operators(steps);
    steps.clear();
    undivided = 0;
    return taken;
  }

  /** Has a join's table built before the threads share the stage, so that they all can build it. */
  void buildEarly(JoinTables tables) {
    if (outer != null) {
      outer.buildEarly(tables);
    } else {
      sharedTables.add(tables);
    }
  }

  /**
   * Keeps the operators so far on the calling thread, because the rows of the last one share its
   * work.
   */
  void keepUndivided() {
    undivided = steps.size();
  }

  /** Notes what the sort that ends this stage must tell an operator of it. */
  void heed(Cutoff heeded, boolean onOneThread) {
    cutoff = heeded;
    serial |= onOneThread;
  }

  @Nullable Cutoff cutoff() {
    return cutoff;
  }

  /** The estimated time of the present stage, for one run of the plan. */
  double pendingNanos(Facts rows) {
    return steps.isEmpty() ? 0 : (rows.nanos() - steps.get(0).input.nanos()) / argument.rows();
  }

  /**
   * Ends the stage.
   *
   * @param input the rows that the collector takes
   * @param nanos the estimated time of the plan up to and with the collector
   */
  void collect(Collector collector, PlanLine line, Paging paging, Facts input, double nanos) {
    end(profiled ? line.stats().around(collector) : collector, false, paging, input, nanos);
  }

  /** Ends the stage by handing some variables of its rows on as they come. */
  void relay(BitSet kept, Paging paging, Facts rows) {
    end(new Materialize(kept), true, paging, rows, rows.nanos());
  }

  private void end(Collector collector, boolean relays, Paging paging, Facts input, double nanos) {
    int split = placeToShare();
    Facts shared = split < steps.size() ? steps.get(split).input : input;
    List<Operator> leading = new ArrayList<>(operators(steps.subList(0, split)));
    sharedTables.stream()
        .filter(tables -> Slots.within(tables.anchors(), shared.bound()))
        .forEach(tables -> leading.add(tables.builder()));
    stages.add(
        new Stage(
            leading,
            operators(steps.subList(split, steps.size())),
            serial ? 0 : Math.max(CostModel.READ, (nanos - shared.nanos()) / shared.rows()),
            collector,
            relays,
            paging.skip(),
            paging.limit()));
    steps.clear();
    sharedTables.clear();
    cutoff = null;
    serial = false;
    undivided = 0;
  }

  PhysicalPlan toPlan() {
    return new PhysicalPlan(List.copyOf(stages), operators(steps));
  }

  /**
   * The first place with rows enough for all threads, or else the one after the last that adds
   * rows.
   */
  private int placeToShare() {
    int fallback = undivided;
    for (int place = undivided; place < steps.size(); place++) {
      PlannedOperator step = steps.get(place);
      if (step.input.rows() / argument.rows() >= (step.nests ? 2 : ROWS_TO_SHARE)) {
        return place;
      }
      boolean narrows =
          place + 1 < steps.size()
              && steps.get(place + 1).input.rows() <= Facts.ABOUT_ONE * step.input.rows()
              && !step.nests;
      fallback = narrows ? fallback : place + 1;
    }
    return fallback;
  }

  private static List<Operator> operators(List<PlannedOperator> some) {
    return some.stream().map(PlannedOperator::operator).toList();
  }

  /** An operator, which nests if it runs other operators. */
  private record PlannedOperator(
      Operator operator, @Nullable VectorExpr count, Facts input, boolean nests) {}

  /** SKIP and LIMIT. */
  record Paging(ToLongFunction<Worker> skip, ToLongFunction<Worker> limit) {
    static final Paging ALL = new Paging(worker -> 0, worker -> Long.MAX_VALUE);
  }
}
