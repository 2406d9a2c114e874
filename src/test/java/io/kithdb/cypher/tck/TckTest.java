package io.kithdb.cypher.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.engine.scalar.EmptyGraph;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The scenarios of the openCypher TCK. */
class TckTest {

  private static List<String> failures(List<Scenario> scenarios, boolean plain) {
    try (EmptyGraph graph = new EmptyGraph()) {
      return scenarios.stream()
          .flatMap(
              each -> Verdict.of(each, graph, plain).map(why -> each.name() + ": " + why).stream())
          .toList();
    }
  }

  private static List<String> failuresOnGraphs(List<Scenario> scenarios) {
    List<String> failures = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      try (Kith db = Kith.builder().withoutSchema().threads(1).empty()) {
        Verdict.of(scenario, db).ifPresent(why -> failures.add(scenario.name() + ": " + why));
      }
    }
    return failures;
  }

  @Test
  void allThatNeedNoGraphPassWithEitherPlan() {
    List<Scenario> scenarios = Features.ALL.stream().filter(Scenario::needsNoGraph).toList();
    assertEquals(2764, scenarios.size());
    assertEquals(List.of(), failures(scenarios, false));
    assertEquals(List.of(), failures(scenarios, true));
  }

  @Test
  void theCheckerAcceptsTheReadsThatNeedAGraph() {
    List<Scenario> scenarios =
        Features.ALL.stream()
            .filter(each -> each.onlyReads() && !each.needsNoGraph())
            .filter(each -> each.step("should be raised").isEmpty())
            .toList();
    assertTrue(scenarios.size() > 500, "scenarios: " + scenarios.size());
    scenarios.forEach(each -> Checker.check(each.query(), Vocabulary.LENIENT));
  }

  @Test
  void theOthersReadOrWriteAGraph() {
    assertEquals(
        1081,
        Features.ALL.stream()
            .filter(each -> !each.needsNoGraph() && !each.callsProcedure())
            .count());
  }

  @Test
  void theMatchesOfAnEmptyGraphPassThroughExecute() {
    assertEquals(
        List.of(),
        failuresOnGraphs(
            Features.ALL.stream()
                .filter(each -> each.needsNoGraph() && each.name().startsWith("Match"))
                .toList()));
  }

  @Test
  void aWrongAnswerOrAnErrorForAnotherCauseFails() {
    String feature =
        """
        Scenario: [1] A float is not an integer
          When executing query:
            \"""
            RETURN 1.0 AS x
            \"""
          Then the result should be, in any order:
            | x |
            | 1 |
        Scenario: [2] An unsupported function is not a type error
          When executing query:
            \"""
            RETURN point(1)
            \"""
          Then a SyntaxError should be raised at compile time: InvalidArgumentType
        """;
    assertEquals(2, failures(Features.read("Control", feature), false).size());
  }
}
