package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.PatternOperator.BuildPath;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.syntax.Direction;
import io.kithdb.cypher.syntax.PathFunction;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.Selector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Translates one MATCH. A condition that cannot fail becomes part of the pattern. The others follow
 * it as filters in the order of writing, so each sees only the rows that its guards have passed.
 */
final class PatternTranslator {
  private static final Length ONE = new Length(1, 1);

  private final Clause.Match match;
  private final int clause;
  private final SlotTable slots;
  private final GraphModel model;
  private final Safety safety;
  private final UnaryOperator<Expr> translate;
  private final Map<Integer, NodeKinds> nodes = new LinkedHashMap<>();
  private final List<PatternEdge> edges = new ArrayList<>();
  private final List<ShortestPath> searches = new ArrayList<>();
  private final List<BuildPath> paths = new ArrayList<>();

  /** The variables inside regular paths, which follow from those paths. */
  private final List<Project> insides = new ArrayList<>();

  private final BitSet relationships = new BitSet();

  /** The conditions that have no place in the plan yet. */
  private final List<Expr> waiting = new ArrayList<>();

  /** The function translates the subqueries of an expression. */
  PatternTranslator(
      Clause.Match match,
      int clause,
      SlotTable slots,
      GraphModel model,
      UnaryOperator<Expr> translate) {
    this.model = model;
    this.match = match;
    this.clause = clause;
    this.slots = slots;
    this.safety = new Safety(slots);
    this.translate = translate;
    match.patterns().forEach(this::addPath);
    Exprs.conjuncts(match.where()).forEach(condition -> waiting.add(translate.apply(condition)));
  }

  /** The clause's operators on some rows. */
  PlanNode on(PlanNode input) {
    searches.forEach(search -> KindInference.narrowEnds(search.edge(), nodes));
    BitSet unbound = new BitSet();
    searches.forEach(search -> unbound.or(search.binds()));
    paths.forEach(path -> unbound.set(path.slot()));
    insides.forEach(inside -> unbound.or(inside.binds()));
    List<Condition> safe =
        take(each -> safety.cannotFail(each) && !Exprs.reads(each).intersects(unbound)).stream()
            .map(each -> new Condition(each, match.at(), true))
            .toList();
    PlanNode plan = input.then(new Match(new QueryGraph(nodes, edges, safe, match.at())));
    plan = addReady(plan, unbound);
    for (ShortestPath search : searches) {
      unbound.andNot(search.binds());
      plan =
          addReady(
              plan.then(withConditions(search, Slots.without(unbound, Slots.of(search.path())))),
              unbound);
    }
    return plan;
  }

  /**
   * Adds the paths whose edges are bound, the variables inside them, and the conditions up to the
   * first that must wait.
   */
  private PlanNode addReady(PlanNode input, BitSet unbound) {
    PlanNode plan = addFilters(input, unbound);
    for (BuildPath path : paths) {
      if (unbound.get(path.slot()) && !path.reads().intersects(unbound)) {
        plan = plan.then(path);
        unbound.clear(path.slot());
      }
    }
    for (Project inside : insides) {
      if (inside.binds().intersects(unbound)
          && !Slots.readBy(inside.values().values()).intersects(unbound)) {
        plan = plan.then(inside);
        unbound.andNot(inside.binds());
      }
    }
    return addFilters(plan, unbound);
  }

  private PlanNode addFilters(PlanNode input, BitSet unbound) {
    PlanNode plan = input;
    while (!waiting.isEmpty() && !Exprs.reads(waiting.get(0)).intersects(unbound)) {
      plan = plan.then(new Filter(waiting.remove(0), match.at()));
    }
    return plan;
  }

