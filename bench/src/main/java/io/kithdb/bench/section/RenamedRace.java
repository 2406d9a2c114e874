package io.kithdb.bench.section;

import io.kithdb.GraphFiles;
import io.kithdb.Kith;
import io.kithdb.bench.data.Renaming;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.CsvGraph;
import io.kithdb.bench.peer.Neo4jStore;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.QueryAbortedException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The same questions on SNB's built-in schema, and on the same data as a general graph under other
 * names.
 */
record RenamedRace(Workload workload, CsvGraph files, Plan plan, Report report, Verdict verdict) {
  private static final int WORST = 10;

  /** A text that takes longer has its loops compiled while it runs, so it is not warmed. */
  private static final double SLOW_SECONDS = 0.5;

  private static final Pattern PERSON_ID = Pattern.compile("(?<=:Person \\{id: )\\d+");

  /** What a user would declare for these questions, in the syntax of both engines. */
  private static final List<String> INDEXES =
      Stream.of(
              "CREATE CONSTRAINT FOR (n:Person) REQUIRE n.id IS UNIQUE",
              "CREATE INDEX FOR (n:Tag) ON (n.name)",
              "CREATE INDEX FOR (n:TagClass) ON (n.name)",
              "CREATE INDEX FOR (n:Country) ON (n.name)",
              "CREATE INDEX FOR (n:City) ON (n.name)")
          .map(Renaming::ofText)
          .toList();

  void run(List<Question> questions, boolean besideNeo4j) throws IOException {
    long empty = MemorySection.bytesInUse();
    try (Kith builtIn = workload.load()) {
      long one = MemorySection.bytesInUse();
      try (Kith general = loadGeneral()) {
        long both = MemorySection.bytesInUse();
        report.table("Memory, with indexes", "Built in MB", "General MB", "General over built in");
        report.ratio(
            "By its metrics",
            1e-6,
            builtIn.metrics().memoryBytes(),
            general.metrics().memoryBytes());
        report.ratio("In use in the JVM", 1e-6, one - empty, both - one);
        List<Trial> trials = checked(questions, builtIn, general);
        race(trials);

        if (besideNeo4j) {
          askNeo4j(trials);
        }
      }
    }
  }

  private Kith loadGeneral() {
    Kith db = Kith.builder().threads(workload.threads()).load(GraphFiles.in(files.folder()));
    INDEXES.forEach(db::execute);
    return db;
  }

  /** Runs each question once on both graphs, and leaves out those that fail. */
  private List<Trial> checked(List<Question> questions, Kith builtIn, Kith general) {
    List<Long> persons =
        builtIn.query(
            Cypher.of("MATCH (p:Person) WHERE (p)-[:KNOWS]-() RETURN p.id AS id ORDER BY id")
                .as(Long.class));
    List<Trial> trials = new ArrayList<>();
    for (Question question : questions) {
      String text = withKnownPersons(question.cypher(), persons);
      try {
        Trial trial =
            new Trial(
                question.name(),
                new Side(builtIn, Cypher.of(text), plan.cap()),
                new Side(general, Cypher.prepare(Renaming.ofText(text)), plan.cap()));
        trial.sides().forEach(Side::run);
        trials.add(trial);
      } catch (RuntimeException e) {
        verdict.failed(question.name(), e);
      }
    }
    return trials;
  }

  /** The questions name persons of SF1. In other data, one that has friends stands in for each. */
  private static String withKnownPersons(String text, List<Long> persons) {
    return PERSON_ID
        .matcher(text)
        .replaceAll(
            found -> {
              long id = Long.parseLong(found.group());
              return Long.toString(
                  persons.contains(id) ? id : persons.get((int) (id % persons.size())));
            });
  }

