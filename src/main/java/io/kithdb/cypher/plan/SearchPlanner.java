package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.logical.PatternOperator.VarExpand;
import io.kithdb.cypher.logical.RegularPath;
import io.kithdb.cypher.logical.RegularPath.RoundStep;
import io.kithdb.cypher.logical.RegularPath.Segment;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.StepTest;
import io.kithdb.cypher.logical.TrailMode;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.path.NearShortestTrails;
import io.kithdb.engine.path.PathAutomaton;
import io.kithdb.engine.path.PathAutomaton.Loop;
import io.kithdb.engine.path.PathAutomaton.Transition;
import io.kithdb.engine.path.PathTest;
import io.kithdb.engine.path.Reachable;
import io.kithdb.engine.path.RegularPathSearch;
import io.kithdb.engine.path.ShortestPathSearch;
import io.kithdb.engine.path.ShortestTrails;
import io.kithdb.engine.path.Span;
import io.kithdb.engine.path.TrailCounts;
import io.kithdb.engine.path.Trails;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the engine's operator for one that searches along paths. */
final class SearchPlanner {
  private final ExpressionPlanner.Site site;
  private final Demand demand;

  SearchPlanner(ExpressionPlanner.Site site, Demand demand) {
    this.site = site;
    this.demand = demand;
  }

  Operator plan(VarExpand expand) {
    PatternEdge edge = expand.edge();
    RegularPath regular = edge.regular();
    if (regular != null
        && !(regular.isPlainShortest() || (regular.selectsAmongTrails() && expand.farIsBound()))) {
      return product(expand, regular);
    }
    List<StepTest> tests = regular == null ? edge.tests() : regular.segments().get(0).tests();
    Span span =
        span(expand, walk(edge.routes(), tests, expand.near() != edge.left()), demand::ifRead);
    if (regular != null) {
      return regular.isPlainShortest()
          ? new ShortestTrails(span, regular.selector().groups(), edge.mode() == TrailMode.COUNT)
          : new NearShortestTrails(span, product(expand, regular));
    }
    return switch (edge.mode()) {
      case LIST -> new Trails(span);
      case COUNT -> new TrailCounts(span);
      case REACH -> new Reachable(span);
    };
  }

  Operator plan(ShortestPath search) {
    PatternEdge edge = search.edge();
    PathTest test = test(search.conditions(), search.path(), edge);
    Span span =
        span(
            new VarExpand(edge, edge.left(), true, NodeKinds.ANY),
            walk(edge.routes(), edge.tests(), false),
            slot -> test != null && slot == edge.slot() ? slot : demand.ifRead(slot));
    return new ShortestPathSearch(span, search.all(), test, search.at());
  }

  private RegularPathSearch product(VarExpand expand, RegularPath regular) {
    boolean against = expand.near() != expand.edge().left();
    List<Loop> segments =
        regular.segments().stream().map(segment -> loop(segment, against)).toList();
    List<Walk> junctions =
        regular.junctions().stream()
            .map(
                junction ->
                    new Walk(
                        List.of(),
                        junction.conditions().stream()
                            .map(
                                condition ->
                                    new Walk.Test(
                                        true, junction.node(), site.compile(condition), true))
                            .toList()))
            .toList();
    PathTest test = test(regular.conditions(), regular.path(), expand.edge());
    IntUnaryOperator bound = slot -> test != null ? slot : demand.ifRead(slot);
    return new RegularPathSearch(
        span(expand, Walk.along(List.of()), bound),
        new PathAutomaton(inOrder(segments, against), inOrder(junctions, against)),
        regular.selector(),
        bound.applyAsInt(regular.cuts()),
        regular.readsOfSteps(),
        test);
  }

  /** Each condition is tested at the first step after which all that it reads is known. */
  private Loop loop(Segment segment, boolean against) {
    List<RoundStep> steps = inOrder(segment.steps(), against);
    List<Expr> waiting = new ArrayList<>(segment.conditions());
    List<Transition> transitions = new ArrayList<>();
    BitSet unknown = segment.slots();
    for (RoundStep step : steps) {
      unknown.andNot(step.slots());
      List<Expr> ready =
          waiting.stream()
              .filter(condition -> !Exprs.reads(condition).intersects(unknown))
              .toList();
      waiting.removeAll(ready);
      BitSet earlier = Slots.without(Slots.readBy(ready), step.slots());
      int looksBack = 0;
      for (int i = transitions.size() - 1; i >= 0; i--) {
        looksBack =
            earlier.get(transitions.get(i).near()) || earlier.get(transitions.get(i).relationship())
                ? transitions.size() - i
                : looksBack;
      }
      Walk walk =
          walk(step.routes(), new Segment(List.of(step), segment.times(), ready).tests(), against);
      transitions.add(
          new Transition(walk, against ? step.right() : step.left(), step.slot(), looksBack));
    }
    return new Loop(transitions, segment.times());
  }

  /** The walk along some routes from left to right, or against them. */
  private Walk walk(List<Route> routes, List<StepTest> tests, boolean against) {
    List<Walk.Test> compiled = new ArrayList<>();
    for (StepTest test : tests) {
      BitSet reads = Exprs.reads(test.condition());
      IntUnaryOperator ifRead = slot -> slot != NONE && reads.get(slot) ? slot : NONE;
      compiled.add(
          new Walk.Test(
              test.ofNode(),
              test.ofNode() ? test.slot() : ifRead.applyAsInt(test.slot()),
              ifRead.applyAsInt(test.left()),
              ifRead.applyAsInt(test.right()),
              site.compile(test.condition()),
              test.truth()));
    }
    Walk rightwards =
        new Walk(
            routes.stream()
                .map(
                    route ->
                        Route.of(route.link(), route.backward(), route.bothWays(), NodeKinds.ANY))
                .toList(),
            compiled);
    return against ? rightwards.reversed() : rightwards;
  }

  /** The function says which of the edge's own slots are bound. */
  private static Span span(VarExpand expand, Walk walk, IntUnaryOperator bound) {
    PatternEdge edge = expand.edge();
    return new Span(
        new HopSlots(expand.near(), edge.otherEnd(expand.near()), bound.applyAsInt(edge.slot())),
        walk,
        requireNonNull(edge.length()),
        expand.farIsBound(),
        expand.wanted(),
        expand.near() != edge.left(),
        bound.applyAsInt(edge.lengthSlot()));
  }

  private @Nullable PathTest test(List<Expr> conditions, int path, PatternEdge edge) {
    Expr condition = Exprs.and(conditions, TextPosition.NOWHERE);
    return condition == null ? null : new PathTest(path, edge.slot(), site.rowwise(condition));
  }

  private static <T> List<T> inOrder(List<T> items, boolean reversed) {
    List<T> ordered = new ArrayList<>(items);
    if (reversed) {
      Collections.reverse(ordered);
    }
    return ordered;
  }
}
