package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.PathPattern;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.kernel.DateCutoff;
import io.kithdb.engine.kernel.DateRange;
import io.kithdb.engine.match.Expand;
import io.kithdb.engine.match.ExpandAny;
import io.kithdb.engine.match.ExpandInto;
import io.kithdb.engine.match.FollowKey;
import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.path.Reachable;
import io.kithdb.engine.path.ShortestPathSearch;
import io.kithdb.engine.path.Span;
import io.kithdb.engine.path.Trails;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds the steps that match the relationships of a pattern, and those that build its paths. */
final class HopPlanner {
  private static final Length ONE = new Length(1, 1);

  /** The estimated time of one search from both ends. */
  private static final double SEARCH_NANOS = 20_000;

  private final Pipeline pipeline;
  private final Planning planning;
  private final Pattern pattern;
  private final Needs later;
  private final Set<Pattern.Test> absorbed;

  /** A test that a step takes over is added to {@code absorbed}. */
  HopPlanner(Pipeline pipeline, Pattern pattern, Needs later, Set<Pattern.Test> absorbed) {
    this.pipeline = pipeline;
    this.planning = pipeline.planning();
    this.pattern = pattern;
    this.later = later;
    this.absorbed = absorbed;
  }

  /** The period, its description and the slots that it reads are empty unless lists are walked. */
  void addWalk(Move.Walk move, @Nullable DateRange period, String dates, BitSet dateReads) {
    PatternEdge hop = move.hop();
    int near = hop.otherEnd(move.far());
    if (move.way() == Move.Way.TRAILS) {
      addTrails(hop, near, false, move);
      return;
    }
    NodeKinds wanted = pattern.kinds(move.far());
    List<Route> routes = hop.routesFrom(near, wanted);
    HopSlots ends = endsOf(hop, near);
    Operator step =
        switch (move.way()) {
          case KEY -> new FollowKey(ends, routes.get(0));
          case LISTS ->
              new Expand(ends, routes.get(0), period, cutoffFor(move.far(), routes.get(0)));
          case THREAD ->
              new Trails(
                  new Span(
                      ends,
                      Shortcuts.downThread(),
                      new Length(0, Length.UNBOUNDED),
                      false,
                      wanted,
                      false));
          default -> new ExpandAny(ends, routes, wanted);
        };
    boolean follows = move.way() == Move.Way.KEY;
    Note note =
        pipeline.note(
            follows ? "Follow" : "Expand", print(hop, near) + dates, move.fanOut(), move.nanos());
    BitSet reads = Slots.union(dateReads, Slots.of(near));
    Planned.Role role = follows ? Planned.Role.NARROWS : Planned.Role.BRANCHES;
    Planned planned =
        pipeline.planned(step, note, reads, Slots.of(ends.far(), ends.relationship()), role);
    pipeline.add(step instanceof Expand expand ? planned.countedBy(expand.degree()) : planned);
  }

  private @Nullable DateCutoff cutoffFor(int far, Route route) {
    Needs.DateOrder order = later.dateOrder();
    if (order == null || order.node() != far || !route.farTable().isDated()) {
      return null;
    }
    DateCutoff cutoff = new DateCutoff(route.farTable(), order.descending());
    pipeline.noteCutoff(cutoff);
    return cutoff;
  }

  void addClose(Move.Close move) {
    PatternEdge hop = move.hop();
    if (hop.length() != null) {
      addTrails(hop, move.near(), true, move);
      return;
    }
    HopSlots ends = endsOf(hop, move.near());
    ExpandInto join = new ExpandInto(ends, hop.routesFrom(move.near(), NodeKinds.ANY));
    Note note = pipeline.note("Join", print(hop, move.near()), move.fanOut(), move.nanos());
    BitSet reads = Slots.of(hop.left(), hop.right());
    Planned.Role role = hop.routes().size() == 1 ? Planned.Role.NARROWS : Planned.Role.BRANCHES;
    pipeline.add(
        pipeline
            .planned(join, note, reads, Slots.of(ends.relationship()), role)
            .countedBy(join.asCondition()));
  }

  /** The conditions of its own MATCH on a shortest path choose among the paths. */
  void addShortest(Pattern.Shortest path) {
    PatternEdge hop = path.hop();
    BitSet reads = Slots.of(hop.left(), hop.right());
    Walk walk = walk(hop, hop.left(), reads);
    BitSet own = Slots.of(hop.slot(), path.path());
    BitSet known = Slots.union(pipeline.scope().bound(), Slots.of(hop.slot()));
    List<Expr> conditions = new ArrayList<>();
    for (Pattern.Test test : pattern.tests) {
      BitSet read = Exprs.reads(test.condition());
      if (test.clause() == hop.clause()
          && read.intersects(own)
          && Slots.within(pattern.sources(read), known)
          && absorbed.add(test)) {
        conditions.add(test.condition());
      }
    }
    reads.or(Slots.without(Slots.readBy(conditions), own));
    derive(reads);
    Expr condition = Exprs.and(conditions, path.at());
    int pathSlot = path.path() == PathPattern.UNNAMED ? planning.newSlot("path") : path.path();
    ShortestPathSearch.PathTest test =
        condition == null
            ? null
            : new ShortestPathSearch.PathTest(pathSlot, hop.slot(), pipeline.rowwise(condition));
    HopSlots ends = new HopSlots(hop.left(), hop.right(), hop.slot());
    Span span =
        new Span(
            ends, walk, Objects.requireNonNullElse(hop.length(), ONE), true, NodeKinds.ANY, false);
    String details =
        print(hop, hop.left()) + (condition == null ? "" : " WHERE " + planning.print(condition));
    Note note =
        pipeline.note(path.all() ? "AllShortestPaths" : "ShortestPath", details, 1, SEARCH_NANOS);
    pipeline.add(
        new ShortestPathSearch(span, path.all(), test, path.at()),
        note,
        reads,
        Slots.of(hop.slot()),
        Planned.Role.NESTS);
  }

