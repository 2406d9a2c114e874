package io.kithdb.cli;

import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.KithException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Lines for standard output, or for a new file that gets its name only once it is whole. */
final class LineOutput implements AutoCloseable {
  private final @Nullable Path file;
  private final @Nullable Path draft;
  private final Writer writer;

  LineOutput(@Nullable Path file, PrintWriter standardOutput) {
    this.file = file;
    if (file == null) {
      draft = null;
      writer = standardOutput;
      return;
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new KithException(file + " exists already; name a new file", null);
    }
    draft =
        file.toAbsolutePath()
            .resolveSibling("." + file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.createDirectories(draft.getParent());
      writer = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW);
      draft.toFile().deleteOnExit();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Takes a line with its line feed. */
  void write(String line) {
    try {
      writer.write(line);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Puts the file in its place. */
  void finish() {
    try {
      writer.flush();
      if (draft != null && file != null) {
        writer.close();
        Files.move(draft, file);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Removes a file that was not finished. */
  @Override
  public void close() {
    if (draft != null) {
      try (writer) {
        Files.deleteIfExists(draft);
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }

  private KithException failure(IOException cause) {
    return new KithException("cannot write to " + file + ": " + TextInput.explain(cause), cause);
  }
}
