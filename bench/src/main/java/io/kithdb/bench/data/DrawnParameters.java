package io.kithdb.bench.data;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Folders;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.Values;
import io.kithdb.snb.workload.draw.ParameterDraw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A {@link ParameterDraw} from a data set's snapshot, as a folder of official parameter files. It
 * is kept, so that runs on different builds ask the same; delete it to draw again.
 */
final class DrawnParameters {
  private DrawnParameters() {}

  static Path folder(Workload workload) {
    return Folders.derived(
        "parameters/seed-" + workload.seed() + "-rows-" + rows(workload),
        workload.data(),
        folder -> write(workload, folder));
  }

  private static int rows(Workload workload) {
    return Math.max(Workload.ROWS, workload.rows());
  }

  private static void write(Workload workload, Path folder) throws IOException {
    Map<String, List<Query<?>>> files = new LinkedHashMap<>();
    try (Kith db = workload.load()) {
      db.query(
          graph -> {
            ParameterDraw draw = new ParameterDraw(graph, workload.seed());
            Catalog.BI_VARIANTS.forEach(
                variant ->
                    files.put(
                        "bi-" + variant + ".csv", draw.draw("bi-" + variant, rows(workload))));
            for (int number = 1; number <= Workload.COMPLEX_READS; number++) {
              files.put(
                  "interactive_" + number + "_param.txt",
                  draw.draw("ic-" + number, rows(workload)));
            }
            return files;
          });
      Workload.shortReads(db).forEach((name, rows) -> files.put(name + ".csv", rows));
    }
    for (Map.Entry<String, List<Query<?>>> file : files.entrySet()) {
      List<String> lines = new ArrayList<>();
      lines.add(String.join("|", Workload.components(file.getValue().get(0)).keySet()));
      file.getValue()
          .forEach(
              query ->
                  lines.add(
                      RecordShape.valuesOf(query).stream()
                          .map(Values::text)
                          .collect(Collectors.joining("|"))));
      Files.write(folder.resolve(file.getKey()), lines);
    }
  }
}
