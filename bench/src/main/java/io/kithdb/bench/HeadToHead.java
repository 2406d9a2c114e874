package io.kithdb.bench;

import static java.util.Objects.requireNonNull;

import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.section.AlgorithmRaceOptions;
import io.kithdb.bench.section.AlgorithmsSection;
import io.kithdb.bench.section.ApplicationsSection;
import io.kithdb.bench.section.BiSection;
import io.kithdb.bench.section.BoltSection;
import io.kithdb.bench.section.ColdSection;
import io.kithdb.bench.section.CommandsSection;
import io.kithdb.bench.section.CypherSection;
import io.kithdb.bench.section.DownloadsSection;
import io.kithdb.bench.section.EngineSection;
import io.kithdb.bench.section.GraphOptions;
import io.kithdb.bench.section.GraphsSection;
import io.kithdb.bench.section.InteractiveSection;
import io.kithdb.bench.section.LiveSection;
import io.kithdb.bench.section.MemorySection;
import io.kithdb.bench.section.MixSection;
import io.kithdb.bench.section.Question;
import io.kithdb.bench.section.QuestionsSection;
import io.kithdb.bench.section.RandomSection;
import io.kithdb.bench.section.ReleaseSection;
import io.kithdb.bench.section.ScaleSection;
import io.kithdb.bench.section.ScriptsSection;
import io.kithdb.bench.section.SearchSection;
import io.kithdb.bench.section.SkewSection;
import io.kithdb.bench.section.UpkeepSection;
import io.kithdb.bench.section.WritesSection;
import io.kithdb.snb.workload.texts.LdbcTexts;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs one section of the comparison, and writes its tables and chart. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    footerHeading = "%nSections, and their parts:%n")
public final class HeadToHead implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "SECTION", description = "One of those below.")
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
      description = "Default: the data set's parameters folder, or else drawn by the seed.")
  private @Nullable Path interactiveParameters;

  @Option(
      names = "--cypher",
      description = "A folder of texts under LDBC's names. Default: those of the tests.")
  private Path cypherTexts = Folders.root().resolve("src/test/resources/cypher-reads");

  @Option(
      names = "--lsqb",
      description =
          "A data set with batches for LSQB. Default: generated, at a tenth of the scale.")
  private @Nullable Path lsqbData;

  @Option(
      names = "--questions",
      description =
          "A folder of .txt files with further questions, in the form of the project's own.")
  private @Nullable Path furtherQuestions;

  @Option(
      names = "--cap",
      description =
          "The seconds after which a question, or a peer's pass over a text, stops. Default: 4.")
  private double cap = 4;

  @Option(
      names = "--warm",
      description =
          "The seconds after which a section begins no new round of warming, even if the JIT is still busy. Default: 30.")
  private double warming = 30;

  @Option(names = "--queries", description = "How many random queries or scripts. Default: 10000.")
  private int queries = 10_000;

  @Option(
      names = "--seed",
      description =
          "Of the parameters that are drawn, or the first random query or script. Default: 1.")
  private long seed = 1;

  @Option(names = "--scale", description = "Of generated data. Default: 1.")
  private double scale = 1;

  @Option(
      names = "--times",
      split = ",",
      paramLabel = "N",
      description = "The sizes of the graphs of scale, as multiples of --scale. Default: 1,10.")
  private List<Double> times = List.of(1.0, 10.0);

  @Option(names = "--threads", description = "For every engine. Default: 2.")
  private int threads = 2;

  @Option(
      names = "--parts",
      split = ",",
      paramLabel = "PART",
      description = "The parts of the section to run. Default: all.")
  private List<String> parts = List.of();

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description =
          "The queries, questions or shapes to time, e.g. 'bi-(3|12)', 'anti-.*' or likes.")
  private Pattern only = Pattern.compile(".*");

  @Option(
      names = "--seconds",
      description =
          "How long to time each query. Default: 0.5, and 0.15 in release, applications and graphs.")
  private @Nullable Double seconds;

  @Option(
      names = "--rows",
      description =
          "The most parameter rows of a BI or IC query that are timed. As many others warm it. Default: 30.")
  private int rows = Workload.ROWS;

  @Option(
      names = "--rounds",
      description =
          "Of each load or replay, and the fewest passes over a query's rows. Default: 3.")
  private int rounds = 3;

  @Option(
      names = "--size",
      description =
          "The longest list in skew, the rows of writes and the inserts of upkeep and search; a hundredth of it are the inserts of interactive, a 250th the measured updates of mix, and a tenth those of commands, and a 40th those of scale. Default: 1000000.")
  private int size = 1_000_000;

  @Option(
      names = "--output",
      description = "Where tables and charts go. Default: bench/target/report.")
  private Path output = Folders.kept("report");

  @Mixin private GraphOptions graphOptions = new GraphOptions();

  @Mixin private AlgorithmRaceOptions algorithmOptions = new AlgorithmRaceOptions();

  public static void main(String[] args) {
    CommandLine command =
        new CommandLine(new HeadToHead()).setCaseInsensitiveEnumValuesAllowed(true);
    command
        .getCommandSpec()
        .usageMessage()
        .footer(
            Stream.of(Section.values())
                .map(
                    each ->
                        "  %-12s %s"
                            .formatted(each.label(), String.join(", ", each.parts))
                            .stripTrailing())
                .toArray(String[]::new));
    System.exit(command.execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Plan plan = plan();
    try (Report report = new Report(output, section.label())) {
      switch (section) {
        case BI -> new BiSection(bi(), plan, report).run();
        case COLD -> new ColdSection(bi(), plan, report).run();
        case INTERACTIVE -> new InteractiveSection(interactive(), plan, report).run();
        case MIX -> new MixSection(interactive(), plan, report).run();
        case RELEASE -> new ReleaseSection(bi(), LdbcTexts.in(cypherTexts), plan, report).run();
        case COMMANDS -> new CommandsSection(bi(), this::interactive, plan, report).run();
        case ENGINE -> new EngineSection(bi(), plan, report).run();
        case LIVE -> new LiveSection(bi(), interactive(), plan, report).run();
        case SKEW -> new SkewSection(plan, report).run();
        case SEARCH -> new SearchSection(bi(), plan, report).run();
        case UPKEEP -> new UpkeepSection(bi(), plan, report).run();
        case APPLICATIONS -> new ApplicationsSection(bi(), plan, report).run();
        case CYPHER ->
            new CypherSection(
                    this::bi,
                    () -> workload(lsqbData, null, scale / 10),
                    LdbcTexts.in(cypherTexts),
                    plan,
                    report)
                .run();
        case QUESTIONS -> {
          Map<String, List<Question>> sets =
              questions(plan, plan.wantsAny("own"), plan.wantsAny("further"));
          if (sets.isEmpty()) {
            throw new ParameterException(
                requireNonNull(spec).commandLine(),
                "--parts, --only and --questions choose no question");
          }
          return new QuestionsSection(bi(), plan, report).run(sets) ? 0 : 1;
        }
        case GRAPHS -> {
          List<Question> all =
              questions(plan, true, true).values().stream().flatMap(List::stream).toList();
          return new GraphsSection(this::bi, graphOptions, threads, plan, report).run(all) ? 0 : 1;
        }

        case RANDOM -> {
          return new RandomSection(threads, report).run(seed, queries) ? 0 : 1;
        }
        case SCRIPTS -> {
          return new ScriptsSection(threads, report).run(seed, queries) ? 0 : 1;
        }
        case WRITES -> {
          return new WritesSection(threads, plan, report).run() ? 0 : 1;
        }

        case BOLT -> {
          return new BoltSection(bi(), LdbcTexts.in(cypherTexts), plan, report).run() ? 0 : 1;
        }

        case DOWNLOADS -> new DownloadsSection(bi(), plan, report).run();
        case ALGORITHMS -> {
          return new AlgorithmsSection(algorithmOptions, threads, plan, report).run() ? 0 : 1;
        }

        case MEMORY -> new MemorySection(bi(), report).run();
        default ->
            new ScaleSection(
                    times.stream().map(each -> workload(null, null, each * scale)).toList(),
                    plan,
                    report)
                .run();
      }
    }
    return 0;
  }

  private Plan plan() {
    CommandLine command = requireNonNull(spec).commandLine();
    if (!section.parts.containsAll(parts)) {
      throw new ParameterException(
          command, "the parts of " + section.label() + " are " + section.parts + ", not " + parts);
    }
    if (rows < 1 || rounds < 1 || size < 10_000) {
      throw new ParameterException(
          command, "--rows and --rounds must be at least 1, and --size at least 10000");
    }
    if (section == Section.BOLT && !command.getParseResult().hasMatchedOption("--cypher")) {
      throw new ParameterException(
          command,
          "bolt needs --cypher with LDBC's texts, since those of the tests leave out labels that Neo4j needs");
    }

    if (cap < 0.001) {
      throw new ParameterException(command, "--cap must be at least 0.001");
    }
    boolean brief =
        section == Section.RELEASE || section == Section.APPLICATIONS || section == Section.GRAPHS;
    double each = seconds != null ? seconds : brief ? 0.15 : 0.5;
    return new Plan(
        parts.isEmpty() ? section.parts : parts,
        only,
        each,
        rounds,
        size,
        Duration.ofMillis((long) (cap * 1e3)),
        warming);
  }

  /** The chosen questions of each set. They are read before any data is loaded. */
  private Map<String, List<Question>> questions(Plan plan, boolean own, boolean further)
      throws IOException {
    CommandLine command = requireNonNull(spec).commandLine();
    Map<String, List<Question>> sets = new LinkedHashMap<>();
    if (own) {
      sets.put("Question", Question.own());
    }
    if (further && furtherQuestions != null) {
      try {
        sets.put("Further question", Question.in(furtherQuestions));
      } catch (IllegalArgumentException e) {
        throw new ParameterException(command, e.getMessage(), e);
      }
    }
    sets.replaceAll(
        (set, all) -> all.stream().filter(question -> plan.picks(question.name())).toList());
    sets.values().removeIf(List::isEmpty);

    return sets;
  }

  private Workload bi() {
    return workload(biData, biParameters, scale);
  }

  private Workload interactive() {
    return workload(interactiveData, interactiveParameters, scale / 10);
  }

  private Workload workload(@Nullable Path data, @Nullable Path parameters, double generated) {
    Workload found = Workload.of(data, parameters, generated, threads);
    return new Workload(found.data(), found.parameters(), threads, rows, seed);
  }

  private enum Section {
    BI("official", "drawn", "load", "batch"),
    COLD("first", "days"),
    INTERACTIVE("is", "ic", "commits"),
    MIX("memory", "durable", "whole"),
    RELEASE(
        "bi",
        "drawn",
        "drafts",
        "is",
        "ic",
        "ic-texts",
        "load",
        "batch",
        "open",
        "inserts",
        "memory"),
    COMMANDS("mix", "stats", "batches", "question"),
    ENGINE("open", "threads", "clients"),
    LIVE("inserts", "beside", "grown"),
    SKEW("single", "cascade"),
    UPKEEP,
    SEARCH("words", "commits"),
    APPLICATIONS("changes", "pages"),
    CYPHER("own", "rewritten", "duckdb", "ladybug", "neo4j"),
    QUESTIONS("own", "further"),
    GRAPHS("routes", "snb", "import", "export"),
    ALGORITHMS("own", "networkit", "gds"),
    RANDOM,
    SCRIPTS,
    WRITES("bulk", "small", "durable", "scaling"),
    BOLT("short", "stream", "complex"),

    DOWNLOADS("parquet", "archives", "export"),
    MEMORY,
    SCALE;

    private final List<String> parts;

    Section(String... parts) {
      this.parts = List.of(parts);
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
