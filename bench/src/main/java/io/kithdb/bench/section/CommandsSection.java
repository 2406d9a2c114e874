package io.kithdb.bench.section;

import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Processes;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.release.BuildLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The command line of this build beside the released one's. Each figure is of new processes, which
 * take turns. A gain above 1 is an improvement.
 *
 * @param small the data that is stored for one small question
 */
public record CommandsSection(
    Workload workload, Supplier<Workload> small, Plan plan, Report report) {
  private static final int MIX_ROWS = 500;

  /** The option --size over this many updates warm the mix, and as many again are measured. */
  private static final int SIZE_FOR_EACH_UPDATE = 10;

  private static final int QUESTIONS_IN_ROUND = 5;
  private static final String QUESTION =
      "MATCH (p:Person)-[:KNOWS]-() RETURN p.id, p.firstName, count(*) AS friends ORDER BY friends DESC, p.id LIMIT 3";

  public void run() throws IOException {
    report.note("The release is commit " + BuildLoader.releasedCommit().substring(0, 7) + ".");
    List<Path> roots = List.of(Folders.root(), BuildLoader.releasedRoot());
    report.table("Median of " + plan.rounds() + " rounds", "This build", "Release", "Gain");
    if (plan.wantsAny("mix")) {
      Path parameters = workload.withRows(MIX_ROWS).drawn().parameters();
      report.ratio(
          "An operation of the mix, µs",
          1e6,
          alternate(plan.rounds(), roots, root -> 1 / mix(root, parameters)));
    }
    if (plan.wantsAny("stats", "batches")) {
      stats(roots);
    }
    if (plan.wantsAny("question")) {
      question(roots);
    }
  }

  /** The operations a second. Both JVMs have their default flags, as an application's would. */
  private double mix(Path root, Path parameters) {
    int updates = plan.size() / SIZE_FOR_EACH_UPDATE;
    try (Folders.Scratch scratch = Folders.scratch()) {
      Processes.run(
          Processes.java(),
          "-jar",
          root.resolve("target/kithdb-cli.jar"),
          "run",
          workload.data(),
          "--workload=interactive",
          "--parameters=" + parameters,
          "--threads=" + workload.threads(),
          "--clients=" + workload.threads(),
          "--warmup=" + updates,
          "--max-updates=" + updates,
          "--output=" + scratch.path());
      List<List<String>> summary =
          Files.readAllLines(scratch.resolve("summary.csv")).stream()
              .map(line -> List.of(line.split("\\|", -1)))
              .toList();
      return Double.parseDouble(summary.get(1).get(summary.get(0).indexOf("throughput")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The batches take what a load with them takes longer than one without. */
  private void stats(List<Path> roots) {
    double[] loaded =
        alternate(plan.rounds(), roots, root -> seconds(root, "stats", workload.data()));
    report.ratio("`stats`, s", 1, loaded);
    if (plan.wantsAny("batches")) {
      double[] grown =
          alternate(
              plan.rounds(),
              roots,
              root -> seconds(root, "stats", workload.data(), "--until=9999-12-31"));
      report.ratio("`stats` after all batches, s", 1, grown);
      report.ratio("Of that, the batches, s", 1, grown[0] - loaded[0], grown[1] - loaded[1]);
    }
  }

  /** Each build opens what it stored itself. */
  private void question(List<Path> roots) throws IOException {
    try (Folders.Scratch scratch = Folders.scratch()) {
      Function<Path, Path> stored = root -> scratch.resolve("build-" + roots.indexOf(root));
      roots.forEach(root -> seconds(root, "import", small.get().data(), stored.apply(root)));
      List<String> answers =
          roots.stream()
              .map(
                  root ->
                      Processes.run(
                          root.resolve("bin/kith"), "cypher", stored.apply(root), QUESTION))
              .toList();
      if (!answers.get(0).equals(answers.get(1))) {
        throw new IllegalStateException("the answers differ: " + answers);
      }
      report.ratio(
          "`cypher`, ms",
          1e3,
          alternate(
              QUESTIONS_IN_ROUND * plan.rounds(),
              roots,
              root -> seconds(root, "cypher", stored.apply(root), QUESTION)));
    }
  }

  private double seconds(Path root, Object... words) {
    Object[] command =
        Stream.of(
                Stream.of(root.resolve("bin/kith")),
                Stream.of(words),
                Stream.of("--threads=" + workload.threads()))
            .flatMap(part -> part)
            .toArray();
    return Stopwatch.secondsOf(() -> Processes.run(command));
  }

  private static double[] alternate(int rounds, List<Path> roots, ToDoubleFunction<Path> measure) {
    return Stopwatch.alternate(
        rounds,
        roots.stream().<DoubleSupplier>map(root -> () -> measure.applyAsDouble(root)).toList());
  }
}
