package io.kithdb.io.find;

import io.kithdb.csv.Names;
import io.kithdb.io.snb.FileKind;
import io.kithdb.io.snb.SourceFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The files of one SNB data set: a snapshot, and the batches or streams that follow it. */
public final class DataSet {
  /** Roughly how much gzip shrinks SNB data. */
  private static final int GZIP_RATIO = 6;

  final Set<FileKind> tables = new HashSet<>();
  final List<SourceFile> snapshot = new ArrayList<>();
  final NavigableMap<LocalDate, List<SourceFile>> batches = new TreeMap<>();
  final List<Path> streams = new ArrayList<>();

  DataSet() {}

  /** Finds the one data set in or around a folder, or says what is there instead. */
  public static DataSet find(Path folder) {
    return new DataSetFinder(folder).find();
  }

  /** The size of the snapshot on disk. */
  public long bytes() {
    return snapshot.stream().mapToLong(SourceFile::bytes).sum();
  }

  /** A heap that is enough to load the snapshot: five eighths of its size as text. */
  public long heapNeeded() {
    long text =
        snapshot.stream()
            .mapToLong(
                file ->
                    file.bytes()
                        * (Names.key(file.path().toString()).endsWith("gz") ? GZIP_RATIO : 1))
            .sum();
    return (32 << 20) + text / 8 * 5;
  }

  public boolean hasUpdates() {
    return !batches.isEmpty() || !streams.isEmpty();
  }

  /** The tables that the snapshot has, if only as an empty folder. */
  public Set<FileKind> tables() {
    return Collections.unmodifiableSet(tables);
  }

  /** The files of each day's inserts and deletes. */
  public NavigableMap<LocalDate, List<SourceFile>> batches() {
    return Collections.unmodifiableNavigableMap(batches);
  }

  public List<Path> streams() {
    return Collections.unmodifiableList(streams);
  }

  /** The snapshot's files of some tables. */
  public List<SourceFile> files(Predicate<FileKind> kinds) {
    return snapshot.stream().filter(file -> kinds.test(file.kind())).toList();
  }
}
