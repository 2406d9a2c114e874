package io.kithdb.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs other programs. */
public final class Processes {
  private Processes() {}

  /** The launcher of the JVM that runs the benchmark. */
  public static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** Runs a command to its end, and returns its output. Its errors are shown only if it fails. */
  public static String run(Object... words) {
    return run(new ProcessBuilder(Stream.of(words).map(Object::toString).toList()));
  }

  /** The same for a command with a folder or an environment of its own. */
  public static String run(ProcessBuilder command) {
    try (Folders.Scratch scratch = Folders.scratch()) {
      Path errors = scratch.resolve("errors");
      Process process = command.redirectError(errors.toFile()).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(
            command.command().get(0)
                + " ended with status "
                + process.exitValue()
                + ":\n"
                + Files.readString(errors));
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
