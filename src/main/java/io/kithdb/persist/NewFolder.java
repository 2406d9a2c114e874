package io.kithdb.persist;

import io.kithdb.graph.StorageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;

/** Writes into a folder that must be new or empty, so that nothing of a user's is overwritten. */
public final class NewFolder {
  private NewFolder() {}

  /** Runs a writer. If it fails, what it wrote is removed. */
  public static void fill(Path folder, Contents contents) {
    requireEmpty(folder);
    boolean existed = Files.exists(folder);
    try {
      Files.createDirectories(folder);
      contents.write();
    } catch (IOException e) {
      try {
        removeContents(folder);
        if (!existed) {
          Files.delete(folder);
        }
      } catch (IOException | UncheckedIOException also) {
        e.addSuppressed(also);
      }
      throw DatabaseFolder.failure("write to", folder, e);
    }
  }

  public static void requireEmpty(Path folder) {
    requireOnly(folder, Set.of());
  }

  static void requireOnly(Path folder, Set<String> allowed) {
    if (!Files.exists(folder)) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new StorageException(
          StorageException.Reason.WRONG_FOLDER,
          folder + " is a file; name a new or empty folder",
          null);
    }
    try (Stream<Path> files = Files.list(folder)) {
      // A freshly mounted volume holds lost+found.
      if (files
          .map(file -> String.valueOf(file.getFileName()))
          .anyMatch(name -> !allowed.contains(name) && !name.equals("lost+found"))) {
        throw new StorageException(
            StorageException.Reason.WRONG_FOLDER,
            folder + " is not empty; name a new or empty folder",
            null);
      }
    } catch (IOException e) {
      throw DatabaseFolder.failure("read", folder, e);
    }
  }

  /** Empties a folder that {@link #fill} has written. */
  public static void removeContents(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (!file.equals(folder) && !file.startsWith(folder.resolve("lost+found"))) {
          Files.delete(file);
        }
      }
    }
  }

  /** Writes the files. */
  @FunctionalInterface
  public interface Contents {
    void write() throws IOException;
  }
}
