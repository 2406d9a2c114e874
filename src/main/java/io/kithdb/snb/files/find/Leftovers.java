package io.kithdb.snb.files.find;

import static io.kithdb.snb.files.find.PathNames.key;
import static io.kithdb.snb.files.find.PathNames.name;

import io.kithdb.format.archive.Archive;
import io.kithdb.format.csv.Names;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.FileKinds;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names what lies in a data set and looks like a part of it, but is not read. */
final class Leftovers {
  private static final Pattern DATA_FILE =
      Pattern.compile(
          "(?i).*\\.([cpt]sv|txt|gz|zst|parquet|orc|avro|jsonl?|feather|xlsx?|bz2|xz|zip|tar)\\b.*");

  private Leftovers() {}

  /** Looks in the folder of a data set, of which some sections are read. */
  static void report(
      FolderScan scan, Path home, Predicate<TableGroup> isRead, Consumer<String> warn) {
    for (TableGroup section : scan.sections.values()) {
      boolean hasFiles = !section.files.isEmpty() || !section.batches.isEmpty();
      if (hasFiles && section.folder.startsWith(home) && !isRead.test(section)) {
        warn.accept(section.folder + ": not read, since these tables are no part of the data set");
      }
    }
    Stream.concat(scan.others.stream(), scan.archives.stream().map(Archive::path))
        .filter(file -> file.startsWith(home) && looksLikeRows(home.relativize(file)))
        .forEach(file -> warn.accept(notRead(file, "no table has such a name or place")));
  }

  /** Looks in the folders of the streams that are read. */
  static void reportBeside(List<Path> streams, Collection<Path> others, Consumer<String> warn) {
    Set<Path> folders = streams.stream().map(PathNames::parent).collect(Collectors.toSet());
    others.stream()
        .filter(file -> folders.contains(PathNames.parent(file)))
        .filter(
            file -> key(file).startsWith("updatestream") && DATA_FILE.matcher(name(file)).matches())
        .forEach(file -> warn.accept(notRead(file, "no stream has such an ending")));
  }

  private static String notRead(Path file, String reason) {
    return file
        + ": not read, since "
        + (PathNames.hasUnpackedCopy(file) ? "it is there unpacked too" : reason);
  }

  private static boolean looksLikeRows(Path file) {
    if (!DATA_FILE.matcher(name(file)).matches() || key(file).startsWith("readme")) {
      return false;
    }
    for (Path name : file) {
      if (PathNames.isGroup(name) || PathNames.isUpdates(name) || startsAsTable(name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean startsAsTable(Path name) {
    return FileKinds.ALL.stream()
        .filter(FileKind::holdsNodes)
        .anyMatch(kind -> key(name).startsWith(Names.key(kind.tableName())));
  }
}
