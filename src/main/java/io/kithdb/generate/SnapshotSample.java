package io.kithdb.generate;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.snb.workload.draw.ParameterDraw;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * The part of the snapshot that parameters are drawn from: all persons and friendships, but only
 * the forums of some hundreds of persons, so that its size does not grow with the messages.
 */
final class SnapshotSample implements AutoCloseable {
  private static final int FORUM_OWNERS = 700;
  static final int UPDATES_A_COMMIT = 1 << 16;

  private final Kith database = Kith.empty();

  /** Whether it has the forums of one of so many persons. */
  static boolean takesForumsOf(int person, int persons) {
    return person % (1 + persons / FORUM_OWNERS) == 0;
  }

  void addAll(List<Update> inserts) {
    for (int from = 0; from < inserts.size(); from += UPDATES_A_COMMIT) {
      database.applyAll(inserts.subList(from, Math.min(inserts.size(), from + UPDATES_A_COMMIT)));
    }
  }

  void writeParameters(Disk disk, Path folder, long seed) throws IOException {
    // The draw goes by rows, whose order would otherwise depend on when upkeep happened to run.
    database.compact();
    List<String> variants = Catalog.PARAMETER_FILES;
    List<List<Query<?>>> rows =
        database.query(
            graph -> {
              ParameterDraw draw = new ParameterDraw(graph, seed);
              return variants.stream().map(name -> draw.draw(name, Catalog.BI_ROWS_A_DAY)).toList();
            });
    for (int i = 0; i < variants.size(); i++) {
      ParameterFile.write(disk, folder, variants.get(i), rows.get(i));
    }
  }

  @Override
  public void close() {
    database.close();
  }
}
