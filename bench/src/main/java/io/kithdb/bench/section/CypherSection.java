package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.CypherText;
import io.kithdb.bench.data.Rewriting;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.DuckDbPeer;
import io.kithdb.bench.peer.Peer;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.texts.LdbcTexts;
import io.kithdb.testing.cypher.Answers;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cypher texts beside the hand-coded queries, beside themselves written in other ways, and beside
 * DuckDB, LadybugDB and Neo4j. Beside DuckDB and LadybugDB, each engine prepares a text once. In
 * the other parts, every pass over a text's rows prepares and plans the text anew.
 */
public record CypherSection(
    Supplier<Workload> main, Supplier<Workload> lsqb, LdbcTexts folder, Plan plan, Report report) {

  /** KithDB's own time limit for a row, in caps. A text that passes it is reported as failed. */
  private static final int CAPS_FOR_A_ROW = 5;

  public void run() throws IOException {
    boolean allReads = plan.wantsAny("own", "rewritten", "neo4j");
    boolean bi = (allReads || plan.wantsAny("duckdb")) && picksAny("bi-");
    if (bi || (allReads && (picksAny("is-") || picksAny("ic-")))) {
      Workload workload = main.get();
      Map<String, List<Query<?>>> complexReads =
          allReads && picksAny("ic-") ? workload.complexReads() : Map.of();
      try (Kith db = workload.loadWithFirstBatch()) {
        Map<String, List<CypherText>> groups = new LinkedHashMap<>();
        groups.put("BI", CypherText.of(folder, plan.pick(bi ? workload.bi() : Map.of())));
        groups.put(
            "IS", CypherText.of(folder, plan.pick(allReads ? Workload.shortReads(db) : Map.of())));
        groups.put("IC", CypherText.of(folder, plan.pick(complexReads)));
        measure(workload, db, groups);
      }
    }
    List<CypherText> counts =
        CypherText.lsqb(folder).stream().filter(text -> plan.picks(text.name())).toList();
    if (!counts.isEmpty()) {
      Workload workload = lsqb.get();
      try (Kith db = workload.loadWithFirstBatch()) {
        measure(workload, db, new LinkedHashMap<>(Map.of("LSQB", counts)));
      }
    }
  }

  private boolean picksAny(String prefix) {
    return IntStream.rangeClosed(1, 20)
        .boxed()
        .flatMap(number -> Stream.of("", "a", "b").map(variant -> prefix + number + variant))
        .anyMatch(plan::picks);
  }

  private void measure(Workload workload, Kith db, Map<String, List<CypherText>> groups)
      throws IOException {
    groups.replaceAll((group, texts) -> texts.stream().filter(text -> runs(db, text)).toList());
    groups.values().removeIf(List::isEmpty);
    plan.warm(
        groups.values().stream().flatMap(List::stream).map(text -> warming(db, text)).toList(),
        report);
    for (Map.Entry<String, List<CypherText>> group : groups.entrySet()) {
      if (plan.wantsAny("own")) {
        besideHandCoded(db, group.getKey(), group.getValue());
      }
      if (plan.wantsAny("rewritten")) {
        besideRewritten(db, group.getKey(), group.getValue());
      }
      if (plan.wantsAny("duckdb") && group.getKey().equals("BI")) {
        besideDuckDb(workload, db, group.getValue());
      }
      if (plan.wantsAny("duckdb", "ladybug") && group.getKey().equals("LSQB")) {
        try (DuckDbPeer peer = duckDbWithFirstBatch(workload)) {
          new LsqbRace(workload, db, limit(), plan, report).run(peer, group.getValue());
        }
      }
      if (plan.wantsAny("neo4j")) {
        new Neo4jRace(db, own(db), plan, report).run(group.getKey(), workload, group.getValue());
      }
    }
  }

  private Function<CypherText, Object> own(Kith db) {
    return text -> text.pass(db, limit());
  }

  private Duration limit() {
    return plan.cap().multipliedBy(CAPS_FOR_A_ROW);
  }

  /** Each call runs the next row. The text is prepared anew whenever the rows begin again. */
  private Runnable warming(Kith db, CypherText text) {
    Iterator<Cypher> rows =
        Stream.generate(text::prepare)
            .flatMap(prepared -> text.rows().stream().map(prepared::with))
            .iterator();
    return () -> Stopwatch.sink = db.query(rows.next(), limit());
  }

  private static DuckDbPeer duckDbWithFirstBatch(Workload workload) {
    DuckDbPeer peer = new DuckDbPeer(workload);
    peer.sort();
    peer.applyNextBatch();
    return peer;
  }

  private boolean runs(Kith db, CypherText text) {
    try {
      own(db).apply(text.withRows(1));
      return true;
    } catch (KithException e) {
      report.note(
          "**" + text.name() + " fails, and no figure below includes it:** " + e.getMessage());
      return false;
    }
  }

  private void besideHandCoded(Kith db, String group, List<CypherText> texts) {
    report.table(group, "Hand-coded ms", "Cypher ms", "Ratio");
    Map<String, double[]> times = new LinkedHashMap<>();
    for (CypherText text : texts) {
      if (text.builtIns().isEmpty()) {
        report.row(text.name(), "", text.time(plan.watch(), List.of(own(db)))[0] * 1e3);
      } else {
        Function<CypherText, Object> handCoded =
            same -> same.builtIns().stream().map(query -> (Object) db.query(query)).toList();
        times.put(text.name(), text.time(plan.watch(), List.of(handCoded, own(db))));
        report.ratio(text.name(), 1e3, times.get(text.name()));
      }
    }
    report.summary("Geometric mean", 1e3, times);
  }

  private void besideRewritten(Kith db, String group, List<CypherText> texts) {
    report.table(
        group, "As written ms", "Reversed ms", "Reordered ms", "Both ms", "Slowest / fastest");
    for (CypherText text : texts) {
      String reordered = Rewriting.reordered(text.text());
      List<Function<CypherText, Object>> forms = new ArrayList<>();
      for (String form :
          List.of(
              text.text(),
              Rewriting.reversed(text.text()),
              reordered,
              Rewriting.reversed(reordered))) {
        // A path's nodes are listed in the order of its pattern.
        if (!form.contains("nodes(")
            && !firstAnswer(db, text).equals(firstAnswer(db, text.withText(form)))) {
          throw new IllegalStateException(text.name() + " gives other rows as\n" + form);
        }
        forms.add(same -> own(db).apply(same.withText(form)));
      }
      double[] times = text.time(plan.watch(), forms);
      double[] sorted = Arrays.stream(times).sorted().toArray();
      report.row(
          text.name(),
          times[0] * 1e3,
          times[1] * 1e3,
          times[2] * 1e3,
          times[3] * 1e3,
          Report.times(sorted[3] / sorted[0]));
    }
  }

  private List<String> firstAnswer(Kith db, CypherText text) {
    CypherResult result = text.withRows(1).pass(db, limit()).get(0);
    return Answers.lines(result.rows(), false, column -> true);
  }

  private void besideDuckDb(Workload workload, Kith db, List<CypherText> texts) {
    try (DuckDbPeer peer = duckDbWithFirstBatch(workload)) {
      report.table("BI", "Cypher ms", "DuckDB ms", "Ratio");
      Map<String, double[]> times = new LinkedHashMap<>();
      for (CypherText text : texts) {
        peer.chooseFastestForm(text.builtIns());
        Map<Query<?>, List<List<Object>>> answers = new LinkedHashMap<>();
        Function<CypherText, Object> theirs =
            same -> {
              same.builtIns().forEach(query -> answers.put(query, peer.rows(query)));
              return answers;
            };
        Cypher prepared = text.prepare();
        Function<CypherText, Object> ours = same -> same.pass(db, prepared, limit());
        // This pass plans the text.
        Stopwatch.sink = ours.apply(text);
        times.put(text.name(), text.time(plan.watch(), List.of(ours, theirs)));
        answers.forEach(
            (query, rows) ->
                Peer.requireSame(query, QueryType.rows(db.query(folder.standInFor(query))), rows));
        report.ratio(text.name(), 1e3, times.get(text.name()));
      }
      report.summary("Geometric mean", 1e3, times);
    }
  }
}
