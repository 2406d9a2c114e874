package io.kithdb;

import io.kithdb.bulk.export.AdminFiles;
import io.kithdb.bulk.export.GraphMlFile;
import io.kithdb.engine.catalog.Extensions;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.exec.Pool;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.graph.KithException;
import io.kithdb.persist.DatabaseFolder;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.export.Exporter;
import io.kithdb.snb.files.export.FileFormat;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriteQuota;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Moves whole graphs and their updates between a database and files. */
final class Transfers {
  private final Store store;
  private final Pool pool;
  private final Disk disk;
  private final boolean lenient;
  private final LoadListener listener;
  private final InputOptions inputOptions;

  Transfers(KithBuilder options, Store store, Pool pool) {
    this.store = store;
    this.pool = pool;
    this.disk = options.disk();
    this.lenient = options.isLenient();
    this.listener = options.listener();
    this.inputOptions = options.inputOptions();
  }

  static void requireSnb(Version version) {
    if (!hasSnb(version)) {
      throw new IllegalStateException("this needs SNB's schema, which the database does not have");
    }
  }

  Replay replay(Kith db, Path data) {
    requireSnb(store.current());
    DataSet updates =
        new DatabaseFolder(disk, data).exists()
            ? DataSet.of(Set.of(), List.of(), FormatOptions.NONE)
            : DataSet.findUpdates(data, inputOptions);
    return replay(db, updates, new LoadReport(listener, updates, lenient));
  }

  Replay replay(Kith db, DataSet data, LoadReport report) {
    if (!hasSnb(store.current())) {
      throw new KithException(
          "batches and update streams need SNB's schema, which the database does not have", null);
    }
    return new Replay(db, store, pool.uninterruptible(), data, report);
  }

  void save(Path database) {
    withSnapshot(new DatabaseFolder(disk, database)::save);
  }

  void export(Path folder, GraphFormat format) {
    withSnapshot(version -> export(version, folder, format));
  }

  /** Writes SNB's files if the graph has that schema, and otherwise the files of any graph. */
  void exportInOwnLayout(Path folder, boolean isParquet) {
    withSnapshot(
        version -> {
          if (hasSnb(version)) {
            NewFolder.fill(
                disk, folder, NewFolder.SNAPSHOT, staged -> writeSnb(version, staged, isParquet));
          } else {
            export(version, folder, isParquet ? GraphFormat.PARQUET : GraphFormat.NEO4J_CSV);
          }
        });
  }

  private void export(Version version, Path folder, GraphFormat format) {
    if (format == GraphFormat.GRAPHML) {
      NewFolder.fill(
          disk,
          folder,
          GraphMlFile.NAME,
          staged -> GraphMlFile.write(graphOf(version), disk, staged));
    } else {
      NewFolder.fill(
          disk,
          folder,
          AdminFiles.ARGUMENTS,
          staged ->
              new AdminFiles(disk, staged, format == GraphFormat.PARQUET)
                  .write(graphOf(version), true));
    }
  }

  private void writeSnb(Version version, Path folder, boolean isParquet) throws IOException {
    if (version.dynamic().schema().isExtended()) {
      new AdminFiles(disk, folder.resolve(AdminFiles.ADDITIONS), false)
          .write(graphOf(version), false);
    }
    Exporter.export(version, disk, folder, isParquet ? FileFormat.PARQUET : FileFormat.CSV);
  }

  private StoredGraph graphOf(Version version) {
    return StoredGraph.of(
        GraphView.of(version, pool.uninterruptible(), Transfers.class, null, Extensions.NONE),
        false);
  }

  /** Keeps writers from filling the heap with copies of the pages that a long job holds on to. */
  private void withSnapshot(Consumer<Version> job) {
    WriteQuota quota = store.limitWrites(0, false);
    try (quota) {
      job.accept(store.current());
    }
  }

  private static boolean hasSnb(Version version) {
    return !version.schema().tables().isEmpty();
  }
}
