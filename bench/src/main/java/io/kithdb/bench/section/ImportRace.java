package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Processes;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.CsvGraph;
import io.kithdb.bench.peer.LadybugPeer;
import io.kithdb.bench.peer.Neo4jStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Three importers on the same files, each as a new process that leaves a durable database. */
record ImportRace(
    CsvGraph files, GraphOptions options, int threads, Plan plan, Report report, Verdict verdict) {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final List<String> COUNTS =
      List.of("MATCH (n) RETURN count(*)", "MATCH ()-[r]->() RETURN count(*)");

  void run() throws IOException {
    List<Importer> importers = new ArrayList<>();
    importers.add(new Importer("KithDB", this::importIntoKith, this::countInKith));
    importers.add(
        new Importer(
            "neo4j-admin", home -> files.importIntoNeo4j(home, threads), this::countInNeo4j));
    Optional<String> obstacle = options.ladybug == null ? LadybugPeer.install() : Optional.empty();
    obstacle.ifPresentOrElse(
        reason -> report.note("LadybugDB is left out: " + reason + "."),
        () ->
            importers.add(
                new Importer("LadybugDB", this::importIntoLadybug, this::countInLadybug)));
    Map<String, List<Object>> counts = new HashMap<>();
    double[] seconds =
        Stopwatch.alternate(
            plan.rounds(),
            importers.stream()
                .<DoubleSupplier>map(importer -> () -> importer.time(counts))
                .toList());
    report.note(
        "Each time is the median of "
            + plan.rounds()
            + ", from the start of a process to its end. Only LadybugDB keeps an index of the keys.");
    report.table("Import", "Seconds", "Over KithDB's", "Nodes", "Relationships");
    for (int i = 0; i < importers.size(); i++) {
      String name = importers.get(i).name();
      report.row(
          name,
          seconds[i],
          Report.times(seconds[i] / seconds[0]),
          counts.get(name).get(0),
          counts.get(name).get(1));
    }
    counts.forEach(
        (name, theirs) ->
            verdict.same("import beside " + name, List.of(counts.get("KithDB")), List.of(theirs)));
  }

  private void importIntoKith(Path folder) {
    List<Object> words =
        new ArrayList<>(List.of(options.kith, "import", folder, "--threads=" + threads));
    files.parts().forEach(part -> words.add(part.option()));
    Processes.run(words.toArray());
  }

  private void importIntoLadybug(Path folder) throws IOException {
    try (LadybugPeer peer = ladybug(folder)) {
      peer.copy(files);
    }
  }

  private List<Object> countInKith(Path folder) {
    try (Kith db = Kith.builder().openReadOnly(folder)) {
      return counts(text -> db.execute(text).rows());
    }
  }

  private List<Object> countInNeo4j(Path home) {
    try (Neo4jStore peer = new Neo4jStore(home)) {
      return counts(text -> peer.rows(text, Map.of(), LIMIT));
    }
  }

  private List<Object> countInLadybug(Path folder) throws IOException {
    try (LadybugPeer peer = ladybug(folder)) {
      return counts(text -> peer.rowsWithin(text, LIMIT).orElseThrow());
    }
  }

  private LadybugPeer ladybug(Path folder) throws IOException {
    return new LadybugPeer(
        Objects.requireNonNullElse(options.ladybug, LadybugPeer.HOME), folder, threads);
  }

  private static List<Object> counts(Function<String, List<? extends List<?>>> engine) {
    return COUNTS.stream().<Object>map(text -> engine.apply(text).get(0).get(0)).toList();
  }

  /** Counts the nodes and the relationships of the database in a folder. */
  private interface Census {
    List<Object> take(Path folder) throws IOException;
  }

  private record Importer(String name, Folders.Filler filler, Census census) {
    /** The seconds of one import. What the first one made is counted afterwards. */
    double time(Map<String, List<Object>> counts) {
      try (Folders.Scratch scratch = Folders.scratch()) {
        long start = System.nanoTime();
        filler.fill(scratch.path());
        double seconds = Stopwatch.secondsSince(start);
        if (!counts.containsKey(name)) {
          counts.put(name, census.take(scratch.path()));
        }
        return seconds;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
