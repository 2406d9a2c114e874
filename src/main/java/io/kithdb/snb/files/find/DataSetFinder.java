package io.kithdb.snb.files.find;

import static io.kithdb.snb.files.find.PathNames.key;

import io.kithdb.format.archive.Archive;
import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.FileEndings;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises the snapshot and the updates in or around what a user has named. */
final class DataSetFinder {
  /** A stray Person.csv beside a data set is not a second one. */
  private static final int MOST_STRAY_TABLES = 3;

  private final Path named;
  private final Scratch scratch;
  private final FolderScan scan = new FolderScan();
  private final @Nullable TableGroup snapshot;

  DataSetFinder(Path path, Scratch scratch) {
    Path absolute = path.toAbsolutePath().normalize();
    Archive archive = Archive.named(absolute);
    this.named = archive != null ? archive.path() : absolute;
    this.scratch = scratch;
    if (archive == null && !Files.exists(named)) {
      throw error("there is no such folder or archive");
    }
    if (archive != null || Files.isDirectory(named)) {
      scan.walk(archive != null ? scratch.unpack(archive) : named);
    }
    List<Archive> downloads = downloads();
    if (archive == null && snapshots().isEmpty() && downloads.size() == 1) {
      scan.walk(scratch.unpack(downloads.get(0)));
    }
    this.snapshot = chooseSnapshot();
    if (snapshot != null && snapshot.folder.equals(named) && !snapshot.home().equals(named)) {
      walkUpdatesIn(snapshot.home());
    }
  }

  /** Adds the snapshot to a data set, or says what is there instead. */
  void addSnapshot(DataSet data) {
    if (snapshot == null) {
      throw error(whatIsThere());
    }
    data.addSnapshot(snapshot);
    data.checkTables(snapshot.folder);
    List<TableGroup> updates = batchSections();
    updates.forEach(DataSetFinder::requireBatches);
    Leftovers.report(
        scan,
        snapshot.home(),
        one -> one == snapshot || updates.contains(one) || one.hasStreams(),
        data::warn);
  }

  /** Adds the batches, or else the streams. Without a snapshot there must be one or the other. */
  void addUpdates(DataSet data) {
    if (snapshot != null && data.tables().isEmpty()) {
      data.addSnapshot(snapshot);
    }
    List<TableGroup> sections = batchSections();
    for (TableGroup section : sections) {
      requireBatches(section);
      data.addBatches(section);
      if (snapshot == null) {
        Leftovers.report(scan, section.folder, section::equals, data::warn);
      }
    }
    if (data.batches().isEmpty()) {
      addStreams(data, sections);
    } else if (snapshot != null) {
      data.checkUpdates(snapshot.home(), sections);
      scan.streams.stream()
          .filter(this::isAtHome)
          .forEach(stream -> data.warn(stream + ": not read, since the data set has batches"));
    }
    for (TableGroup section : scan.sections.values()) {
      boolean isNear = sections.contains(section) || isAtHome(section.folder);
      if (isNear && section.hasStreams() && !data.tableStreams.containsAll(section.files)) {
        data.warn(
            section.folder
                + ": the streams of Interactive v2 are not read, since the data set has other updates");
      }
    }
    if (snapshot == null && !data.hasUpdates()) {
      throw error(
          scan.raw != null || scan.foreignArchive != null || !downloads().isEmpty()
              ? whatIsThere()
              : "found no SNB data set, batches or update streams");
    }
  }

  private List<TableGroup> snapshots() {
    return scan.sections.values().stream().filter(TableGroup::isSnapshot).toList();
  }

  private List<Archive> downloads() {
    return scan.archives.stream()
        .filter(archive -> !StreamFinder.isNamedForStreams(archive.path()))
        .filter(archive -> !key(archive.path()).matches(".*(param|factors).*"))
        .toList();
  }

  private @Nullable TableGroup chooseSnapshot() {
    List<TableGroup> all = preferring(snapshots(), one -> one.tables.size() > MOST_STRAY_TABLES);
    // What lies inside a data set is a copy, and what the generator wrote twice is read as text.
    List<TableGroup> candidates =
        preferring(
            preferring(all, one -> all.stream().noneMatch(other -> isInside(one, other))),
            one -> !one.files.stream().allMatch(SourceFile::isParquet));
    if (candidates.size() > 1) {
      throw error(several("data sets", candidates.stream().map(one -> one.folder).toList()));
    }
    return candidates.isEmpty() ? null : candidates.get(0);
  }

  private List<TableGroup> batchSections() {
    List<TableGroup> sections =
        scan.sections.values().stream()
            .filter(
                one -> snapshot != null ? one.updates(snapshot) : PathNames.isUpdates(one.folder))
            .toList();
    List<Path> homes = sections.stream().map(TableGroup::home).distinct().toList();
    if (snapshot == null && homes.size() > 1) {
      throw error(
          several(
              sections.stream().allMatch(TableGroup::hasStreams)
                  ? "sets of streams"
                  : "sets of batches",
              homes));
    }
    return sections;
  }

