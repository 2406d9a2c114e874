package io.kithdb.cypher.rule;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.PatternEdge;
import io.kithdb.cypher.logical.QueryGraph;
import io.kithdb.cypher.logical.RegularPath;
import io.kithdb.cypher.logical.RegularPath.RoundStep;
import io.kithdb.cypher.logical.RegularPath.Segment;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import java.util.List;
import java.util.function.Function;

/**
 * Repeats one step in place of a round of several, where that matches the same trails: the steps
 * are alike and their number is fixed, or each starts at other kinds of node than the rest. All
 * that serves a variable length then serves this pattern too.
 *
 * <pre>
 * Match((a)(()-[:LIKES]->()-[:HAS_CREATOR]->()){1,2}(b))
 *   =>   Match((a:Person)-[:LIKES|HAS_CREATOR*2..4]->(b:Person))
 * </pre>
 */
final class FlattenRounds implements PatternRule {
  @Override
  public QueryGraph apply(QueryGraph graph, Facts input, RuleContext context) {
    QueryGraph result = graph;
    for (PatternEdge edge : graph.edges()) {
      RegularPath regular = edge.regular();
      if (regular == null || regular.segments().size() > 1) {
        continue;
      }
      Segment round = regular.segments().get(0);
      List<RoundStep> steps = round.steps();
      if (steps.size() == 1 || !round.conditions().isEmpty()) {
        continue;
      }
      if (round.times().min() == round.times().max()
          && steps.stream().allMatch(step -> step.routes().equals(steps.get(0).routes()))) {
        result = result.replacing(edge, List.of(flattened(edge, regular)));
      } else if (round.times().min() > 0 && kindsTellSteps(steps)) {
        result =
            result
                .replacing(edge, List.of(flattened(edge, regular)))
                .narrowed(edge.left(), kinds(steps.get(0), Route::near))
                .narrowed(edge.right(), kinds(steps.get(steps.size() - 1), Route::far));
      }
    }
    return result;
  }

  /**
   * Whether no kind of node can be met at two places of a round, of which the first and the last
   * are one.
   */
  private static boolean kindsTellSteps(List<RoundStep> steps) {
    NodeKinds met = NodeKinds.EMPTY;
    for (int i = 0; i < steps.size(); i++) {
      NodeKinds here =
          kinds(steps.get(i), Route::near)
              .or(kinds(steps.get(Math.floorMod(i - 1, steps.size())), Route::far));
      if (here.overlaps(met)) {
        return false;
      }
      met = met.or(here);
    }
    return true;
  }

  private static NodeKinds kinds(RoundStep step, Function<Route, NodeKinds> end) {
    return NodeKinds.union(step.routes().stream().map(end));
  }

  private static PatternEdge flattened(PatternEdge edge, RegularPath regular) {
    if (!regular.selector().selects()) {
      return edge.withRegular(null);
    }
    RoundStep first = regular.segments().get(0).steps().get(0);
    Segment single =
        new Segment(
            List.of(new RoundStep(first.left(), first.slot(), first.right(), edge.routes())),
            requireNonNull(edge.length()),
            List.of());
    return edge.withRegular(
        new RegularPath(
            List.of(single),
            List.of(),
            regular.selector(),
            regular.conditions(),
            regular.path(),
            regular.cuts()));
  }
}
