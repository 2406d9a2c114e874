package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.Cutoff;
import io.kithdb.engine.kernel.Rowwise;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.op.Collector;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.OperatorStats;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.op.PartitionedAggregate;
import io.kithdb.engine.op.PhysicalPlan;
import io.kithdb.engine.op.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plan while it is built: finished stages, and the steps since the last of them. */
final class Pipeline {
  /** The estimated rows that are enough to share among threads. */
  static final double ROWS_TO_SHARE = 16;

  /** Each step takes room on the stack, so conditions past either of these share one filter. */
  private static final int MAX_FILTERS = 8;

  private static final int MAX_STEPS = 64;

  private final Planning planning;
  private final Scope scope;
  private final BitSet inherited;
  private final boolean nested;
  private final List<Stage> stages = new ArrayList<>();
  private final List<Note> finished = new ArrayList<>();
  private final List<Planned> steps = new ArrayList<>();
  private final List<List<Note>> subqueries = new ArrayList<>();

  /** The estimated rows that enter the present stage. */
  private double inputRows;

  private int scanned = NONE;
  private @Nullable Cutoff cutoff;

  Pipeline(Planning planning) {
    this(planning, new Scope(), 1, false);
  }

  private Pipeline(Planning planning, Scope scope, double inputRows, boolean nested) {
    this.planning = planning;
    this.scope = scope;
    this.inherited = scope.bound();
    this.inputRows = inputRows;
    this.nested = nested;
  }

  /** A pipeline of steps that will run on the chunks of this one. */
  Pipeline forChunks() {
    return new Pipeline(planning, scope.copy(), rows(), true);
  }

  /** A pipeline that will run once for each row of this one. */
  Pipeline forEachRow() {
    return new Pipeline(planning, scope.copy(), 1, false);
  }

  Planning planning() {
    return planning;
  }

  Scope scope() {
    return scope;
  }

  /** Whether it runs within a step, and so on one thread. */
  boolean isNested() {
    return nested;
  }

  /** Whether it has exactly one row so far. */
  boolean isAtStart() {
    return !nested && stages.isEmpty() && steps.isEmpty();
  }

  /** Notes that the next step scans a node. */
  void noteScan(int node) {
    scanned = isAtStart() ? node : scanned;
  }

  /**
   * The node that differs in each row of the pipeline's first step, if that is in this stage; else
   * -1.
   */
  int scanned() {
    return stages.isEmpty() && !steps.isEmpty() && steps.get(0).binds().get(Math.max(0, scanned))
        ? scanned
        : NONE;
  }

  /** Makes a grouping by the {@link #scanned} node, with all steps after the scan, one step. */
  void groupLocally(Collector grouping, Note note, BitSet binds) {
    List<Planned> inner = steps.subList(1, steps.size());
    List<Note> notes = new ArrayList<>(Planned.notes(inner));
    notes.add(note);
    Operator step =
        new PartitionedAggregate(
            toSteps(inner), planning.isProfiled() ? note.meter().around(grouping) : grouping);
    inner.clear();
    nest(notes);
    add(
        step,
        note("Partition", planning.name(scanned), Note.fanOut(notes), 0),
        scope.bound(),
        binds,
        Planned.Role.NESTS);
    scanned = NONE;
  }

  /** The cutoff that a step of this stage heeds, for the sort that ends it. */
  @Nullable Cutoff cutoff() {
    return cutoff;
  }

  void noteCutoff(Cutoff heeded) {
    cutoff = heeded;
  }

  /** The estimated rows so far. */
  double rows() {
    return Math.max(1, Estimates.times(inputRows, Note.fanOut(Planned.notes(steps))));
  }

  /** The steps of the present stage, which the caller may rearrange. */
  List<Planned> steps() {
    return steps;
  }

  VectorExpr formula(Expr expr) {
    Expr cheapest = planning.isPlain() ? expr : SubqueryPlanner.countWithoutListing(expr);
    return planning.compile(
        this, formulas -> planning.isPlain() ? formulas.rowwise(expr) : formulas.compile(cheapest));
  }

  List<VectorExpr> formulas(List<Expr> exprs) {
    return exprs.stream().map(this::formula).toList();
  }

  Rowwise rowwise(Expr expr) {
    return planning.compile(this, formulas -> formulas.rowwise(expr));
  }

  /** Has the next step or collector show a pipeline as nested in it, and pay for it. */
  void nest(List<Note> notes) {
    subqueries.add(notes);
  }

