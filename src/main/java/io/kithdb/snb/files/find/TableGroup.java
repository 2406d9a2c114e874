package io.kithdb.snb.files.find;

import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A folder that is the top of some tables: a snapshot, or the inserts or deletes of one. */
final class TableGroup {
  final Path folder;

  /** The tables that it has, if only as an empty folder. */
  final Set<FileKind> tables = new HashSet<>();

  /** The files that are in no batch. */
  final List<SourceFile> files = new ArrayList<>();

  final Map<BatchPeriod, List<SourceFile>> batches = new TreeMap<>();

  TableGroup(Path folder) {
    this.folder = folder;
  }

  boolean isSnapshot() {
    return !PathNames.isUpdates(folder) && !files.isEmpty();
  }

  /**
   * Whether the files that are in no batch are streams of Interactive v2, such as
   * inserts/Person.parquet. Those below a folder "dynamic" are a batch that has lost its day.
   */
  boolean hasStreams() {
    return PathNames.isUpdates(folder)
        && !files.isEmpty()
        && files.stream()
            .allMatch(
                file ->
                    file.isParquet()
                        && !PathNames.isGroup(folder.relativize(file.path()).getName(0)));
  }

  boolean isInserts() {
    return PathNames.key(folder).equals("inserts");
  }

  /** The folder of the whole data set, with its updates. */
  Path home() {
    return PathNames.isUpdates(folder) || PathNames.key(folder).equals("initialsnapshot")
        ? PathNames.parent(folder)
        : folder;
  }

  /** Whether this holds inserts or deletes, in or beside a snapshot. */
  boolean updates(TableGroup snapshot) {
    return PathNames.isUpdates(folder)
        && (home().equals(snapshot.folder) || home().equals(PathNames.parent(snapshot.folder)));
  }
}
