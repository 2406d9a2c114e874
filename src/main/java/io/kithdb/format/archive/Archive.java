package io.kithdb.format.archive;

import io.kithdb.exec.OptionalLibrary;
import io.kithdb.format.compress.Compression;
import io.kithdb.format.csv.FileEndings;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A tar or zip archive, in one file or in numbered parts.
 *
 * @param path the archive's name without a part's number; there need be no such file
 */
public record Archive(Path path) {
  /** The formats that can be read, for a message. */
  public static final String KINDS =
      ".tar.zst, .tar.gz, .tar.xz, .tar.bz2, .tar or .zip, whole or in parts with numbers such as split -d gives";

  /** A browser numbers a second download before the last ending or after it. */
  private static final String COPY = "(?: ?\\(\\d+\\))?";

  static final Pattern NAME =
      Pattern.compile(
          "(?i)(?<whole>.*\\.(?:t[gx]z|tzst|tbz2?|zip|tar(?:"
              + COPY
              + Compression.ENDING
              + ")?)"
              + COPY
              + ")(?:[._-](?:part[_-]?)?(?<part>\\d{1,9}))?");

  /** The first part that {@code split} writes without {@code -d}. It is no whole archive. */
  private static final Pattern LETTERED_PART = Pattern.compile(".*[._-](part[_-]?)?aa");

  /** The parts that {@code zip -s} writes. The last one has the archive's own name. */
  static final Pattern ZIP_SEGMENT = Pattern.compile("(?i)(.*)\\.z(?<part>\\d{2,9})");

  /**
   * The archive that a path names, as a whole or by any of its parts; null if it names none. A file
   * whose name says nothing is judged by its first bytes.
   */
  public static @Nullable Archive named(Path file) {
    Archive archive = byName(file);
    String name = String.valueOf(file.getFileName());
    if (archive != null || FileEndings.isData(name) || LETTERED_PART.matcher(name).matches()) {
      return archive;
    }
    return Files.isRegularFile(file) && Parts.startsAsArchive(file) ? new Archive(file) : null;
  }

  /** As {@link #named}, but without reading the file. */
  public static @Nullable Archive byName(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (Files.isDirectory(file)) {
      return null;
    } else if (name.matches()) {
      return new Archive(file.resolveSibling(name.group("whole")));
    }
    return name.usePattern(ZIP_SEGMENT).matches()
        ? new Archive(file.resolveSibling(name.group(1) + ".zip"))
        : null;
  }

  /** Writes the entries into an empty folder. */
  void unpack(Scratch scratch, Path folder, InputOptions options) {
    try {
      Parts parts = new Parts(this, options.progress());
      OptionalLibrary.COMMONS_COMPRESS.require("reading an archive");
      unpack(parts, new Extraction(this, scratch, folder, options.limitFor(parts.bytes())));
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  DataException error(String problem) {
    return new DataException(path.toString(), problem);
  }

  private void unpack(Parts parts, Extraction out) {
    try {
      if (parts.isZip()) {
        ZipReader.unpack(parts, out);
      } else {
        TarReader.unpack(parts, out);
      }
    } catch (IOException e) {
      throw new DataException(path.toString(), parts.explain(e), e);
    }
  }
}
