package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.CypherText;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.LdbcModel;
import io.kithdb.bench.peer.Neo4jStore;
import io.kithdb.bench.peer.Neo4jValues;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.CypherResult;
import io.kithdb.testing.cypher.Answers;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * KithDB and Neo4j on the same texts.
 *
 * <p>Neo4j first answers a text's rows until the cap, which warms it. Both are then timed on the
 * rows that it finished, so a row that it is slow on drops out. If it finished none, the cap counts
 * as its time for the first. Both rules favour Neo4j.
 */
record Neo4jRace(Kith db, Function<CypherText, Object> own, Plan plan, Report report) {
  private static final String PLAN_AGAIN = "CYPHER replan=force\n";
  private static final int PLANNER_WARMING_ROUNDS = 3;

  /** These need Neo4j 4's rule for null in a simple CASE, so only their first columns compare. */
  private static final Set<String> OLD_CASE_RULE = Set.of("ic-1", "is-7");

  private static final int COLUMNS_BEFORE_CASE = 6;

  void run(String group, Workload workload, List<CypherText> texts) throws IOException {
    boolean interactive = texts.get(0).conventions() == Conventions.INTERACTIVE;
    try (Neo4jStore peer = new Neo4jStore(LdbcModel.store(db, workload.data(), interactive))) {
      peer.fillPageCache();
      for (int round = 0; round < PLANNER_WARMING_ROUNDS; round++) {
        texts.forEach(
            text ->
                peer.rows(
                    PLAN_AGAIN + "EXPLAIN " + text.text(), parameters(text, 0), Duration.ZERO));
      }
      report.table(group, "KithDB ms", "Neo4j ms", "Ratio", "Rows timed");
      Map<String, double[]> times = new LinkedHashMap<>();
      texts.forEach(text -> times.put(text.name(), race(peer, text)));
      report.summary(group + ", geometric mean", 1e3, times);
    }
  }

  private double[] race(Neo4jStore peer, CypherText all) {
    List<List<List<Object>>> answers = answersWithinCap(peer, all);
    CypherText text = all.withRows(Math.max(1, answers.size()));
    if (answers.isEmpty()) {
      double[] pair = {text.time(plan.watch(), List.of(own))[0], plan.capSeconds()};
      report.row(
          text.name(),
          pair[0] * 1e3,
          "over " + plan.cap().toMillis(),
          "over " + Report.times(pair[1] / pair[0]),
          1);
      return pair;
    }
    requireSame(text, answers);
    double[] pair = text.time(plan.watch(), List.of(own, same -> pass(peer, same)));
    report.row(
        text.name(), pair[0] * 1e3, pair[1] * 1e3, Report.times(pair[1] / pair[0]), answers.size());
    return pair;
  }

  /** A text whose rows take less than half the cap is run again until then, for the JIT. */
  private List<List<List<Object>>> answersWithinCap(Neo4jStore peer, CypherText text) {
    Duration cap = plan.cap();
    List<List<List<Object>>> answers = new ArrayList<>();
    long start = System.nanoTime();
    for (int row = 0; row < text.rows().size(); row++) {
      Duration left = cap.minusNanos(System.nanoTime() - start);
      if (left.toMillis() <= 0) {
        return answers;
      }
      Optional<List<List<Object>>> rows = peer.rowsWithin(text.text(), parameters(text, row), left);
      if (rows.isEmpty()) {
        return answers;
      }
      answers.add(rows.get());
    }
    for (int row = 0; System.nanoTime() - start < cap.toNanos() / 2; row++) {
      Stopwatch.sink =
          peer.rows(text.text(), parameters(text, row % answers.size()), Duration.ZERO);
    }
    return answers;
  }

  private static Object pass(Neo4jStore peer, CypherText text) {
    List<Object> answers = new ArrayList<>();
    for (int row = 0; row < text.rows().size(); row++) {
      answers.add(
          peer.rows(
              row == 0 ? PLAN_AGAIN + text.text() : text.text(),
              parameters(text, row),
              Duration.ZERO));
    }
    return answers;
  }

  private void requireSame(CypherText text, List<List<List<Object>>> theirs) {
    List<CypherResult> ours = text.pass(db, Duration.ofMinutes(1));
    for (int row = 0; row < ours.size(); row++) {
      String difference =
          Answers.difference(lines(text, theirs.get(row)), lines(text, ours.get(row).rows()));
      if (!difference.isEmpty()) {
        throw new IllegalStateException(
            text.name() + " " + text.rows().get(row) + ": " + difference);
      }
    }
  }

  /** Several texts leave the order of ties, or of a list's items, open. */
  static List<String> lines(CypherText text, List<? extends List<?>> rows) {
    return Answers.lines(
        OLD_CASE_RULE.contains(text.name())
            ? rows.stream().map(row -> row.subList(0, COLUMNS_BEFORE_CASE)).toList()
            : rows,
        false,
        column -> true);
  }

  private static Map<String, Object> parameters(CypherText text, int row) {
    return Neo4jValues.parameters(text.rows().get(row));
  }
}
