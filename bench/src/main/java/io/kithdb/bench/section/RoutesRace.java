package io.kithdb.bench.section;

import io.kithdb.GraphFiles;
import io.kithdb.GraphFormat;
import io.kithdb.Kith;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.peer.GremlinLoader;
import io.kithdb.bench.peer.Neo4jAdmin;
import io.kithdb.bench.peer.Neo4jStore;
import io.kithdb.cypher.Cypher;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The air-routes graph in KithDB and in Neo4j, neither of which has an index. */
record RoutesRace(Path folder, int threads, Plan plan, Report report, Verdict verdict) {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final List<String> COUNTS =
      List.of(
          "MATCH (n) RETURN count(n), sum(size(keys(n)))",
          "MATCH ()-[r]->() RETURN count(r), sum(size(keys(r)))");

  void run() throws IOException {
    Path nodes = folder.resolve("air-routes-latest-nodes.csv");
    Path edges = folder.resolve("air-routes-latest-edges.csv");
    try (Kith db =
            Kith.builder()
                .threads(threads)
                .load(GraphFiles.none().nodes(nodes).relationships(edges));
        Folders.Scratch scratch = Folders.scratch()) {
      if (plan.wantsAny("routes")) {
        try (Neo4jStore peer = new Neo4jStore(scratch.resolve("loaded"))) {
          GremlinLoader.load(peer, nodes, edges);
          race(db, peer);
        }
      }
      if (plan.wantsAny("export")) {
        db.export(scratch.resolve("export"), GraphFormat.NEO4J_CSV);
        Neo4jAdmin.importFiles(scratch.resolve("export"), scratch.resolve("imported"));
        try (Neo4jStore peer = new Neo4jStore(scratch.resolve("imported"))) {
          compareCounts(db, peer);
        }
      }
    }
  }

  private void race(Kith db, Neo4jStore peer) {
    Map<String, List<Supplier<Object>>> agreed = new LinkedHashMap<>();
    Map<String, Integer> sizes = new HashMap<>();
    List<Question> questions =
        Question.routes().stream().filter(question -> plan.picks(question.name())).toList();
    for (Question question : questions) {
      String text = question.cypher();
      try {
        Cypher own = Cypher.prepare(text);
        List<List<Object>> expected = peer.convertedRows(text, Map.of(), LIMIT);
        if (verdict.same(question.name(), db.execute(own, LIMIT).rows(), expected)) {
          agreed.put(
              question.name(),
              List.of(
                  () -> db.execute(own).rows(), () -> peer.rows(text, Map.of(), Duration.ZERO)));
          sizes.put(question.name(), expected.size());
        }
      } catch (RuntimeException e) {
        verdict.failed(question.name(), e);
      }
    }
    report.note("%d of %d questions give Neo4j's rows.".formatted(agreed.size(), questions.size()));
    plan.warm(
        agreed.values().stream().flatMap(List::stream).<Runnable>map(run -> run::get).toList(),
        report);
    report.table("Air routes", "KithDB ms", "Neo4j ms", "Ratio", "Rows");
    Map<String, double[]> times = new LinkedHashMap<>();
    agreed.forEach(
        (name, runs) -> {
          double[] pair = plan.watch().time(runs);
          times.put(name, pair);
          report.row(
              name, pair[0] * 1e3, pair[1] * 1e3, Report.times(pair[1] / pair[0]), sizes.get(name));
        });
    report.summary("Geometric mean of " + times.size(), 1e3, times);
  }

  private void compareCounts(Kith db, Neo4jStore peer) {
    List<Object> own =
        COUNTS.stream().<Object>flatMap(text -> db.execute(text).rows().get(0).stream()).toList();
    List<Object> theirs =
        COUNTS.stream()
            .flatMap(text -> peer.convertedRows(text, Map.of(), LIMIT).get(0).stream())
            .toList();
    report.table("Export", "Nodes", "Their properties", "Relationships", "Their properties");
    report.row(Stream.concat(Stream.of("KithDB"), own.stream()).toArray());
    report.row(Stream.concat(Stream.of("Neo4j, from KithDB's export"), theirs.stream()).toArray());
    verdict.same("export", List.of(own), List.of(theirs));
  }
}