  /** Takes the streams in the snapshot's own inserts and deletes, or else looks further. */
  private void addStreams(DataSet data, List<TableGroup> sections) {
    List<TableGroup> own = sections.stream().filter(TableGroup::hasStreams).toList();
    if (!own.isEmpty()) {
      data.addTableStreams(own);
      scan.streams.stream()
          .filter(stream -> snapshot == null || isAtHome(stream))
          .forEach(stream -> data.warn(stream + ": not read, since there are streams of v2"));
      return;
    }
    if (Files.isRegularFile(named) && Archive.named(named) == null) {
      data.streams.add(named);
      return;
    }
    StreamFinder finder = new StreamFinder(scratch);
    if (snapshot == null) {
      finder.addFrom(scan, any -> true);
      finder.choose("", named, data);
      return;
    }
    finder.addFrom(scan, this::isAtHome);
    if (finder.isEmpty()) {
      finder.addFrom(scan, path -> !isOfAnotherSnapshot(path));
    }
    if (finder.isEmpty()) {
      finder.addBeside(named);
    }
    finder.choose(StreamFinder.scaleOf(scratch.original(snapshot.folder), named), named, data);
  }

  private boolean isAtHome(Path path) {
    return snapshot != null && path.startsWith(snapshot.home()) && !isOfAnotherSnapshot(path);
  }

  private boolean isOfAnotherSnapshot(Path path) {
    return snapshot != null
        && snapshots().stream()
            .anyMatch(
                other ->
                    path.startsWith(other.home()) && !snapshot.home().startsWith(other.home()));
  }

  /** Updates lie beside a snapshot, so they are outside a folder that is the snapshot itself. */
  private void walkUpdatesIn(Path home) {
    try (Stream<Path> siblings = Files.isReadable(home) ? Files.list(home) : Stream.empty()) {
      siblings.filter(PathNames::isUpdates).forEach(scan::walk);
    } catch (IOException e) {
      throw new DataException(home.toString(), TextInput.explain(e), e);
    }
  }

  private String whatIsThere() {
    List<Path> downloads = downloads().stream().map(Archive::path).toList();
    if (scan.raw != null) {
      return "found only " + scan.raw + ", which is " + SourceFile.RAW_FORM;
    } else if (Archive.named(named) != null && !downloads.isEmpty()) {
      return "found the archive " + downloads.get(0) + " inside; unpack the outer one first";
    } else if (Archive.named(named) != null
        && scan.others.stream().anyMatch(file -> file.endsWith("checkpoint.kith"))) {
      return "found a database, which is read from its folder; unpack it first";
    } else if (downloads.size() > 1) {
      return several("archives", downloads);
    } else if (scan.foreignArchive != null) {
      return "found the packed archive "
          + scan.foreignArchive.getFileName()
          + ", expected tar with Zstandard, gzip, xz or bzip2, or zip; unpack it and name the folder that it makes";
    } else if (Archive.named(named) == null && !Files.isDirectory(named)) {
      return Objects.requireNonNullElse(
          FileEndings.foreignFormat(named),
          "found a file, expected the folder or the archive that holds the whole data set: "
              + Archive.KINDS);
    } else if (!scan.streams.isEmpty() || !scan.archives.isEmpty() || !batchSections().isEmpty()) {
      return "found no SNB data set, only what goes with one; name the snapshot, and any updates with --updates";
    }
    return "found no SNB data set; expected Person, Post and the other tables as CSV or Parquet files in it, at any depth";
  }

  private String several(String what, List<Path> paths) {
    return "found "
        + paths.size()
        + " "
        + what
        + (Archive.named(named) == null
            ? "; name one of them: "
            : "; unpack it and name one of them: ")
        + PathNames.some(
            paths.stream().map(path -> named.relativize(scratch.original(path))).toList());
  }

  private static boolean isInside(TableGroup inner, TableGroup outer) {
    return inner.home().startsWith(outer.home()) && !inner.home().equals(outer.home());
  }

  private static void requireBatches(TableGroup updates) {
    if (!updates.files.isEmpty() && !updates.hasStreams()) {
      throw new DataException(
          updates.files.get(0).path().toString(),
          "found updates without a day, expected them in a folder such as batch_id=2012-11-29, or as"
              + " the Parquet streams of Interactive v2, such as inserts/Person.parquet");
    }
  }

  private static List<TableGroup> preferring(List<TableGroup> all, Predicate<TableGroup> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }

  private DataException error(String problem) {
    return new DataException(named.toString(), problem);
  }
}
