package io.kithdb.bench.harness;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where the benchmarks write: below bench/target, which unlike /tmp is seldom a disk in memory. */
public final class Folders {
  private Folders() {}

  /** The checkout. */
  public static Path root() {
    return Path.of(System.getProperty("kith.bench.root", "")).toAbsolutePath();
  }

  /** A place for what is slow to make, and is used again by later runs. */
  public static Path kept(String name) {
    return root().resolve("bench/target").resolve(name);
  }

  /** A kept folder that is derived from a data set. It is made if need be, whole or not at all. */
  public static Path derived(String kind, Path data, Filler filler) {
    return derived(kept(kind), data, filler);
  }

  /** The same within any folder. */
  public static Path derived(Path parent, Path data, Filler filler) {
    Path source = data.toAbsolutePath().normalize();
    Path folder =
        parent
            .toAbsolutePath()
            .resolve(
                source.getFileName() + "-" + Integer.toHexString(source.toString().hashCode()));
    if (!Files.exists(folder)) {
      try (Scratch scratch = scratchIn(parent)) {
        Path draft = Files.createDirectory(scratch.resolve("draft"));
        filler.fill(draft);

        Files.move(draft, folder);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return folder;
  }

  public static Scratch scratch() throws IOException {
    return scratchIn(kept("scratch"));
  }

  /** A folder whose files stay in memory, if the system has such a place. */
  public static Scratch scratchInMemory() throws IOException {
    Path memory = Path.of("/dev/shm");
    return Files.isWritable(memory) ? scratchIn(memory) : scratch();
  }

  private static Scratch scratchIn(Path parent) throws IOException {
    return new Scratch(Files.createTempDirectory(Files.createDirectories(parent), "run"));
  }

  public static Path copy(Path source, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(source.relativize(file)));
      }
    }
    return target;
  }

  /** Writes into an empty folder. */
  public interface Filler {
    void fill(Path folder) throws IOException;
  }

  /** A new folder, which closing removes. */
  public record Scratch(Path path) implements Closeable {
    public Path resolve(String name) {
      return path.resolve(name);
    }

    @Override
    public void close() throws IOException {
      try (Stream<Path> files = Files.walk(path)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
