package io.kithdb.persist;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.StorageException;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.FolderLock;
import io.kithdb.persist.disk.Stamp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Fills a folder that must be new or empty, whole or not at all, so that nothing of a user's is
 * overwritten and nothing half written can be loaded. Of writers that race, one wins. A folder that
 * holds only {@link IncidentalFiles} counts as empty, and they are left alone.
 */
public final class NewFolder {
  /** The entry of a data set without which nothing of it loads. */
  public static final String SNAPSHOT = "initial_snapshot";

  private static final System.Logger LOG = System.getLogger(NewFolder.class.getName());

  private NewFolder() {}

  /**
   * Runs a writer in a {@link Staging} folder, and then moves its files into place. If it fails,
   * only what it wrote is removed.
   *
   * @param keystone an entry that the writer makes, without which the others do not load
   */
  public static void fill(Disk disk, Path folder, String keystone, Contents contents) {
    Path target = folder.toAbsolutePath();
    while (target.endsWith(".")) {
      target = requireNonNull(target.getParent());
    }
    List<Path> parents = new ArrayList<>();
    try {
      Staging staging = new Staging(disk, target, disk.exists(target));
      requireEmpty(disk, folder);
      Path parent = requireNonNull(staging.folder().getParent());
      parents.addAll(missingFolders(disk, parent));
      createDurably(disk, parent);
      fill(disk, folder, staging, keystone, contents);
      parents.clear();
    } catch (IOException e) {
      throw DatabaseFolder.failure("write to", folder, e);
    } finally {
      parents.forEach(parent -> tidy(parent, () -> disk.delete(parent)));
    }
  }

  /** Refuses a folder that holds more than incidental files and an unfinished writer's. */
  public static void requireEmpty(Disk disk, Path folder) {
    try {
      Set<String> allowed = new HashSet<>(Set.of(Staging.NAME));
      Stamp stamp = disk.stamp(folder);
      if (stamp != null && stamp.isFolder()) {
        allowed.addAll(new Staging(disk, folder.toAbsolutePath(), true).halfMoved());
      }
      requireOnly(disk, folder, allowed);
    } catch (IOException e) {
      throw DatabaseFolder.failure("read", folder, e);
    }
  }

  /** Whether a path leads into the files of a writer that has not finished. */
  public static boolean isStaged(Path path) {
    for (Path part : path.toAbsolutePath().normalize()) {
      if (part.toString().startsWith(Staging.NAME)) {
        return true;
      }
    }
    return false;
  }

  /** Empties a folder that {@link #fill} has written. */
  public static void removeContents(Path folder) throws IOException {
    for (Path entry : Disk.local().list(folder)) {
      if (!IncidentalFiles.includes(Staging.name(entry))) {
        Staging.deleteTree(Disk.local(), entry);
      }
    }
  }

  static boolean isUnfinished(Disk disk, Path folder) throws IOException {
    return disk.exists(folder.resolve(Staging.NAME));
  }

  static void requireOnly(Disk disk, Path folder, Set<String> allowed) throws IOException {
    Stamp stamp = disk.stamp(folder);
    if (stamp == null) {
      return;
    }
    if (!stamp.isFolder()) {
      throw wrongFolder(folder, "is a file; name a new or empty folder");
    }
    for (Path entry : disk.list(folder)) {
      String name = Staging.name(entry);
      if (!allowed.contains(name) && !IncidentalFiles.includes(name)) {
        throw wrongFolder(
            folder,
            name.equals(Staging.NAME)
                ? "holds a save, import or export that has not finished, in "
                    + name
                    + "; run that again"
                : "is not empty: it holds " + name + "; name a new or empty folder");
      }
    }
  }

  /**
   * Creates a folder and those above it, so that they survive a loss of power. Each is synced
   * before the next is made, so an attempt that was cut short leaves only its last one unsynced.
   */
  static void createDurably(Disk disk, Path folder) throws IOException {
    List<Path> missing = missingFolders(disk, folder);
    if (missing.isEmpty()) {
      return;
    }
    Collections.reverse(missing);
    try {
      disk.syncFolder(missing.get(0).resolveSibling(".."));
    } catch (IOException e) {
      // Then it is not ours: above a mount point may lie a file system that cannot be synced.
    }
    for (Path created : missing) {
      disk.createFolders(created);
      disk.syncFolder(requireNonNull(created.getParent()));
    }
  }

  private static void fill(
      Disk disk, Path folder, Staging staging, String keystone, Contents contents)
      throws IOException {
    FolderLock lock = claim(disk, folder, staging);
    try {
      staging.clear();
      requireEmpty(disk, folder);
      disk.createFolder(staging.contents());
      contents.write(staging.contents());
      requireEmpty(disk, folder);
      staging.publish(keystone);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      tidy(
          staging.folder(),
          () -> {
            try (lock) {
              staging.clear();
              staging.remove(lock);
            }
          });
    }
  }

  private static FolderLock claim(Disk disk, Path folder, Staging staging) throws IOException {
    try {
      disk.createFolders(staging.folder());
      return disk.lock(staging.folder());
    } catch (StorageException locked) {
      throw wrongFolder(folder, "is being written by someone else; name a new or empty folder");
    } catch (IOException e) {
      tidy(staging.folder(), () -> disk.delete(staging.folder()));
      // A writer that has just finished takes the staging folder away.
      requireEmpty(disk, folder);
      throw e;
    }
  }

  /** The folder and those above it that do not exist, the innermost first. */
  private static List<Path> missingFolders(Disk disk, Path folder) throws IOException {
    List<Path> missing = new ArrayList<>();
    for (Path at = folder.toAbsolutePath(); at != null && !disk.exists(at); at = at.getParent()) {
      missing.add(at);
    }
    return missing;
  }

  /** Whether the writer has succeeded or failed, a failure to tidy up must not change that. */
  private static void tidy(Path path, Removal removal) {
    try {
      removal.run();
    } catch (DirectoryNotEmptyException e) {
      // Another writer is at work in it.
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, "Could not remove " + path, e);
    }
  }

  private static StorageException wrongFolder(Path folder, String problem) {
    return new StorageException(StorageException.Reason.WRONG_FOLDER, folder + " " + problem, null);
  }

  /** Writes the files. */
  @FunctionalInterface
  public interface Contents {
    /** Writes into an empty folder, which is not the one that the files will end up in. */
    void write(Path folder) throws IOException;
  }

  private interface Removal {
    void run() throws IOException;
  }
}
