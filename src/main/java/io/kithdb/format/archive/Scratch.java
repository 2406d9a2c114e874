package io.kithdb.format.archive;

import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A private folder that archives are unpacked into. It is made for the first of them, and removed
 * when this is closed or the JVM ends.
 */
public final class Scratch implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Scratch.class.getName());

  private static final ThreadLocal<@Nullable Scratch> SHARED = new ThreadLocal<>();

  private final InputOptions options;

  /** Each has a folder named for its index. */
  private final List<Archive> archives = new ArrayList<>();

  private @Nullable Path root;
  private @Nullable Thread atExit;
  private boolean removed;

  private Scratch(InputOptions options) {
    this.options = options;
  }

  /** A new one, unless this thread is {@link #sharing} one. */
  public static Scratch open(InputOptions options) {
    Scratch shared = SHARED.get();
    return shared != null ? shared : new Scratch(options);
  }

  /**
   * Does work in which this thread unpacks each archive only once, however often it is opened, as
   * for its snapshot and then for its batches. All are removed when the work ends.
   */
  public static <T> T sharing(InputOptions options, Supplier<T> work) {
    try (Scratch scratch = new Scratch(options)) {
      SHARED.set(scratch);
      try {
        return work.get();
      } finally {
        SHARED.remove();
      }
    }
  }

  /**
   * Unpacks an archive unless that has been done, and returns the folder of its entries.
   *
   * @throws DataException if it is incomplete, damaged or too large, or cannot be written
   */
  public Path unpack(Archive archive) {
    Path top = root(archive);
    if (!archives.contains(archive)) {
      archives.add(archive);
      archive.unpack(this, folderOf(top, archive), options);
    }
    return folderOf(top, archive);
  }

  /** A path as the user knows it: an entry appears below its archive's name. */
  public Path original(Path path) {
    for (Archive archive : archives) {
      if (root != null && path.startsWith(folderOf(root, archive))) {
        return archive.path().resolve(folderOf(root, archive).relativize(path).toString());
      }
    }
    return path;
  }

  /** A message with each path in it as the user knows it. */
  public String original(String message) {
    String text = message;
    for (Archive archive : archives) {
      if (root != null) {
        text = text.replace(folderOf(root, archive).toString(), archive.path().toString());
      }
    }
    return text;
  }

  /** A failure with each path in it as the user knows it. */
  public DataException original(DataException failure) {
    String message = original(String.valueOf(failure.getMessage()));
    if (message.equals(failure.getMessage())) {
      return failure;
    }
    String[] halves = message.split(": ", 2);
    Throwable cause = failure.getCause();
    DataException renamed =
        cause == null
            ? new DataException(halves[0], halves[1])
            : new DataException(halves[0], halves[1], cause);
    renamed.setStackTrace(failure.getStackTrace());
    return renamed;
  }

  @Override
  public void close() {
    if (equals(SHARED.get())) {
      return;
    }
    remove();
    try {
      if (atExit != null) {
        Runtime.getRuntime().removeShutdownHook(atExit);
      }
    } catch (IllegalStateException shuttingDown) {
      // The hook has nothing left to do.
    }
  }

  /** Creates a folder. The lock keeps anything from appearing while the JVM's end removes all. */
  synchronized void createFolders(Path folder) throws IOException {
    if (removed) {
      throw new IOException("the scratch folder has been removed");
    }
    Files.createDirectories(folder);
  }

  synchronized OutputStream create(Path file) throws IOException {
    createFolders(file.resolveSibling("").normalize());
    return Files.newOutputStream(file);
  }

  private Path folderOf(Path top, Archive archive) {
    return top.resolve("archive-" + archives.indexOf(archive) + "-entries");
  }

  private synchronized Path root(Archive first) {
    Path parent =
        options.folder() != null ? options.folder() : Path.of(System.getProperty("java.io.tmpdir"));
    try {
      if (root == null) {
        atExit = new Thread(this::remove, "kith-scratch");
        Runtime.getRuntime().addShutdownHook(atExit);
        root = Files.createTempDirectory(parent, "kith-").toAbsolutePath().normalize();
      }
      return root;
    } catch (IOException e) {
      throw first.error("cannot make a scratch folder in " + parent + ": " + TextInput.explain(e));
    }
  }

  private synchronized void remove() {
    if (root != null && !removed) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      } catch (IOException | UncheckedIOException e) {
        LOG.log(System.Logger.Level.WARNING, "cannot remove the scratch folder " + root, e);
      }
    }
    removed = true;
  }
}
