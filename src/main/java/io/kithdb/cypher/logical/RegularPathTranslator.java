package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.check.PathPattern;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.RegularPath.Junction;
import io.kithdb.cypher.logical.RegularPath.RoundStep;
import io.kithdb.cypher.logical.RegularPath.Segment;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * Makes one edge of a quantified pattern, or of a whole pattern that has a selector. It puts each
 * condition where a search can test it first: on a step, on a junction, or else on the whole path.
 */
final class RegularPathTranslator {
  private static final Length ONCE = new Length(1, 1);

  private final PathPattern pattern;
  private final SlotTable slots;
  private final GraphModel model;
  private final UnaryOperator<Expr> translate;
  private final int list;
  private final int path;
  private final int nodes;
  private final int cuts;
  private final PathVariables variables;

  /** The variables of the MATCH that have no value while a search runs. */
  private final BitSet late;

  private final List<Segment> segments = new ArrayList<>();
  private final List<Junction> junctions = new ArrayList<>();
  private final List<Expr> onWholePath = new ArrayList<>();
  private final List<Expr> leftOver = new ArrayList<>();

  /** The function translates the subqueries of an expression. */
  RegularPathTranslator(
      PathPattern pattern,
      BitSet late,
      SlotTable slots,
      GraphModel model,
      UnaryOperator<Expr> translate) {
    this.model = model;
    this.pattern = pattern;
    this.slots = slots;
    this.translate = translate;
    List<PathPattern.Connection> connections = pattern.connections();
    this.list =
        connections.size() == 1 && connections.get(0) instanceof PathPattern.QuantifiedPart only
            ? only.slot()
            : slots.add("_steps", Type.listOf(Type.RELATIONSHIP));
    this.path =
        pattern.slot() != PathPattern.UNNAMED ? pattern.slot() : slots.add("_path", Type.PATH);
    this.cuts = connections.size() == 1 ? NONE : slots.add("_cuts", Type.listOf(Type.INTEGER));
    this.nodes = slots.add("_nodes", Type.listOf(Type.NODE));
    this.variables = new PathVariables(nodes, list, cuts, slots, pattern.at());
    for (int i = 0; i < connections.size(); i++) {
      addSegment(i);
    }
    this.late =
        Slots.union(Slots.union(late, Slots.of(path, list)), Slots.of(variables.values().keySet()));
    for (int i = 0; i < connections.size(); i++) {
      addConditionsOf(i);
    }
    pattern.conditions().forEach(condition -> place(translate.apply(condition)));
  }

  /** The edge, which is a plain variable length if that says it all. */
  PatternEdge edge(int clause) {
    RegularPath regular =
        new RegularPath(
            List.copyOf(segments),
            List.copyOf(junctions),
            pattern.selector(),
            List.copyOf(onWholePath),
            path,
            cuts);
    boolean isPlain = !pattern.selector().selects() && segments.get(0).steps().size() == 1;
    return new PatternEdge(
        left(),
        pattern.nodes().get(segments.size()).slot(),
        list,
        slots.add("size(" + slots.name(list) + ")", Type.INTEGER),
        regular.routes(),
        regular.length(),
        clause,
        isPlain ? segments.get(0).tests() : List.of(),
        TrailMode.LIST,
        isPlain ? null : regular);
  }

  /** The slot for the nodes along the edge, from which the {@link #variables} follow. */
  int nodesSlot() {
    return nodes;
  }

  Map<Integer, Expr> variables() {
    return variables.values();
  }

  /** The conditions that the MATCH must test itself. */
  List<Expr> leftOver() {
    return leftOver;
  }

  private int left() {
    return pattern.nodes().get(0).slot();
  }

  private void addSegment(int index) {
    PathPattern.Connection connection = pattern.connections().get(index);
    List<Expr> conditions = new ArrayList<>();
    if (connection instanceof PathPattern.QuantifiedPart repetition) {
      PathPattern body = repetition.body();
      List<RoundStep> steps = new ArrayList<>();
      for (int i = 0; i < body.connections().size(); i++) {
        steps.add(
            step(
                body.nodes().get(i),
                body.connections().get(i),
                body.nodes().get(i + 1),
                conditions));
      }
      segments.add(new Segment(steps, repetition.times(), conditions));
      variables.defineLists(repetition, index);
    } else {
      segments.add(
          new Segment(
              List.of(step(inside(index), connection, inside(index + 1), conditions)),
              ONCE,
              conditions));
      variables.defineRelationship(connection.slot(), index);
    }
    if (index + 1 < pattern.connections().size()) {
      int node = pattern.nodes().get(index + 1).slot();
      junctions.add(new Junction(node, new ArrayList<>()));
      variables.defineJunction(node, index);
    }
  }