  /** The conditions of its own MATCH on a shortest path choose among the paths. */
  private ShortestPath withConditions(ShortestPath search, BitSet unbound) {
    BitSet own = Slots.of(search.edge().slot(), search.path());
    PatternEdge edge = search.edge();
    List<Expr> onWholePath = new ArrayList<>();
    for (Expr condition :
        take(each -> Exprs.reads(each).intersects(own) && !Exprs.reads(each).intersects(unbound))) {
      StepTest test = StepTest.impliedBy(StepTest.widen(condition, edge), edge, search.path());
      boolean prunes = test != null && !test.reads().intersects(own);
      edge = prunes ? edge.withTest(requireNonNull(test)) : edge;
      // A search does not test the node that it starts from.
      if (!prunes || requireNonNull(test).ofNode()) {
        onWholePath.add(condition);
      }
    }
    return new ShortestPath(edge, search.path(), search.all(), onWholePath, search.at());
  }

  private List<Expr> take(Predicate<Expr> test) {
    Map<Boolean, List<Expr>> parts = waiting.stream().collect(Collectors.partitioningBy(test));
    waiting.clear();
    waiting.addAll(requireNonNull(parts.get(false)));
    return requireNonNull(parts.get(true));
  }

  private void addPath(PathPattern path) {
    boolean isOneEdge = path.selector().selects() && !path.connections().isEmpty();
    List<PathPattern.Node> ends =
        List.of(path.nodes().get(0), path.nodes().get(path.connections().size()));
    for (PathPattern.Node node : isOneEdge ? ends : path.nodes()) {
      nodes.merge(node.slot(), kinds(node, model), NodeKinds::and);
      waiting.addAll(labelTests(node, kinds(node, model), model, path.at()));
    }
    if (isOneEdge) {
      edges.add(regular(path));
      return;
    }
    path.conditions().forEach(condition -> waiting.add(translate.apply(condition)));
    boolean isShortest = path.function() != PathFunction.NONE;
    List<PatternEdge> own = new ArrayList<>();
    for (int i = 0; i < path.connections().size(); i++) {
      List<PathPattern.Node> pair = path.nodes().subList(i, i + 2);
      own.add(
          path.connections().get(i) instanceof PathPattern.Relationship written
              ? edge(written, pair.get(0).slot(), pair.get(1).slot(), isShortest)
              : regular(
                  new PathPattern(
                      PathPattern.UNNAMED,
                      PathFunction.NONE,
                      Selector.EVERY,
                      pair,
                      path.connections().subList(i, i + 1),
                      List.of(),
                      path.at())));
    }
    boolean isNamed = path.slot() != PathPattern.UNNAMED;
    if (isShortest) {
      int slot = isNamed ? path.slot() : slots.add("_path", Type.PATH);
      searches.add(
          new ShortestPath(
              own.get(0),
              slot,
              path.function() == PathFunction.ALL_SHORTEST_PATHS,
              List.of(),
              path.at()));
    } else {
      edges.addAll(own);
    }
    if (isNamed) {
      paths.add(new BuildPath(path.slot(), path.nodes().get(0).slot(), own, false));
    }
  }

  /** The one edge for a quantified pattern, or for a pattern with a selector. */
  private PatternEdge regular(PathPattern pattern) {
    RegularPathTranslator parts =
        new RegularPathTranslator(pattern, lateVariables(), slots, model, translate);
    PatternEdge edge = parts.edge(clause);
    waiting.addAll(parts.leftOver());
    if (pattern.slot() != PathPattern.UNNAMED) {
      paths.add(new BuildPath(pattern.slot(), edge.left(), List.of(edge), false));
    }
    if (!parts.variables().isEmpty() || !parts.leftOver().isEmpty()) {
      paths.add(new BuildPath(parts.nodesSlot(), edge.left(), List.of(edge), true));
    }
    if (!parts.variables().isEmpty()) {
      insides.add(new Project(parts.variables()));
    }
    return edge;
  }

  /** The paths and the lists that the clause binds, none of which a search may wait for. */
  private BitSet lateVariables() {
    BitSet late = new BitSet();
    for (PathPattern path : match.patterns()) {
      late.or(Slots.of(path.slot()));
      for (PathPattern.Connection connection : path.connections()) {
        if (connection instanceof PathPattern.QuantifiedPart repetition) {
          late.or(Slots.of(repetition.lists().values()));
        } else if (connection instanceof PathPattern.Relationship written
            && !written.bound()
            && (written.length() != null || path.function() != PathFunction.NONE)) {
          late.set(written.slot());
        }
      }
    }
    return late;
  }