  private void race(List<Trial> trials) throws IOException {
    plan.warm(
        trials.stream()
            .flatMap(trial -> trial.sides().stream())
            .filter(side -> side.seconds < SLOW_SECONDS)
            .<Runnable>map(side -> side::run)
            .toList(),
        report);
    report.table("Question", "Built in ms", "General ms", "General over built in", "Rows", "Equal");
    Map<String, double[]> times = new LinkedHashMap<>();
    int equal = 0;
    for (Trial trial : trials) {
      double[] pair = trial.time(plan.watch());
      boolean same =
          !trial.stopped() && verdict.same(trial.name, trial.general.rows, trial.builtIn.rows);
      equal += same ? 1 : 0;
      times.put(trial.name, pair);
      report.row(
          trial.name,
          pair[0] * 1e3,
          pair[1] * 1e3,
          Report.times(pair[1] / pair[0]),
          trial.builtIn.rows.size(),
          trial.stopped() ? "stopped" : same ? "yes" : "**no**");
    }
    report.summary("Geometric mean of " + times.size(), 1e3, times);
    report.note(
        "%d of %d questions give equal rows. %d were stopped at the cap, which counts as their time."
            .formatted(equal, trials.size(), trials.stream().filter(Trial::stopped).count()));
    report.table("The worst", "Built in ms", "General ms", "General over built in");
    List<Trial> worst =
        trials.stream()
            .sorted(
                Comparator.comparingDouble(
                    trial -> times.get(trial.name)[0] / times.get(trial.name)[1]))
            .limit(WORST)
            .toList();
    worst.forEach(trial -> report.ratio(trial.name, 1e3, times.get(trial.name)));
    report.attach(
        "-plans.txt",
        worst.stream()
            .map(
                trial ->
                    "%s, built in:%n%s%s, general:%n%s%n"
                        .formatted(
                            trial.name,
                            trial.builtIn.profile(),
                            trial.name,
                            trial.general.profile()))
            .collect(Collectors.joining()));
  }

  private void askNeo4j(List<Trial> trials) throws IOException {
    Path home =
        Folders.derived(
            "neo4j-renamed",
            files.folder(),
            draft -> {
              files.importIntoNeo4j(draft, workload.threads());
              try (Neo4jStore store = new Neo4jStore(draft)) {
                store.execute(INDEXES);
                store.execute(List.of("CALL db.awaitIndexes(1200)"));
              }
            });
    int equal = 0;
    List<String> unchecked = new ArrayList<>();
    try (Neo4jStore peer = new Neo4jStore(home)) {
      for (Trial trial : trials) {
        try {
          Optional<List<List<Object>>> theirs =
              trial.general.stopped
                  ? Optional.empty()
                  : peer.rowsOrAbandon(trial.general.cypher.toString(), plan.cap());
          if (theirs.isEmpty()) {
            unchecked.add(trial.name);
          } else if (verdict.same(trial.name + " beside Neo4j", trial.general.rows, theirs.get())) {
            equal++;
          }
        } catch (RuntimeException e) {
          verdict.failed(trial.name + " on Neo4j", e);
        }
      }
    }
    report.note(
        "%d of %d questions give Neo4j's rows. Stopped at the cap, and so not checked: %s."
            .formatted(
                equal, trials.size(), unchecked.isEmpty() ? "none" : String.join(", ", unchecked)));
  }

  private record Trial(String name, Side builtIn, Side general) {
    List<Side> sides() {
      return List.of(builtIn, general);
    }

    boolean stopped() {
      return builtIn.stopped || general.stopped;
    }

    double[] time(Stopwatch watch) {
      List<Side> running = sides().stream().filter(side -> !side.stopped).toList();
      double[] seconds =
          watch.time(running.stream().<Supplier<Object>>map(side -> side::run).toList());
      return sides().stream()
          .mapToDouble(
              side -> side.stopped ? side.cap.toMillis() / 1e3 : seconds[running.indexOf(side)])
          .toArray();
    }
  }

  /**
   * A text on one graph, with the rows and the time of its last run. Once stopped at the cap, it
   * runs no more.
   */
  private static final class Side {
    private final Kith db;
    private final Cypher cypher;
    private final Duration cap;
    private List<? extends List<?>> rows = List.of();
    private double seconds;
    private boolean stopped;

    Side(Kith db, Cypher cypher, Duration cap) {
      this.db = db;
      this.cypher = cypher;
      this.cap = cap;
    }

    /** The text and its plan, with each step's rows and time unless it was stopped. */
    String profile() {
      StringBuilder text = new StringBuilder(cypher + "\n");
      for (CypherResult.Step step :
          db.execute((stopped ? "EXPLAIN " : "PROFILE ") + cypher).plan()) {
        text.append(
            "%9d rows %9s ms  %s%s %s%n"
                .formatted(
                    step.rows(),
                    Report.figure(step.nanos() / 1e6),
                    "  ".repeat(step.depth()),
                    step.operator(),
                    step.details()));
      }
      return text.toString();
    }

    Object run() {
      long start = System.nanoTime();
      try {
        if (!stopped) {
          rows = db.execute(cypher, cap).rows();
        }
      } catch (QueryAbortedException e) {
        if (e.reason() != QueryAbortedException.Reason.TIMEOUT) {
          throw e;
        }
        stopped = true;
      }
      seconds = Stopwatch.secondsSince(start);
      return rows;
    }
  }
}
