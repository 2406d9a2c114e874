package io.kithdb.bench;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one section of the comparison, and writes its tables and chart. */
@Command(name = "bench/run", mixinStandardHelpOptions = true)
public final class HeadToHead implements Callable<Integer> {
  @Parameters(
      paramLabel = "SECTION",
      description = "bi, interactive, engine, live, memory or scale")
  private Section section = Section.BI;

  @Option(
      names = "--bi",
      description = "A composite-merged-fk data set with batches. Default: generated.")
  private @Nullable Path biData;

  @Option(names = "--bi-parameters", description = "Default: the data set's parameters folder.")
  private @Nullable Path biParameters;

  @Option(
      names = "--interactive",
      description = "A data set with updates. Default: generated, at a tenth of the scale.")
  private @Nullable Path interactiveData;

  @Option(
      names = "--interactive-parameters",
      description = "Default: the data set's parameters folder.")
  private @Nullable Path interactiveParameters;

  @Option(names = "--scale", description = "Of generated data. Default: 1.")
  private double scale = 1;

  @Option(names = "--threads", description = "For every engine. Default: 2.")
  private int threads = 2;

  @Option(names = "--seconds", description = "How long to time each query. Default: 0.5.")
  private double seconds = 0.5;

  @Option(
      names = "--output",
      description = "Where tables and charts go. Default: bench/target/report.")
  private Path output = Workload.generatedData().resolveSibling("report");

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new HeadToHead()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Stopwatch watch = new Stopwatch(seconds);
    try (Report report = new Report(output, section.name().toLowerCase(Locale.ROOT))) {
      switch (section) {
        case BI -> new BiSection(bi(), watch, report).run();
        case INTERACTIVE -> new InteractiveSection(interactive(), watch, report).run();
        case ENGINE -> new EngineSection(bi(), watch, report).run();
        case LIVE -> new LiveSection(bi(), interactive(), watch, report).run();
        case MEMORY -> SizeSection.memory(bi(), report);
        default ->
            SizeSection.scale(
                Workload.of(null, null, scale, threads),
                Workload.of(null, null, 10 * scale, threads),
                watch,
                report);
      }
    }
    return 0;
  }

  private Workload bi() {
    return Workload.of(biData, biParameters, scale, threads);
  }

  private Workload interactive() {
    return Workload.of(interactiveData, interactiveParameters, scale / 10, threads);
  }

  private enum Section {
    BI,
    INTERACTIVE,
    ENGINE,
    LIVE,
    MEMORY,
    SCALE
  }
}
