package io.kithdb.bench.section;

import io.kithdb.bench.harness.Folders;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only {@link GraphsSection} reads. */
public final class GraphOptions {
  @Option(
      names = "--routes",
      description = "The folder of the air-routes graph, for routes and export in graphs.")
  @Nullable Path routes;

  @Option(
      names = "--csv",
      description = "Where graphs keeps a data set's CSV files. Default: bench/target/renamed.")
  Path csv = Folders.kept("renamed");

  @Option(names = "--neo4j", description = "Makes snb in graphs check its rows against Neo4j too.")
  boolean neo4j;

  @Option(
      names = "--ladybug",
      description =
          "A folder where npm has installed @ladybugdb/core, for import in graphs. Default: it is installed below bench/target.")
  @Nullable Path ladybug;

  @Option(
      names = "--kith",
      description = "The launcher that import in graphs times. Default: bin/kith.")
  Path kith = Folders.root().resolve("bin/kith");
}
