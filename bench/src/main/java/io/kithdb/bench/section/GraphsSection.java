package io.kithdb.bench.section;

import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.peer.CsvGraph;
import io.kithdb.bench.peer.LdbcModel;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** Graphs without a schema: their rows, their speed and memory, their import and their export. */
public record GraphsSection(
    Supplier<Workload> data, GraphOptions options, int threads, Plan plan, Report report) {
  /** Returns false if a text failed, or two engines gave other rows or counts. */
  public boolean run(List<Question> questions) throws IOException {
    Verdict verdict = new Verdict(report);
    if (plan.wantsAny("routes", "export")) {
      if (options.routes == null) {
        report.note("The parts routes and export are left out: they need --routes.");
      } else {
        new RoutesRace(options.routes, threads, plan, report, verdict).run();
      }
    }
    if (plan.wantsAny("snb", "import")) {
      Workload workload = data.get();
      CsvGraph files = LdbcModel.renamedFiles(workload, options.csv);

      if (plan.wantsAny("import")) {
        new ImportRace(files, options, threads, plan, report, verdict).run();
      }

      // This comes last, since it may leave a question running in Neo4j.
      if (plan.wantsAny("snb")) {
        new RenamedRace(workload, files, plan, report, verdict).run(questions, options.neo4j);
      }
    }
    return verdict.allRight();
  }
}
