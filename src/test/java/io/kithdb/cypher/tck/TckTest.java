package io.kithdb.cypher.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.engine.scalar.EmptyGraph;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The scenarios of the openCypher TCK. */
class TckTest {
  /** These are refused for a misplaced aggregate, where the TCK blames the variable inside it. */
  private static final List<String> KNOWN_FAILURES =
      List.of("WithOrderBy4 [13]", "WithOrderBy4 [14]");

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
  void thoseThatReadOrWriteAGraphPassButForTheKnownFailures() {
    List<Scenario> scenarios =
        Features.ALL.stream()
            .filter(each -> !each.needsNoGraph() && !each.callsProcedure())
            .toList();
    assertEquals(1081, scenarios.size());
    List<String> failures = failuresOnGraphs(scenarios);
    assertEquals(
        KNOWN_FAILURES,
        failures.stream()
            .map(failure -> failure.substring(0, failure.indexOf(':')))
            .sorted()
            .toList(),
        () -> String.join("\n", failures));
  }

  @Test
  void aWrongGraphOrAWrongPhaseFails() {
    String feature =
"""
Scenario: [1] A property is no side effect here
  When executing query:
    \"""
    CREATE ({x: 1})
    \"""
  Then the result should be empty
  And the side effects should be:
    | +nodes | 1 |
Scenario: [2] A path has a direction
  When executing query:
    \"""
    CREATE p = (:A)-[:R]->(:B) RETURN p
    \"""
  Then the result should be, in any order:
    | p |
    | <(:A)<-[:R]-(:B)> |
Scenario: [3] This is found only while it runs
  When executing query:
    \"""
    CREATE (n)-[:R]->() DELETE n
    \"""
  Then a SyntaxError should be raised at compile time: DeleteConnectedNode
Scenario: [4] A control query counts too
  When executing query:
    \"""
    CREATE ()
    \"""
  Then the result should be empty
  When executing control query:
    \"""
    MATCH (n) RETURN n
    \"""
  Then the result should be, in any order:
    | n |
    | (:A) |
""";
    assertEquals(4, failuresOnGraphs(Features.read("Control", feature)).size());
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
