package io.kithdb.snb.files.find;

import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.compress.Compression;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import io.kithdb.snb.files.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one SNB data set: a snapshot, and the batches or streams that follow it. Those of an
 * archive lie in a scratch folder until the data set is closed.
 */
public final class DataSet implements AutoCloseable {
  /** Roughly how much compression shrinks SNB data. */
  private static final int COMPRESSION_RATIO = 6;

  private static final int PARQUET_RATIO = 3;

  final List<Path> streams = new ArrayList<>();
  final List<SourceFile> tableStreams = new ArrayList<>();
  private final Set<FileKind> tables = new HashSet<>();
  private final List<SourceFile> snapshot = new ArrayList<>();
  private final NavigableMap<BatchPeriod, List<SourceFile>> batches = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Scratch scratch;
  private final FormatOptions format;

  private DataSet(InputOptions inputOptions) {
    this.scratch = Scratch.open(inputOptions);
    this.format = inputOptions.format();
  }

  /** A snapshot whose files are known. */
  public static DataSet of(Set<FileKind> tables, List<SourceFile> snapshot, FormatOptions format) {
    DataSet data = new DataSet(InputOptions.DEFAULT.withFormat(format));
    data.tables.addAll(tables);
    data.snapshot.addAll(snapshot);
    return data;
  }

  /** Finds the one snapshot in a folder or an archive, or says what is there instead. */
  public static DataSet findSnapshot(Path path, InputOptions inputOptions) {
    return build(inputOptions, data -> new DataSetFinder(path, data.scratch).addSnapshot(data));
  }

  /** Finds a snapshot with its updates, which are in or beside it unless they are named. */
  public static DataSet find(Path path, @Nullable Path updates, InputOptions inputOptions) {
    return build(
        inputOptions,
        data -> {
          DataSetFinder finder = new DataSetFinder(path, data.scratch);
          finder.addSnapshot(data);
          (updates == null ? finder : new DataSetFinder(updates, data.scratch)).addUpdates(data);
        });
  }

  /** Finds the updates of a snapshot, or those in a place that holds nothing else. */
  public static DataSet findUpdates(Path path, InputOptions inputOptions) {
    return build(inputOptions, data -> new DataSetFinder(path, data.scratch).addUpdates(data));
  }

  /** The size of the snapshot on disk. */
  public long bytes() {
    return snapshot.stream().mapToLong(SourceFile::bytes).sum();
  }

  /** A heap that is enough to load the snapshot: five eighths of its size as text. */
  public long heapNeeded() {
    return (32 << 20) + snapshot.stream().mapToLong(DataSet::bytesAsText).sum() / 8 * 5;
  }

  public boolean hasUpdates() {
    return !batches.isEmpty() || !streams.isEmpty() || !tableStreams.isEmpty();
  }

  /** The tables that the snapshot has, if only as an empty folder. */
  public Set<FileKind> tables() {
    return Collections.unmodifiableSet(tables);
  }

  /** The files of each batch's inserts and deletes. */
  public NavigableMap<BatchPeriod, List<SourceFile>> batches() {
    return Collections.unmodifiableNavigableMap(batches);
  }

  /** The streams of Interactive v1, each of which holds inserts of several tables. */
  public List<Path> streams() {
    return Collections.unmodifiableList(streams);
  }

  /** The streams of Interactive v2, each of which holds the inserts or deletes of one table. */
  public List<SourceFile> tableStreams() {
    return Collections.unmodifiableList(tableStreams);
  }

  /** The snapshot's files of some tables. */
  public List<SourceFile> files(Predicate<FileKind> kinds) {
    return snapshot.stream().filter(file -> kinds.test(file.kind())).toList();
  }

  /** The files of a table in the snapshot and in all batches. */
  public List<SourceFile> allFiles(FileKind kind) {
    return Stream.concat(snapshot.stream(), batches.values().stream().flatMap(List::stream))
        .filter(file -> file.kind() == kind)
        .toList();
  }

  /** What is absent, and what is there but will not be read. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** How the user wants files read that leave a choice. */
  public FormatOptions format() {
    return format;
  }

  /** Turns the paths of unpacked files back into the names that the user knows. */
  public Scratch scratch() {
    return scratch;
  }

