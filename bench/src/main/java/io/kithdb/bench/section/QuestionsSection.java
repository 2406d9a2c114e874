package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DuckDbPeer;
import io.kithdb.bench.peer.Peer;
import io.kithdb.bench.peer.SqlForm;
import io.kithdb.cypher.Cypher;
import io.kithdb.graph.KithException;
import io.kithdb.graph.QueryAbortedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets of {@link Question}s beside DuckDB, on a data set's snapshot. */
public final class QuestionsSection {
  /** Preparing is quick, so it is warmed and timed for this share of a run's seconds. */
  private static final double PREPARING_SHARE = 0.1;

  private final Workload workload;
  private final Plan plan;
  private final Report report;
  private boolean allRight = true;

  public QuestionsSection(Workload workload, Plan plan, Report report) {
    this.workload = workload;
    this.plan = plan;
    this.report = report;
  }

  /** Gives each set a table of its own. Returns false if a text failed, or gave other rows. */
  public boolean run(Map<String, List<Question>> sets) {
    report.note(
        "Each engine prepares a text once. The ratio is of running it and fetching all its rows."
            + " Preparing is parsing and planning: for KithDB a new EXPLAIN of the text, and for"
            + " DuckDB a new prepared statement. Only the last two rows of a table count it.");
    try (Kith db = workload.load();
        DuckDbPeer peer = new DuckDbPeer(workload)) {
      peer.sort();
      Map<String, List<Trial>> trials = new LinkedHashMap<>();
      sets.forEach((set, questions) -> trials.put(set, checked(db, peer, questions)));
      List<Trial> all = trials.values().stream().flatMap(List::stream).toList();
      plan.warm(
          all.stream().filter(trial -> !trial.stopped).<Runnable>map(trial -> trial::warm).toList(),
          report);
      all.forEach(Trial::timeRunning);
      raceTwins(all.stream().filter(trial -> trial.twin != null && !trial.stopped).toList());
      // Planning hundreds of times would keep the JIT from the code that runs the plans.
      plan.withWarming(PREPARING_SHARE * plan.warming())
          .warm(all.stream().<Runnable>map(trial -> trial::prepare).toList(), report);
      trials.forEach(this::race);
    }
    return allRight;
  }

  private List<Trial> checked(Kith db, DuckDbPeer peer, List<Question> questions) {
    List<Trial> trials = new ArrayList<>();
    for (Question question : questions) {
      try {
        Trial trial = new Trial(db, question, peer.fastestOf(question.name(), question.sql()));
        trial.run();
        trial.requireSameRows();
        if (trial.expected.isEmpty()) {
          report.note(question.name() + " has no rows on this data, so it is not timed.");
        } else {
          trials.add(trial);
        }
      } catch (KithException | IllegalStateException e) {
        failed(question, e);
      }
    }
    return trials;
  }

  private void raceTwins(List<Trial> trials) {
    if (!trials.isEmpty()) {
      report.table("Beside their twins", "Text ms", "Twin ms", "Text over twin");
    }
    for (Trial trial : trials) {
      double[] seconds = plan.watch().time(List.of(trial::run, trial::runTwin));
      report.row(
          trial.question.name(),
          seconds[0] * 1e3,
          seconds[1] * 1e3,
          Report.times(seconds[0] / seconds[1]));
    }
  }

  private void race(String set, List<Trial> trials) {
    report.table(
        set, "KithDB ms", "DuckDB ms", "Ratio", "KithDB prepares ms", "DuckDB prepares ms", "Rows");
    Map<String, double[]> running = new LinkedHashMap<>();
    Map<String, double[]> inAll = new LinkedHashMap<>();
    for (Trial trial : trials) {
      String name = trial.question.name();
      try {
        trial.requireSameRows();
        double[] run = trial.seconds;
        double[] prepare = trial.timePreparing();
        running.put(name, run);
        inAll.put(name, new double[] {run[0] + prepare[0], run[1] + prepare[1]});
        report.row(
            name,
            (trial.stopped ? "over " : "") + Report.figure(run[0] * 1e3),
            run[1] * 1e3,
            (trial.stopped ? "under " : "") + Report.times(run[1] / run[0]),
            prepare[0] * 1e3,
            prepare[1] * 1e3,
            trial.expected.size());
      } catch (KithException | IllegalStateException e) {
        failed(trial.question, e);
      }
    }
    report.summary("Geometric mean of " + running.size(), 1e3, running);
    report.summary("With preparing", 1e3, inAll);
    List<String> stopped =
        trials.stream().filter(trial -> trial.stopped).map(trial -> trial.question.name()).toList();
    if (!stopped.isEmpty()) {
      report.note(
          "KithDB was stopped at the cap on "
              + String.join(", ", stopped)
              + ". Those rows are not checked, and the cap counts as the time, which flatters it.");
    }
  }

  private void failed(Question question, RuntimeException e) {
    allRight = false;
    report.note("**" + question.name() + " fails, and no figure includes it:** " + e.getMessage());
  }

  /** One question on both engines. Once KithDB has been stopped at the cap, it runs no more. */
  private final class Trial {
    private final Kith db;
    private final Question question;
    private final Cypher cypher;
    private final @Nullable Cypher twin;
    private final SqlForm sql;
    private final List<List<Object>> expected;
    private List<? extends List<?>> latest = List.of();
    private boolean stopped;
    private double[] seconds = {};

    Trial(Kith db, Question question, SqlForm sql) {
      this.db = db;
      this.question = question;
      this.cypher = Cypher.of(question.cypher());
      this.twin = question.twin().isEmpty() ? null : Cypher.of(question.twin());
      this.sql = sql;
      this.expected = sql.rows();
    }

    Object run() {
      try {
        if (!stopped) {
          latest = db.query(cypher, plan.cap()).rows();
        }
      } catch (QueryAbortedException e) {
        if (e.reason() != QueryAbortedException.Reason.TIMEOUT) {
          throw e;
        }
        stopped = true;
      }
      return latest;
    }

    Object runTwin() {
      return twin == null ? latest : db.query(twin, plan.cap()).rows();
    }

    void warm() {
      run();
      runTwin();
    }

    Object prepare() {
      return db.query(Cypher.of("EXPLAIN " + question.cypher()));
    }

    void requireSameRows() {
      if (!stopped) {
        Peer.requireSame(question.name(), latest, expected);
      }
    }

    /** The rows of the last timed run are kept to be checked, as they come from a reused plan. */
    void timeRunning() {
      double[] pair =
          stopped
              ? new double[] {0, plan.watch().time(List.of(sql::rows))[0]}
              : plan.watch().time(List.of(this::run, sql::rows));
      seconds = stopped ? new double[] {plan.capSeconds(), pair[1]} : pair;
    }

    double[] timePreparing() {
      return new Stopwatch(plan.seconds() * PREPARING_SHARE, plan.rounds())
          .time(List.of(this::prepare, sql::prepareAgain));
    }
  }
}