  /** A node as a step sees it. The ends belong to the MATCH, so steps have other slots for them. */
  private PathPattern.Node inside(int index) {
    PathPattern.Node node = pattern.nodes().get(index);
    return index > 0 && index < pattern.connections().size()
        ? node
        : new PathPattern.Node(slots.add("_end", Type.NODE), List.of(), false);
  }

  /**
   * A step along the routes that its labels allow, with a condition for each label that those do
   * not imply.
   */
  private RoundStep step(
      PathPattern.Node left,
      PathPattern.Connection link,
      PathPattern.Node right,
      List<Expr> conditions) {
    List<Route> routes =
        PatternTranslator.routes((PathPattern.Relationship) link, model).stream()
            .filter(
                route ->
                    route.near().overlaps(PatternTranslator.kinds(left, model))
                        && route.far().overlaps(PatternTranslator.kinds(right, model)))
            .toList();
    conditions.addAll(labelTests(left, NodeKinds.union(routes.stream().map(Route::near))));
    conditions.addAll(labelTests(right, NodeKinds.union(routes.stream().map(Route::far))));
    return new RoundStep(left.slot(), link.slot(), right.slot(), routes);
  }

  private List<Expr> labelTests(PathPattern.Node node, NodeKinds known) {
    return PatternTranslator.labelTests(node, known, model, pattern.at());
  }

  private void addConditionsOf(int index) {
    if (!(pattern.connections().get(index) instanceof PathPattern.QuantifiedPart repetition)) {
      return;
    }
    for (Expr written : repetition.body().conditions()) {
      Expr condition = translate.apply(written);
      if (Exprs.reads(condition).intersects(late)) {
        addForWholePath(variables.inEveryRound(repetition.body(), index, condition));
      } else {
        segments.get(index).conditions().add(condition);
      }
    }
    // A single relationship beside a junction has tested its labels.
    if (index + 1 < segments.size()
        && pattern.connections().get(index + 1) instanceof PathPattern.QuantifiedPart) {
      junctions
          .get(index)
          .conditions()
          .addAll(labelTests(pattern.nodes().get(index + 1), model.allKinds()));
    }
  }

  /**
   * Places a condition of a pattern with a selector. One on its ends alone rules out all paths of a
   * pair or none.
   */
  private void place(Expr condition) {
    BitSet inner = Slots.common(Exprs.reads(condition), late);
    if (inner.isEmpty()) {
      leftOver.add(condition);
      return;
    }
    for (int i = 0; i < segments.size(); i++) {
      if (Slots.within(inner, segments.get(i).slots())) {
        segments.get(i).conditions().add(condition);
        return;
      }
    }
    for (Junction junction : junctions) {
      if (inner.equals(Slots.of(junction.node()))) {
        junction.conditions().add(condition);
        return;
      }
    }
    if (!(condition instanceof Expr.Quantified each && placeOnEachStep(each))) {
      addForWholePath(condition);
    }
  }

  /**
   * Places {@code all} or {@code none} of a group variable, or of the path's elements, if it is
   * that.
   */
  private boolean placeOnEachStep(Expr.Quantified each) {
    boolean all = each.quantifier() == Quantifier.ALL;
    if ((!all && each.quantifier() != Quantifier.NONE)
        || Subplans.occurIn(each.where())
        || Exprs.reads(each.where()).intersects(late)) {
      return false;
    }
    IntFunction<Expr> on =
        slot ->
            Exprs.rewrite(
                all ? each.where() : new Expr.Not(each.where(), each.at()),
                part ->
                    part.equals(new Expr.Variable(each.slot())) ? new Expr.Variable(slot) : part);
    boolean ofNodes = each.list().equals(ofPath(Function.NODES));
    if (ofNodes || each.list().equals(ofPath(Function.RELATIONSHIPS))) {
      segments.forEach(
          segment ->
              segment
                  .steps()
                  .forEach(
                      step ->
                          segment
                              .conditions()
                              .add(on.apply(ofNodes ? step.right() : step.slot()))));
      leftOver.addAll(ofNodes ? List.of(on.apply(left())) : List.of());
      return true;
    }
    for (int i = 0; i < segments.size(); i++) {
      Map<Integer, Integer> lists =
          pattern.connections().get(i) instanceof PathPattern.QuantifiedPart repetition
              ? repetition.lists()
              : Map.of();
      for (Map.Entry<Integer, Integer> group : lists.entrySet()) {
        if (each.list().equals(new Expr.Variable(group.getValue()))) {
          segments.get(i).conditions().add(on.apply(group.getKey()));
          return true;
        }
      }
    }
    return false;
  }

  private Expr ofPath(Function function) {
    return new Expr.Call(function, List.of(new Expr.Variable(path)), pattern.at());
  }

  private void addForWholePath(Expr condition) {
    if (pattern.selector().selects()) {
      onWholePath.add(variables.selfContained(condition, ofPath(Function.NODES)));
    } else {
      leftOver.add(condition);
    }
  }
}
