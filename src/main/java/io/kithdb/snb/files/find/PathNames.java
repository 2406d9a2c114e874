package io.kithdb.snb.files.find;

import io.kithdb.format.compress.Compression;
import io.kithdb.format.csv.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the last name of a path says. */
final class PathNames {
  private static final int MOST_LISTED = 8;

  /**
   * What systems and tools leave beside data files: Windows' alternate streams as WSL shows them,
   * Office's locks, checksums, the indexes of file browsers, and Hadoop's marks of folders on S3.
   */
  private static final Pattern LITTER =
      Pattern.compile(
          "(?is).*zone\\.identifier(.\\$data)?|.*\\.\\w+[:\\uF03A][a-z].*|~\\$.*"
              + "|.*\\.(crc|md5|sha\\d*)(sum)?|thumbs\\.db|desktop\\.ini|@eadir|.*_\\$folder\\$");

  private static final Pattern PACKED_ENDING =
      Pattern.compile("(?i)(" + Compression.ENDING + "|\\.zip)$");

  private PathNames() {}

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  /** The first few of some paths, and the number of the rest. */
  static String some(Collection<Path> paths) {
    return paths.stream().limit(MOST_LISTED).map(Path::toString).collect(Collectors.joining(", "))
        + (paths.size() > MOST_LISTED ? " and " + (paths.size() - MOST_LISTED) + " more" : "");
  }

  /** The root is its own parent. */
  static Path parent(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  static String key(Path path) {
    return Names.key(name(path));
  }

  static boolean isUpdates(Path path) {
    return key(path).equals("inserts") || key(path).equals("deletes");
  }

  static boolean isGroup(Path path) {
    return key(path).equals("static") || key(path).equals("dynamic");
  }

  /** Whether a folder is named for the value of a column, as in "year=2012". */
  static boolean isPartition(Path folder) {
    return name(folder).indexOf('=') > 0;
  }

  /** Whether a file or folder is passed over without a warning. */
  static boolean isHidden(Path path) {
    return name(path).startsWith(".")
        || (!isPartition(path)
            && (name(path).startsWith("_") || LITTER.matcher(name(path)).matches()));
  }

  /** Whether a compressed file lies beside what it was unpacked to. */
  static boolean hasUnpackedCopy(Path file) {
    String unpacked = PACKED_ENDING.matcher(name(file)).replaceFirst("");
    return !unpacked.equals(name(file)) && Files.isRegularFile(file.resolveSibling(unpacked));
  }
}
