package io.kithdb.cli;

import io.kithdb.Kith;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.workload.Workload;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.snb.workload.draw.ParameterDraw;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes parameter files for a user's own data. */
@Command(
    name = "parameters",
    description = "Draw parameter files for both workloads, with answers that have rows.")
@SuppressWarnings("NullAway.Init") // picocli sets the annotated fields.
final class ParametersCommand extends DataCommand {
  @Parameters(index = "1", paramLabel = "DIR", description = "A new or empty folder.")
  Path folder;

  @Option(names = "--rows", paramLabel = "N", description = "Rows in each file. Default: 30.")
  int rows = Catalog.BI_ROWS_A_DAY;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed and data give the same files. Default: 1.")
  long seed = 1;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description = "bi or interactive. Default: both.")
  @Nullable Workload workload;

  @Override
  public Integer call() {
    if (rows < 1) {
      throw new IllegalArgumentException("--rows must be at least 1: " + rows);
    }
    if (workload == Workload.INTERACTIVE_V2) {
      throw new IllegalArgumentException(
          "parameters are drawn for bi or interactive; the latter also run with the streams of v2");
    }
    NewFolder.requireEmpty(Disk.local(), folder);
    List<String> variants = workload == null ? Catalog.PARAMETER_FILES : workload.variants();
    Map<String, List<Query<?>>> files;
    try (Kith db = load()) {
      if (until != null) {
        // The draw goes by rows, whose order would otherwise depend on when upkeep happened to run.
        db.compact();
      }
      files = db.query(graph -> draw(graph, variants));
    }
    NewFolder.fill(
        Disk.local(),
        folder,
        ParameterFile.name(variants.get(0)),
        staged -> {
          for (Map.Entry<String, List<Query<?>>> file : files.entrySet()) {
            ParameterFile.write(Disk.local(), staged, file.getKey(), file.getValue());
          }
        });
    err().println("Wrote " + files.size() + " parameter files to " + folder);
    return 0;
  }

  @Override
  String snbUser() {
    return "the command " + spec.name();
  }

  private Map<String, List<Query<?>>> draw(Graph graph, List<String> variants) {
    if (graph.persons().count() == 0) {
      throw new DataException(data.toString(), "found no persons to draw parameters from");
    }
    ParameterDraw draw = new ParameterDraw(graph, seed);
    Map<String, List<Query<?>>> files = new LinkedHashMap<>();
    for (String variant : variants) {
      List<Query<?>> found = draw.answered(variant, rows);
      if (found.size() < rows) {
        err()
            .println(
                ParameterFile.name(variant)
                    + " gets "
                    + found.size()
                    + " of "
                    + rows
                    + " rows: no further values that were tried gave an answer");
        err().flush();
      }
      files.put(variant, found);
    }
    return files;
  }
}