  /** Computes those of some slots that follow from others and have not been computed. */
  void derive(BitSet slots) {
    for (int slot : slots.stream().toArray()) {
      Pattern.Derived derived = pattern.derived.get(slot);
      if (derived != null && !pipeline.scope().bound().get(slot)) {
        derive(derived.reads());
        Operator step = Operators.project(new int[] {slot}, List.of(derived.formula()));
        Note note = pipeline.note("Path", planning.name(slot), 1, 4 * CostModel.WALK);
        pipeline.add(step, note, derived.reads(), Slots.of(slot), Planned.Role.NARROWS);
      }
    }
  }

  String print(int node) {
    NodeKinds kinds = pattern.kinds(node);
    return "(" + planning.name(node) + (kinds.equals(NodeKinds.ANY) ? "" : ":" + kinds) + ")";
  }

  private void addTrails(PatternEdge hop, int near, boolean farIsBound, Move move) {
    int far = hop.otherEnd(near);
    BitSet reads = Slots.of(near, farIsBound ? far : NONE);
    Walk walk = walk(hop, near, reads);
    HopSlots ends = endsOf(hop, near);
    Length length = requireNonNull(hop.length());
    Span span = new Span(ends, walk, length, farIsBound, pattern.kinds(far), near != hop.left());
    boolean onlyWhere =
        planning.mayMergeRows()
            && later.rows() == Needs.Rows.DISTINCT
            && ends.relationship() == NONE
            && length.min() <= Math.min(1, length.max())
            && !(hop.routes().size() == 1 && hop.routes().get(0).link().key() != null);
    Operator step = onlyWhere ? new Reachable(span, hop.undirected()) : new Trails(span);
    Note note =
        pipeline.note(
            onlyWhere ? "Reach" : "Trails", print(hop, near), move.fanOut(), move.nanos());
    pipeline.add(
        step,
        note,
        reads,
        Slots.of(farIsBound ? NONE : far, ends.relationship()),
        Planned.Role.BRANCHES);
  }

  /**
   * The routes of a hop, with the conditions on all its relationships or nodes that can be tested
   * at each step. What those read is added to some slots.
   */
  private Walk walk(PatternEdge hop, int near, BitSet reads) {
    List<Walk.Test> tests = new ArrayList<>();
    boolean isShortest = pattern.shortest.stream().anyMatch(path -> path.hop().equals(hop));
    for (Pattern.Test test : pattern.tests) {
      Expr condition = isShortest ? InnerNodes.widen(test.condition(), hop) : test.condition();
      if (condition instanceof Expr.Quantified each
          && (isShortest ? test.clause() == hop.clause() : !planning.isPlain())
          && !test.last()
          && isTestOfEach(each, hop)) {
        boolean ofNodes =
            each.list() instanceof Expr.Call call && call.function() == Function.NODES;
        tests.add(
            new Walk.Test(
                ofNodes,
                each.slot(),
                pipeline.rowwise(each.where()),
                each.quantifier() == Quantifier.ALL));
        reads.or(Slots.without(Exprs.reads(each.where()), Slots.of(each.slot())));
        // A walk does not test the node that it starts from, nor the other hops of its path.
        if (each.list() instanceof Expr.Variable || (!ofNodes && isShortest)) {
          absorbed.add(test);
        }
      }
    }
    return new Walk(hop.routesFrom(near, NodeKinds.ANY), tests);
  }

  private boolean isTestOfEach(Expr.Quantified each, PatternEdge hop) {
    BitSet reads = Slots.without(Exprs.reads(each.where()), Slots.of(each.slot()));
    if ((each.quantifier() != Quantifier.ALL && each.quantifier() != Quantifier.NONE)
        || !Slots.within(reads, pipeline.scope().bound())
        || CostModel.hasSubquery(each.where())) {
      return false;
    }
    if (each.list() instanceof Expr.Call call
        && (call.function() == Function.NODES || call.function() == Function.RELATIONSHIPS)
        && call.arguments().get(0) instanceof Expr.Variable path) {
      Pattern.Derived derived = pattern.derived.get(path.slot());
      return derived != null && derived.steps().contains(hop.slot());
    }
    return each.list().equals(new Expr.Variable(hop.slot()));
  }

  private HopSlots endsOf(PatternEdge hop, int near) {
    boolean read =
        pattern.read(later, absorbed).get(hop.slot()) && !pattern.derived.containsKey(hop.slot());
    return new HopSlots(near, hop.otherEnd(near), read ? hop.slot() : NONE);
  }

  private String print(PatternEdge hop, int near) {
    List<Route> routes = hop.routesFrom(near, NodeKinds.ANY);
    String types =
        routes.stream()
            .map(route -> route.link().type())
            .distinct()
            .collect(Collectors.joining("|"));
    Length length = hop.length();
    String bounds =
        length == null
            ? ""
            : "*" + length.min() + ".." + (length.max() == Length.UNBOUNDED ? "" : length.max());
    boolean forward = routes.stream().allMatch(route -> !route.backward() && !route.bothWays());
    boolean backward =
        !forward && routes.stream().allMatch(route -> route.backward() && !route.bothWays());
    return "("
        + planning.name(near)
        + ")"
        + (backward ? "<-[:" : "-[:")
        + types
        + bounds
        + (forward ? "]->" : "]-")
        + print(hop.otherEnd(near));
  }
}
