package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import io.kithdb.cypher.rule.Rule;
import io.kithdb.cypher.rule.Rules;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.testing.cypher.Answers;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each {@link PlanCase}, on a graph with deletes that is large enough for costs to matter. */
class PlanTest {
  private static Kith db;

  @BeforeAll
  static void create() {
    db = SmallGraph.create(60, 2);
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @MethodSource("io.kithdb.cypher.PlanCase#all")
  void aCaseHasItsRowsAndItsPlan(PlanCase given) {
    assertEquals(
        given.rows(), lines(run(given.query(), Plans.PLAIN), given.isOrdered()), "without rules");

    Plans.Run run = run(given.query(), Plans.OPTIMIZED);
    assertEquals(given.rows(), lines(run, given.isOrdered()));
    List<String> fired = run.fired().stream().map(Rule::name).toList();
    assertTrue(fired.containsAll(given.fires()), () -> "fired: " + fired);
    assertFalse(given.skips().stream().anyMatch(fired::contains), () -> "fired: " + fired);
    List<String> used = run.result().plan().stream().map(CypherResult.Step::operator).toList();
    assertTrue(used.containsAll(given.uses()), () -> "used: " + used);
  }

  @Test
  void eachRuleHasACaseWhereItFiresAndOneWhereItMustNot() {
    Set<String> rules = Rules.ALL.stream().map(Rule::name).collect(Collectors.toSet());
    assertEquals(rules, named(PlanCase::fires));
    assertEquals(rules, named(PlanCase::skips));
  }

  @Test
  void aSortByCountSparesMostLists() {
    String text =
        "MATCH (p:Person)-[:KNOWS]-(f) RETURN p.id, f.gender, count(*) AS n ORDER BY n DESC, p.id, f.gender";
    assertLimitSparesLists(text, 3);
  }

  @Test
  void aSortByDateReadsOneEndOfEachListThoughDatesTieAndComeLate() {
    for (String direction : List.of("ASC", "DESC")) {
      String text =
          "MATCH (p:Person) WHERE p.id % 2 = 0 WITH collect(p) AS all UNWIND all AS p"
              + " UNWIND range(1, 9) AS i MATCH (p)<-[:HAS_CREATOR]-(m) RETURN m.id, i ORDER BY m.creationDate "
              + direction
              + ", m.id, i";
      assertLimitSparesLists(text, 30);
    }
  }

  @Test
  void aSortByDateThatKeepsFewRowsReadsTheListOfOneNodeAndScansNoTable() {
    String text =
        "MATCH (:Person {id: 1})<-[:HAS_CREATOR]-(m)-[:REPLY_OF*0..]->(:Post)-[:HAS_CREATOR]->(opener)"
            + " RETURN m.id, opener.id ORDER BY m.creationDate DESC, m.id LIMIT 3";
    Plans.Run run = run(text, Plans.OPTIMIZED);
    assertEquals(lines(run(text, Plans.PLAIN), true), lines(run, true));
    assertEquals(
        List.of(),
        run.result().plan().stream().filter(step -> step.operator().equals("NodeScan")).toList());
  }

  private static void assertLimitSparesLists(String text, int limit) {
    Plans.Run limited = run(text + " LIMIT " + limit, Plans.OPTIMIZED);
    assertEquals(lines(run(text, Plans.PLAIN), true).subList(0, limit), lines(limited, true));
    assertTrue(expanded(limited) < expanded(run(text, Plans.OPTIMIZED)) * 3 / 4, text);
  }

  /** The rows of a plan's last expansion. */
  private static long expanded(Plans.Run run) {
    return run.result().plan().stream()
        .filter(step -> step.operator().equals("Expand"))
        .mapToLong(CypherResult.Step::rows)
        .reduce(0, (earlier, later) -> later);
  }

  private static Set<String> named(Function<PlanCase, List<String>> rules) {
    return PlanCase.all().stream()
        .flatMap(each -> rules.apply(each).stream())
        .collect(Collectors.toSet());
  }

  private static Plans.Run run(String text, Options options) {
    return Plans.run(
        db,
        Program.compile("PROFILE " + text, GraphModel.of(SnbSchema.SNB.unextended(), false)),
        Map.of(),
        options);
  }

  private static List<String> lines(Plans.Run run, boolean ordered) {
    return Answers.lines(run.result().rows(), ordered, column -> false);
  }
}
