package io.kithdb.bulk.load;

import io.kithdb.format.csv.TextInput;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the file that LOAD CSV names, which must lie under one folder. */
final class ConfinedFolder {
  /** One letter before a colon is a drive. */
  private static final Pattern URL =
      Pattern.compile("(?s)([A-Za-z][A-Za-z0-9+.-]+):(?://([^/]*))?/*(.*)");

  private final Path folder;

  ConfinedFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * The real path for a {@code file:} URL or a path.
   *
   * @throws ValueException unless that is a regular file under the folder
   */
  Path resolve(String name) {
    try {
      Path root = folder.toRealPath();
      Path place = root;
      // Each step is checked, so no error tells whether something outside the folder exists.
      for (Path step : relative(name, root)) {
        Path next = place.resolve(step);
        if (Files.isSymbolicLink(next) && !Files.exists(next)) {
          throw outside(name);
        }
        place = next.toRealPath();
        if (!place.startsWith(root)) {
          throw outside(name);
        }
      }
      if (!Files.isRegularFile(place)) {
        throw unreadable(name, "it is not a file");
      }
      return place;
    } catch (IOException e) {
      throw unreadable(
          name,
          TextInput.explain(e)
              + (e instanceof NoSuchFileException && name.startsWith("file:")
                  ? "; the path of a file's URL starts at that folder"
                  : ""));
    } catch (IllegalArgumentException e) {
      throw unreadable(name, "it is not a valid path or URL");
    }
  }

  private Path relative(String name, Path root) {
    Matcher url = URL.matcher(name);
    boolean isUrl = url.matches();
    if (isUrl && !url.group(1).equalsIgnoreCase("file")) {
      throw new ValueException(
          "LOAD CSV fetches no URL; save "
              + Texts.quote(name)
              + " under "
              + folder
              + ", and name it as in 'file:///name.csv'");
    } else if (isUrl && url.group(2) != null && !url.group(2).isEmpty()) {
      throw new ValueException(
          "a file's URL has three slashes and no host, as in 'file:///name.csv'; found "
              + Texts.quote(name));
    }
    Path path =
        root.getFileSystem()
            .getPath(
                isUrl
                    ? URLDecoder.decode(url.group(3).replace("+", "%2B"), StandardCharsets.UTF_8)
                    : name);
    if (path.getRoot() == null) {
      return path;
    }
    return Stream.of(root, folder)
        .filter(path::startsWith)
        .map(
            base ->
                path.getNameCount() == base.getNameCount()
                    ? root.relativize(root)
                    : path.subpath(base.getNameCount(), path.getNameCount()))
        .findFirst()
        .orElseThrow(() -> outside(name));
  }

  private ValueException outside(String name) {
    return new ValueException(
        "LOAD CSV reads only under " + folder + ", and " + Texts.quote(name) + " leads out of it");
  }

  private ValueException unreadable(String name, String reason) {
    return new ValueException(
        "cannot read " + Texts.quote(name) + " under " + folder + ": " + reason);
  }
}