  static NodeKinds kinds(PathPattern.Node node, GraphModel model) {
    return node.labels().stream().map(model::labelled).reduce(model.allKinds(), NodeKinds::and);
  }

  /** The tests of those labels of a node that some kinds do not imply. */
  static List<Expr> labelTests(
      PathPattern.Node node, NodeKinds known, GraphModel model, TextPosition at) {
    return node.labels().stream()
        .filter(label -> !model.surelyLabelled(label).containsAll(known))
        .<Expr>map(label -> new Expr.HasLabel(new Expr.Variable(node.slot()), label, at))
        .toList();
  }

  private PatternEdge edge(
      PathPattern.Relationship written, int left, int right, boolean isShortest) {
    int slot =
        written.bound() || relationships.get(written.slot())
            ? matchAfresh(written, left, right)
            : written.slot();
    relationships.set(written.slot());
    written
        .properties()
        .forEach(
            (key, value) ->
                requireOfEach(
                    slot,
                    each ->
                        new Expr.Compare(
                            Comparison.EQUAL,
                            new Expr.Property(each, key, match.at()),
                            translate.apply(value))));
    Length length = written.length() == null && isShortest ? ONE : written.length();
    int lengthSlot =
        length == null ? NONE : slots.add("size(" + slots.name(slot) + ")", Type.INTEGER);
    return new PatternEdge(
        left,
        right,
        slot,
        lengthSlot,
        routes(written, model),
        length,
        clause,
        List.of(),
        TrailMode.LIST,
        null);
  }

  static List<Route> routes(PathPattern.Relationship written, GraphModel model) {
    List<Route> routes = new ArrayList<>();
    boolean either = written.direction() == Direction.EITHER;
    for (Link link : model.links()) {
      if (written.types().isEmpty() || written.types().contains(link.type())) {
        boolean bothWays = either && link.mayGoBothWays();
        routes.add(
            Route.of(link, written.direction() == Direction.INCOMING, bothWays, NodeKinds.ANY));
        if (either && !bothWays) {
          routes.add(Route.of(link, true, false, NodeKinds.ANY));
        }
      }
    }
    return routes;
  }

  /** A relationship that is bound already is matched in a new slot, from its ends, and compared. */
  private int matchAfresh(PathPattern.Relationship written, int left, int right) {
    TextPosition at = match.at();
    Type type = written.length() == null ? Type.RELATIONSHIP : Type.listOf(Type.RELATIONSHIP);
    int slot = slots.add(slots.name(written.slot()), type);
    Expr known = new Expr.Variable(written.slot());
    waiting.add(new Expr.Compare(Comparison.EQUAL, new Expr.Variable(slot), known));
    if (written.length() == null) {
      Expr ends =
          new Expr.ListOf(
              List.of(
                  new Expr.Call(Function.START_NODE, List.of(known), at),
                  new Expr.Call(Function.END_NODE, List.of(known), at)),
              at);
      waiting.add(new Expr.Binary(BinaryOperation.IN, new Expr.Variable(left), ends, at));
      waiting.add(new Expr.Binary(BinaryOperation.IN, new Expr.Variable(right), ends, at));
    } else {
      // This follows from the comparison, and keeps the walk from trying every other trail.
      requireOfEach(slot, each -> new Expr.Binary(BinaryOperation.IN, each, known, at));
    }
    return slot;
  }

  private void requireOfEach(int list, UnaryOperator<Expr> condition) {
    int each = slots.add("each", Type.RELATIONSHIP);
    waiting.add(
        new Expr.Quantified(
            Quantifier.ALL,
            each,
            new Expr.Variable(list),
            condition.apply(new Expr.Variable(each)),
            match.at()));
  }
}
