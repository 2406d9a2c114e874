package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Clause;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.DateRange;
import io.kithdb.engine.kernel.KindTest;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.match.NodeLookup;
import io.kithdb.engine.match.NodeScan;
import io.kithdb.engine.match.NodeSeek;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.op.Operator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Plans some MATCH clauses: simplifies their pattern, orders it, and adds a step for each move. */
final class MatchPlanner {
  private final Pipeline pipeline;
  private final Planning planning;
  private final Pattern pattern;
  private final Needs later;

  /** The tests that a step has taken over, and that need no filter. */
  private final Set<Pattern.Test> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());

  private final List<Restriction> waiting = new ArrayList<>();
  private final HopPlanner hops;

  private MatchPlanner(Pipeline pipeline, Pattern pattern, Needs later) {
    this.pipeline = pipeline;
    this.planning = pipeline.planning();
    this.pattern = pattern;
    this.later = later;
    this.hops = new HopPlanner(pipeline, pattern, later, absorbed);
  }

  static void plan(Pipeline pipeline, List<Clause.Match> clauses, Needs later) {
    Planning planning = pipeline.planning();
    Pattern pattern = new Pattern(pipeline, clauses);
    TextPosition at = clauses.get(0).at();
    if (!planning.isPlain()) {
      Shortcuts.unroll(pattern, later, planning);
    }
    BitSet before = pipeline.scope().bound();
    BitSet variables =
        Slots.union(Slots.of(pattern.nodes.keySet()), Slots.of(pattern.derived.keySet()));
    pattern.hops.forEach(hop -> variables.set(hop.slot()));
    pattern.shortest.forEach(path -> variables.set(path.hop().slot()));
    if (!planning.isPlain() && !KindInference.apply(pattern)) {
      Note note = pipeline.note("Nothing", "the schema has no such pattern", 0, 0);
      pipeline.add((in, worker, next) -> true, note, new BitSet(), variables, Planned.Role.NARROWS);
      return;
    }
    Uniqueness.apply(pattern, planning, at);
    if (!planning.isPlain()) {
      Shortcuts.apply(pattern, before, later);
    }
    double rows = pipeline.rows();
    int first = pipeline.steps().size();
    new MatchPlanner(pipeline, pattern, later).addSteps();
    if (planning.mayMergeRows() && later.rows() != Needs.Rows.LISTED) {
      Folding.apply(pipeline, first, rows, later, at);
    }
    pattern.nodes.forEach(pipeline.scope()::match);
  }

  private void addSteps() {
    List<Restriction> restrictions = Restriction.allOf(pattern, pipeline);
    for (Move move :
        JoinOrder.find(pattern, new Moves(pattern, restrictions, pipeline), pipeline, later)) {
      add(move);
    }
    flush();
    for (Pattern.Shortest path : pattern.shortest) {
      hops.addShortest(path);
    }
    for (Restriction restriction : restrictions) {
      test(restriction);
    }
    flush();
    hops.derive(later.slots());
  }

  /** Adds filters for the tests that have come up since the last other step. */
  private void flush() {
    if (!waiting.isEmpty()) {
      List<Expr> conditions = waiting.stream().map(each -> each.test().condition()).toList();
      pipeline.filter(
          conditions,
          waiting.get(0).test().at(),
          waiting.stream().mapToDouble(Restriction::share).toArray());
      waiting.clear();
    }
  }

  private void add(Move move) {
    if (!(move instanceof Move.Test)) {
      flush();
    }
    if (move instanceof Move.Scan scan) {
      scan(scan);
    } else if (move instanceof Move.Seek seek) {
      seek(seek);
    } else if (move instanceof Move.Walk walk) {
      DateRange period = period(walk.far(), walk.dates());
      hops.addWalk(walk, period, describe(walk.dates()), readBy(walk.dates(), walk.far()));
    } else if (move instanceof Move.Close close) {
      hops.addClose(close);
    } else if (move instanceof Move.Kinds kinds) {
      VectorPredicate test = new KindTest(kinds.node(), pattern.kinds(kinds.node()));
      pipeline.filter(
          test, hops.print(kinds.node()), Slots.of(kinds.node()), move.fanOut(), move.nanos());
    } else {
      test(((Move.Test) move).restriction());
    }
    if (!(move instanceof Move.Test) && !(move instanceof Move.Close)) {
      noteKinds(move);
    }
  }

  /** Tells subqueries in the tests that follow what is known of a node. */
  private void noteKinds(Move move) {
    int node =
        move instanceof Move.Scan scan
            ? scan.node()
            : move instanceof Move.Seek seek
                ? seek.key().node()
                : move instanceof Move.Walk walk ? walk.far() : ((Move.Kinds) move).node();
    pipeline.scope().match(node, pattern.kinds(node));
  }

  private void scan(Move.Scan move) {
    int node = move.node();
    Operator step = new NodeScan(node, pattern.kinds(node).tables(), period(node, move.dates()));
    Note note =
        pipeline.note(
            "Scan", hops.print(node) + describe(move.dates()), move.fanOut(), move.nanos());
    pipeline.noteScan(node);
    pipeline.add(step, note, readBy(move.dates(), node), Slots.of(node), Planned.Role.BRANCHES);
  }

  private void seek(Move.Seek move) {
    Restriction.Key key = move.key();
    NodeKinds kinds = pattern.kinds(key.node());
    String name = key.property();
    NodeLookup lookup =
        name == null
            ? NodeLookup.ITSELF
            : NodeLookup.of(planning.estimates().properties(kinds, name));
    hops.derive(Exprs.reads(key.value()));
    Pattern.Test test = move.restriction().test();
    absorbed.add(test);
    Operator step =
        new NodeSeek(
            key.node(), kinds, lookup, pipeline.formula(key.value()), key.isList(), test.at());
    String details = hops.print(key.node()) + describe(List.of(move.restriction()));
    Note note = pipeline.note("Seek", details, move.fanOut(), move.nanos());
    Planned.Role role =
        move.fanOut() > Moves.ABOUT_ONE ? Planned.Role.BRANCHES : Planned.Role.SEEKS;
    pipeline.add(step, note, Exprs.reads(key.value()), Slots.of(key.node()), role);
  }

  private void test(Restriction restriction) {
    Pattern.Test test = restriction.test();
    if (absorbed.contains(test)) {
      return;
    }
    BitSet reads = test.reads();
    boolean isWindow = restriction.isWindow() && !planning.isPlain() && !test.last();
    if (isWindow || !Slots.within(reads, pipeline.scope().bound())) {
      flush();
      hops.derive(reads);
    }
    if (isWindow) {
      int node = restriction.dates().get(0).node();
      VectorPredicate inWindow = requireNonNull(period(node, List.of(restriction))).holdsFor(node);
      pipeline.filter(
          inWindow,
          planning.print(test.condition()),
          reads,
          restriction.share(),
          CostModel.LIST_ENTRY);
    } else {
      absorbed.add(test);
      waiting.add(restriction);
    }
  }

  /** The bounds that some restrictions put on a node's date, which then need no filter. */
  private @Nullable DateRange period(int node, List<Restriction> restrictions) {
    List<DateRange.Bound> bounds = new ArrayList<>();
    boolean constant = true;
    for (Restriction restriction : restrictions) {
      absorbed.add(restriction.test());
      for (Restriction.DateBound date : restriction.dates()) {
        if (date.node() == node) {
          hops.derive(Exprs.reads(date.value()));
          bounds.add(
              new DateRange.Bound(date.comparison(), pipeline.formula(date.value()), date.ofDay()));
          constant &= date.sources().isEmpty();
        }
      }
    }
    return bounds.isEmpty()
        ? null
        : new DateRange(pattern.kinds(node).tables().get(0), bounds, constant);
  }

  private static BitSet readBy(List<Restriction> restrictions, int except) {
    List<Expr> conditions = restrictions.stream().map(each -> each.test().condition()).toList();
    return Slots.without(Slots.readBy(conditions), Slots.of(except));
  }

  private String describe(List<Restriction> restrictions) {
    StringJoiner text = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    restrictions.forEach(each -> text.add(planning.print(each.test().condition())));
    return text.toString();
  }
}
