package io.kithdb.bench.section;

import io.kithdb.bench.harness.Folders;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only {@link AlgorithmsSection} reads. */
public final class AlgorithmRaceOptions {
  @Option(names = "--edges", description = "Of the graph in algorithms. Default: 20000000.")
  int edges = 20_000_000;

  @Option(
      names = "--rmat",
      description =
          "Where algorithms keeps its graph and Neo4j's store. Default: bench/target/rmat.")
  Path folder = Folders.kept("rmat");

  @Option(names = "--python", description = "A Python that has NetworKit, for algorithms.")
  @Nullable Path python;

  @Option(
      names = "--gds-limit",
      description = "The seconds after which an algorithm of GDS is stopped. Default: 120.")
  int gdsSeconds = 120;
}