  /** A note on the next step, which is expected to leave at least one row. */
  Note note(String operator, String details, double fanOut, double nanos) {
    double total = nanos + subqueries.stream().mapToDouble(Note::nanos).sum();
    Note note =
        new Note(
            operator,
            details,
            Math.max(fanOut, 1 / rows()),
            total,
            List.copyOf(subqueries),
            new OperatorStats());
    subqueries.clear();
    return note;
  }

  Planned planned(Operator step, Note note, BitSet reads, BitSet binds, Planned.Role role) {
    Operator run = planning.isProfiled() ? note.meter().around(step) : step;
    return new Planned(run, note, reads, binds, role, null);
  }

  void add(Operator step, Note note, BitSet reads, BitSet binds, Planned.Role role) {
    add(planned(step, note, reads, binds, role));
  }

  void add(Planned step) {
    steps.add(step);
    scope.bind(step.binds());
    if (step.role().usuallyNarrows() && scope.areSteady(step.reads())) {
      scope.holdSteady(step.binds());
    }
  }

  void filter(VectorPredicate condition, String details, BitSet reads, double share, double nanos) {
    Note note = note("Filter", details, share, nanos);
    add(Operators.filter(condition), note, reads, new BitSet(), Planned.Role.NARROWS);
  }

  /** Adds a filter for each of some conditions, with the share of rows that it keeps. */
  void filter(List<Expr> conditions, TextPosition at, double[] shares) {
    for (int from = 0, to; from < conditions.size(); from = to) {
      to = from < MAX_FILTERS && steps.size() < MAX_STEPS ? from + 1 : conditions.size();
      Expr condition = requireNonNull(Exprs.and(conditions.subList(from, to), at));
      double share = Arrays.stream(shares, from, to).reduce(1, (a, b) -> a * b);
      VectorPredicate test = VectorPredicate.of(formula(condition), at);
      filter(
          test, planning.print(condition), Exprs.reads(condition), share, CostModel.of(condition));
    }
  }

  /** Binds slots to expressions that do not read each other. */
  void project(Map<Integer, Expr> values) {
    if (values.isEmpty()) {
      return;
    }
    List<Expr> exprs = List.copyOf(values.values());
    int[] slots = values.keySet().stream().mapToInt(Integer::intValue).toArray();
    Operator step = Operators.project(slots, formulas(exprs));
    String details = exprs.stream().map(planning::print).collect(Collectors.joining(", "));
    Note note = note("Compute", details, 1, exprs.stream().mapToDouble(CostModel::of).sum());
    add(step, note, Slots.readBy(exprs), Slots.of(slots), Planned.Role.NARROWS);
  }

  /** Of the slots that later clauses read, those that a collector must keep. */
  BitSet toKeep(BitSet read) {
    return Slots.without(Slots.common(read, scope.bound()), inherited);
  }

  /**
   * Ends the stage.
   *
   * @param stopsEarly whether the collector may not need all rows, so that threads would waste work
   */
  void collect(Collector collector, Note note, Paging paging, boolean stopsEarly) {
    int split = placeToShare();
    List<Note> shared = new ArrayList<>(Planned.notes(steps.subList(split, steps.size())));
    shared.add(note);
    stages.add(
        new Stage(
            toSteps(steps.subList(0, split)),
            toSteps(steps.subList(split, steps.size())),
            stopsEarly || planning.isPlain() ? 0 : Note.nanos(shared),
            planning.isProfiled() ? note.meter().around(collector) : collector,
            paging.skip(),
            paging.limit()));
    inputRows = Estimates.times(rows(), note.fanOut());
    finished.addAll(Planned.notes(steps));
    finished.add(note);
    steps.clear();
    cutoff = null;
    if (inputRows <= 1) {
      scope.holdSteady(scope.bound());
    }
  }

  /** The estimated time of the present stage so far. */
  double pendingNanos() {
    return inputRows * Note.nanos(Planned.notes(steps));
  }

  List<Note> notes() {
    return Stream.concat(finished.stream(), steps.stream().map(Planned::note)).toList();
  }

  PhysicalPlan toPlan() {
    return new PhysicalPlan(List.copyOf(stages), toSteps(steps));
  }

  static List<Operator> toSteps(List<Planned> planned) {
    return planned.stream().map(Planned::step).toList();
  }

  /** The first place with rows enough for all threads, or else the one after the last branching. */
  private int placeToShare() {
    double rows = inputRows;
    int fallback = 0;
    for (int place = 0; place < steps.size(); place++) {
      Planned next = steps.get(place);
      if (rows >= (next.role() == Planned.Role.NESTS ? 2 : ROWS_TO_SHARE)) {
        return place;
      }
      rows = Estimates.times(rows, next.note().fanOut());
      fallback = next.role().usuallyNarrows() ? fallback : place + 1;
    }
    return fallback;
  }
}
