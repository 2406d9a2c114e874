package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.peer.Neo4jOracle;
import io.kithdb.cypher.Cypher;
import io.kithdb.testing.cypher.Answers;
import io.kithdb.testing.cypher.RandomQuery;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Seeded random queries, whose rows must be Neo4j's. Nothing here is timed. */
public final class RandomSection {
  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final String SAME = "The same rows";
  private static final String WHEN_SORTED_LAST = "The same, once Neo4j must sort last";
  private static final String DIFFERENT = "Different rows, or KithDB fails";
  private static final String UNANSWERED = "Neo4j fails";

  /** What the table counts among the texts with the same rows, to show what they cover. */
  private static final Map<String, Pattern> FEATURES = new LinkedHashMap<>();

  static {
    FEATURES.put(
        "a node used twice in one MATCH", Pattern.compile("MATCH .*\\((n\\d+)\\b.*\\(\\1\\)"));
    FEATURES.put("OPTIONAL MATCH", Pattern.compile("OPTIONAL"));
    FEATURES.put("a variable length", Pattern.compile("\\*[\\d.]*]"));
    FEATURES.put("shortest paths", Pattern.compile("hortestPath"));
    FEATURES.put("a quantified pattern", Pattern.compile("\\)(\\{\\d|[+*]\\()"));
    FEATURES.put("a selector", Pattern.compile("SHORTEST|ANY "));
    FEATURES.put("a zone with daylight saving", Pattern.compile("(Europe|America|Australia)/"));
    FEATURES.put("a subquery", Pattern.compile("(CALL|EXISTS|COUNT) \\{"));
    FEATURES.put("an aggregate", Pattern.compile("(count|sum|min|max|avg|collect)\\("));
    FEATURES.put("ORDER BY", Pattern.compile("ORDER BY"));
    FEATURES.put("UNION", Pattern.compile("UNION"));
  }

  private final int threads;
  private final Report report;
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  public RandomSection(int threads, Report report) {
    this.threads = threads;
    this.report = report;
    List.of(SAME, WHEN_SORTED_LAST, DIFFERENT, UNANSWERED)
        .forEach(outcome -> counts.put(outcome, 0));
  }

  /** Returns whether no answer differed. */
  public boolean run(long firstSeed, int queries) throws IOException {
    try (Neo4jOracle oracle = new Neo4jOracle();
        Kith db = oracle.loadKith(threads)) {
      for (long seed = firstSeed; seed < firstSeed + queries; seed++) {
        counts.merge(compare(db, oracle, seed), 1, Integer::sum);
      }
    }
    report.table("Random queries, " + queries + " from seed " + firstSeed, "Count");
    counts.forEach(report::row);
    return counts.get(DIFFERENT) == 0;
  }

  private String compare(Kith db, Neo4jOracle oracle, long seed) throws IOException {
    RandomQuery query = RandomQuery.of(seed, 1);
    Cypher text;
    List<String> own;
    try {
      text = Cypher.of(query.text(), query.conventions()).with(query.parameters());
      own = query.lines(text.columns(), db.query(text, TIMEOUT).rows());
    } catch (RuntimeException e) {
      return note(DIFFERENT, seed, query, "KithDB: " + e);
    }
    try {
      String difference =
          oracle.hasGiven(query, own)
              ? ""
              : Answers.difference(oracle.ask(query, query.text(), text.columns()), own);
      if (!difference.isEmpty()) {
        boolean agrees = agreesWhenSortedLast(oracle, query, text.columns(), own);
        return note(agrees ? WHEN_SORTED_LAST : DIFFERENT, seed, query, "By Neo4j, " + difference);
      }
    } catch (RuntimeException e) {
      return note(UNANSWERED, seed, query, "Neo4j: " + e.toString().lines().findFirst().orElse(""));
    }
    count("rows", !own.isEmpty());
    count("a null in the rows", own.stream().anyMatch(line -> line.contains("null")));
    FEATURES.forEach((name, sign) -> count(name, sign.matcher(query.text()).find()));
    return SAME;
  }

  /**
   * Neo4j may work out a sort key inside an optional match, and then returns null for it where
   * nothing matched, even for a constant. A clause that does nothing keeps it from that.
   */
  private static boolean agreesWhenSortedLast(
      Neo4jOracle oracle, RandomQuery query, List<String> columns, List<String> own)
      throws IOException {
    String fenced = query.text().replace("\nRETURN ", "\nWITH * SKIP 0\nRETURN ");
    try {
      return Answers.difference(oracle.ask(query, fenced, columns), own).isEmpty();
    } catch (RuntimeException e) {
      return false;
    }
  }

  private void count(String feature, boolean present) {
    counts.merge("Of the same, with " + feature, present ? 1 : 0, Integer::sum);
  }

  private String note(String outcome, long seed, RandomQuery query, String problem) {
    report.note(
        "Seed %d (%s):%n```%n%s%n%s%n```"
            .formatted(seed, query.conventions(), query.text(), problem));
    return outcome;
  }
}
