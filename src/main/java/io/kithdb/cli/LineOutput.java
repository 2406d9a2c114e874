package io.kithdb.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.KithException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Text for standard output, or for a {@link DraftFile}. A failure to write is a {@link
 * KithException}, which a {@link PrintWriter} does not swallow.
 */
final class LineOutput extends Writer {
  private final @Nullable DraftFile file;
  private final Writer writer;

  LineOutput(@Nullable Path path, PrintWriter standardOutput) {
    this.file = path == null ? null : new DraftFile(path);
    try {
      this.writer =
          file == null
              ? standardOutput
              : new BufferedWriter(
                  new OutputStreamWriter(
                      Files.newOutputStream(file.path(), StandardOpenOption.CREATE_NEW), UTF_8));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void write(String text) {
    write(text.toCharArray(), 0, text.length());
  }

  @Override
  public void write(char[] text, int from, int length) {
    try {
      writer.write(text, from, length);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void flush() {
    try {
      writer.flush();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Puts the file in its place. */
  void finish() {
    flush();
    if (file != null) {
      try {
        writer.close();
      } catch (IOException e) {
        throw failure(e);
      }
      file.finish();
    }
  }

  /** Removes a file that was not finished. */
  @Override
  public void close() {
    if (file != null) {
      try (file) {
        writer.close();
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }

  private KithException failure(IOException cause) {
    return requireNonNull(file).failure(cause);
  }
}
