package io.kithdb.cli;

import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.KithException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A new file, which is written under a hidden name and gets its own only once it is whole. */
final class DraftFile implements AutoCloseable {
  private final Path file;
  private final Path draft;

  DraftFile(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new KithException(file + " exists already; name a new file", null);
    }
    this.file = file;
    this.draft =
        file.toAbsolutePath()
            .resolveSibling("." + file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.createDirectories(draft.getParent());
    } catch (IOException e) {
      throw failure(e);
    }
    draft.toFile().deleteOnExit();
  }

  /** Where to write. Nothing is there yet. */
  Path path() {
    return draft;
  }

  /** Puts the file, which has been closed, in its place. */
  void finish() {
    try {
      Files.move(draft, file);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Removes a file that was not finished. */
  @Override
  public void close() {
    try {
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  KithException failure(IOException cause) {
    return new KithException("cannot write to " + file + ": " + TextInput.explain(cause), cause);
  }
}
