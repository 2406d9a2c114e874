package io.kithdb.cypher.logical;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.Selector;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An edge that is more than one relationship repeated: a quantified pattern of several, or a whole
 * pattern under a selector. It joins the edge's left end to its right one.
 *
 * @param junctions the node after each segment but the last
 * @param conditions what a whole path must satisfy before the selector counts it
 * @param path the slot in which those find the path
 * @param cuts the slot for the number of relationships before each segment, and then of all; -1 if
 *     there is only one segment
 */
public record RegularPath(
    List<Segment> segments,
    List<Junction> junctions,
    Selector selector,
    List<Expr> conditions,
    int path,
    int cuts) {

  /** The least and the most relationships. */
  Length length() {
    long min = 0;
    long max = 0;
    for (Segment segment : segments) {
      min += (long) segment.times().min() * segment.steps().size();
      max += (long) segment.times().max() * segment.steps().size();
    }
    return new Length((int) Math.min(min, Length.UNBOUNDED), (int) Math.min(max, Length.UNBOUNDED));
  }

  /** The routes of all its steps. */
  List<Route> routes() {
    return segments.stream()
        .flatMap(segment -> segment.steps().stream())
        .flatMap(step -> step.routes().stream())
        .distinct()
        .toList();
  }

  /** Whether it selects among all the trails of one kind of step. */
  public boolean selectsAmongTrails() {
    return selector.selects()
        && conditions.isEmpty()
        && segments.size() == 1
        && segments.get(0).steps().size() == 1;
  }

  /** Whether it asks for just the shortest of those, as a search by breadth finds them. */
  public boolean isPlainShortest() {
    return selectsAmongTrails() && selector.count() == 1 && segments.get(0).times().min() <= 1;
  }

  public RegularPath withSelector(Selector other) {
    return new RegularPath(segments, junctions, other, conditions, path, cuts);
  }

  /** The variables from outside that the tests of its steps and junctions read. */
  public BitSet readsOfSteps() {
    BitSet slots = new BitSet();
    segments.forEach(
        segment -> slots.or(Slots.without(Slots.readBy(segment.conditions()), segment.slots())));
    junctions.forEach(
        junction ->
            slots.or(
                Slots.without(Slots.readBy(junction.conditions()), Slots.of(junction.node()))));
    return slots;
  }

  /** What any of its conditions read, but for the variables that only the search binds. */
  BitSet reads() {
    return Slots.union(readsOfSteps(), Slots.without(Slots.readBy(conditions), Slots.of(path)));
  }

  RegularPath map(UnaryOperator<Expr> rewrite) {
    UnaryOperator<List<Expr>> all = exprs -> exprs.stream().map(rewrite).toList();
    return new RegularPath(
        segments.stream()
            .map(each -> new Segment(each.steps(), each.times(), all.apply(each.conditions())))
            .toList(),
        junctions.stream()
            .map(each -> new Junction(each.node(), all.apply(each.conditions())))
            .toList(),
        selector,
        all.apply(conditions),
        path,
        cuts);
  }

  /**
   * Some steps in a row, which are taken a number of times.
   *
   * @param conditions what each round must satisfy
   */
  public record Segment(List<RoundStep> steps, Length times, List<Expr> conditions) {
    /** The variables of one round. */
    public BitSet slots() {
      BitSet slots = new BitSet();
      steps.forEach(step -> slots.or(step.slots()));
      return slots;
    }

    /** Its conditions as tests, if it has one step. */
    public List<StepTest> tests() {
      RoundStep only = steps.get(0);
      return conditions.stream()
          .map(
              condition ->
                  new StepTest(
                      false, only.slot(), only.left(), only.right(), condition, true, true))
          .toList();
    }
  }

  /** One relationship of a round, with the slots of its ends and the ways from left to right. */
  public record RoundStep(int left, int slot, int right, List<Route> routes) {
    public BitSet slots() {
      return Slots.of(left, slot, right);
    }
  }

  /** A node between two segments, with what it must satisfy. */
  public record Junction(int node, List<Expr> conditions) {}
}