  @Override
  public void close() {
    scratch.close();
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void addSnapshot(TableGroup section) {
    tables.addAll(section.tables);
    snapshot.addAll(inOneFormat(section.files));
    snapshot.sort(
        Comparator.comparingInt((SourceFile file) -> FileKinds.ALL.indexOf(file.kind()))
            .thenComparing(SourceFile::path));
  }

  /** Refuses a snapshot that lacks a table which it needs, and warns of the other absent ones. */
  void checkTables(Path folder) {
    String missing = absent(tables, FileKind::isRequired);
    if (!missing.isEmpty()) {
      throw new DataException(
          folder.toString(),
          "missing table"
              + (missing.contains(",") ? "s " : " ")
              + missing
              + "; expected a file or a folder of parts for each, static and dynamic alike, if only an empty one");
    }
    String optional = absent(tables, FileKind::isGenerated);
    if (!optional.isEmpty()) {
      warn(folder + ": found no " + optional + ", so the graph has no such edges");
    }
  }

  /**
   * Warns of what a partial copy of batches or of v2's streams would lack. The deletes of a small
   * data set may rightly lack a table.
   */
  void checkUpdates(Path folder, List<TableGroup> sections) {
    String subject = folder + (batches.isEmpty() ? ": the streams" : ": the batches");
    List<TableGroup> inserts = sections.stream().filter(TableGroup::isInserts).toList();
    Set<FileKind> inserted = new HashSet<>();
    inserts.forEach(section -> inserted.addAll(section.tables));
    String missing =
        absent(
            inserted,
            kind ->
                kind.isRequired()
                    && !kind.isStatic()
                    && !(batches.isEmpty() && kind.comesWithNodes()));
    if (!missing.isEmpty()) {
      warn(subject + " have no inserts" + (inserts.isEmpty() ? "" : " of " + missing));
    }
    if (inserts.size() == sections.size()) {
      warn(subject + " have no deletes");
    }
  }

  /** Adds the streams of Interactive v2 in the inserts and the deletes of one folder. */
  void addTableStreams(List<TableGroup> sections) {
    sections.forEach(section -> tableStreams.addAll(section.files));
    tableStreams.sort(Comparator.comparing(SourceFile::path));
    checkUpdates(sections.get(0).home(), sections);
  }

  void addBatches(TableGroup section) {
    // Without a snapshot, the inserts show which fields have tables of their own.
    if (snapshot.isEmpty() && section.isInserts()) {
      tables.addAll(section.tables);
    }
    section.batches.forEach(
        (period, files) -> {
          List<SourceFile> all = batches.computeIfAbsent(period, absent -> new ArrayList<>());
          all.addAll(inOneFormat(files));
          all.sort(Comparator.comparing(SourceFile::path));
        });
  }

  private static String absent(Set<FileKind> present, Predicate<FileKind> kinds) {
    return FileKinds.ALL.stream()
        .filter(kind -> kinds.test(kind) && !present.contains(kind))
        .map(FileKind::tableName)
        .collect(Collectors.joining(", "));
  }

  /** A table that is there as text and as Parquet is read as text. */
  private List<SourceFile> inOneFormat(List<SourceFile> files) {
    Set<FileKind> asText =
        files.stream()
            .filter(file -> !file.isParquet())
            .map(SourceFile::kind)
            .collect(Collectors.toSet());
    List<SourceFile> kept = new ArrayList<>();
    for (SourceFile file : files) {
      if (file.isParquet() && asText.contains(file.kind())) {
        warn(file.path() + ": not read, since the table is there as text too");
      } else {
        kept.add(file);
      }
    }
    return kept;
  }

  private static long bytesAsText(SourceFile file) {
    return file.bytes()
        * (file.isParquet()
            ? PARQUET_RATIO
            : Compression.isCompressed(file.path().toString()) ? COMPRESSION_RATIO : 1);
  }

  private static DataSet build(InputOptions inputOptions, Consumer<DataSet> finding) {
    DataSet data = new DataSet(inputOptions);
    try {
      finding.accept(data);
      return data;
    } catch (DataException e) {
      data.close();
      throw data.scratch.original(e);
    } catch (RuntimeException | Error e) {
      data.close();
      throw e;
    }
  }
}
