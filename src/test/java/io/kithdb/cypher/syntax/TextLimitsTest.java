package io.kithdb.cypher.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.engine.scalar.EmptyGraph;
import io.kithdb.graph.CypherException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** The greatest text of each shape runs, and a greater one is refused. */
class TextLimitsTest {
  private static String nest(String open, String core, String close, int count) {
    return open.repeat(count) + core + close.repeat(count);
  }

  private static boolean isAccepted(String text) {
    try {
      Parser.parse(text);
      return true;
    } catch (CypherException e) {
      return false;
    }
  }

  private static void assertRefused(String problem, String text) {
    String message =
        assertThrows(CypherException.class, () -> Checker.check(text, Vocabulary.LENIENT))
            .getMessage();
    assertTrue(message.contains(problem), message);
  }

  private static void assertLimit(String problem, int least, IntFunction<String> shape) {
    assertLimit(problem, least, shape, false);
  }

  private static void assertLimit(
      String problem, int least, IntFunction<String> shape, boolean plain) {
    int count = least;
    while (isAccepted(shape.apply(count + 1))) {
      count++;
    }
    try (EmptyGraph graph = new EmptyGraph()) {
      Statement greatest = Checker.check(shape.apply(count), Vocabulary.LENIENT);
      assertEquals(1, graph.rows(greatest, Map.of(), plain).size());
    }
    assertRefused(problem, shape.apply(count + 1));
    assertRefused(problem, shape.apply(2000));
  }

  @Test
  void depth() {
    String problem = "more than 200 levels";
    String start = "UNWIND [1] AS x RETURN ";
    assertLimit(problem, 195, n -> start + nest("(", "x", ")", n));
    assertLimit(problem, 195, n -> start + nest("[", "x", "]", n));
    assertLimit(problem, 195, n -> start + nest("{a:", "x", "}", n));
    assertLimit(problem, 195, n -> start + nest("abs(", "x", ")", n));
    assertLimit(problem, 195, n -> start + "NOT ".repeat(n) + "x = 1");
    assertLimit(problem, 195, n -> start + "x" + " + x".repeat(n));
    assertLimit(problem, 195, n -> start + "null" + ".a".repeat(n));
    assertLimit(problem, 195, n -> start + nest("[x IN [x] | ", "x", "]", n));
    assertLimit(problem, 10, n -> start + nest("(", "x", " + x + x + x + x + x + x + x + x)", n));
    assertLimit(problem, 190, n -> "MATCH (a:" + "!".repeat(n) + "Post) RETURN count(*)");
    assertLimit(problem, 15, n -> start + nest("COUNT { RETURN ", "x", " }", n));
    assertLimit(problem, 15, n -> nest("CALL { ", "RETURN 1 AS x", " } RETURN x", n));
  }

  @Test
  void clausesAndNodes() {
    assertLimit(
        "more than 250 clauses",
        248,
        n -> "WITH 1 AS x " + "WITH DISTINCT x + 1 AS x ".repeat(n) + "RETURN x");
    assertLimit("more than 250 clauses", 249, n -> "RETURN 1" + " UNION RETURN 1".repeat(n));
    assertLimit(
        "more than 250 nodes",
        124,
        n -> "MATCH (:Tag)-[:HAS_TYPE]->() ".repeat(n) + "RETURN count(*)",
        true);
  }

  @Test
  void length() {
    String longest = "RETURN 1" + " ".repeat(TextLimits.MAX_LENGTH - 8);
    assertTrue(isAccepted(longest));
    assertRefused("longer than 100000 characters", longest + " ");
  }

  @Test
  void aChainOfOrIsOneLevel() {
    try (EmptyGraph graph = new EmptyGraph()) {
      String text =
          "UNWIND [1, 2] AS x WITH x WHERE " + "x = 0 OR ".repeat(1000) + "x = 2 RETURN x";
      assertEquals(List.of(List.of(2L)), graph.rows(text));
    }
  }

  @Test
  void nestedChainsOfComparisonsCannotDoubleWithoutEnd() {
    assertRefused("more than 200000 expressions", "RETURN " + nest("1 < (", "1", ") < 2", 40));
  }
}
