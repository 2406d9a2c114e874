package io.kithdb.testing.write;

import io.kithdb.testing.cypher.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A seeded script of writes for an empty graph with the {@link #RULES}, and what the model makes of
 * each statement.
 *
 * <p>Cypher leaves the order of matched rows open. So the model runs each statement in many orders,
 * and one whose outcome depends on that is drawn again. Scripts share two thousand texts, because
 * Neo4j takes far longer to plan a text than to run it.
 *
 * @param undecided the statements that were drawn again for that, for reading what they had
 *     deleted, or for their size
 * @param mended those drawn again for repeating a unique key only for a while, which Neo4j refuses
 *     and KithDB does not
 */
public record WriteScript(List<Line> lines, int undecided, int mended) {
  public static final List<String> RULES =
      List.of(
          "CREATE CONSTRAINT FOR (n:U) REQUIRE n.k IS UNIQUE",
          "CREATE INDEX FOR (n:B) ON (n.k)",
          "CREATE INDEX FOR (n:C) ON (n.k, n.a)",
          "CREATE INDEX FOR ()-[r:S]-() ON (r.k)");
  private static final int TEXTS = 2000;
  private static final int FILLINGS = 50;
  private static final int LINES = 5;
  private static final int ORDERS = 24;

  public static WriteScript of(long seed) {
    Dice dice = new Dice(seed);
    ModelGraph graph = new ModelGraph();
    List<Line> lines = new ArrayList<>();
    int undecided = 0;
    int mended = 0;
    while (lines.size() < LINES) {
      WriteText text =
          lines.isEmpty()
              ? WriteText.filling(dice.below(FILLINGS))
              : WriteText.of(dice.below(TEXTS));
      try {
        lines.add(apply(text, graph, text.drawParameters(dice)));
      } catch (ModelGraph.MendedKey e) {
        mended++;
      } catch (ModelGraph.Undecided e) {
        undecided++;
      }
    }
    return new WriteScript(lines, undecided, mended);
  }

  /** Applies a statement to the model, unless it has no one outcome. */
  private static Line apply(WriteText text, ModelGraph graph, Map<String, Object> parameters) {
    Line first = run(text, graph, parameters, 0);
    for (int order = 1; order < ORDERS && graph.hadChoice(); order++) {
      if (!first.equals(run(text, graph, parameters, order))) {
        throw new ModelGraph.Undecided();
      }
    }
    graph.accept();
    return first;
  }

  private static Line run(
      WriteText text, ModelGraph graph, Map<String, Object> parameters, int order) {
    graph.restart(order);
    Observation expected = text.run(graph, parameters);
    return new Line(
        text.phrase().text(),
        parameters,
        expected,
        expected.error() == null ? graph.idleNulls() : 0);
  }

  /** The statements up to one that went wrong. */
  public String upTo(Line last) {
    return lines.subList(0, lines.indexOf(last) + 1).stream()
        .map(line -> line.text + "\n  with " + line.parameters)
        .collect(Collectors.joining("\n"));
  }

  /**
   * A statement.
   *
   * @param idleNulls how many more properties Neo4j counts as set, which were absent and stay so
   */
  public record Line(
      String text, Map<String, Object> parameters, Observation expected, long idleNulls) {
    public boolean commitsItself() {
      return text.contains("IN TRANSACTIONS");
    }
  }
}
