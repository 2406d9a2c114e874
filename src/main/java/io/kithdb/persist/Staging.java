package io.kithdb.persist;

import static java.util.Objects.requireNonNull;

import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FolderLock;
import io.kithdb.persist.disk.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The hidden folder in which the contents of a {@link NewFolder} are written before they get their
 * names. It lies beside a target that is new, and inside one that exists, which may be a mount
 * point. Its name depends only on the target's, so that the next writer finds what a killed one
 * left.
 *
 * <pre>
 * lock.kith   keeps out other writers of the target
 * contents/   the files
 * moving/     inside a target only: an empty file for each entry that is about to be moved up
 * </pre>
 */
final class Staging {
  static final String NAME = ".kith-unfinished";

  private static final System.Logger LOG = System.getLogger(Staging.class.getName());

  private final Disk disk;
  private final Path target;
  private final boolean inside;
  private final Path folder;

  /** Takes an absolute path. */
  Staging(Disk disk, Path target, boolean inside) {
    this.disk = disk;
    this.target = target;
    this.inside = inside;
    this.folder =
        inside
            ? target.resolve(NAME)
            : target.resolveSibling(NAME + "-" + Integer.toHexString(name(target).hashCode()));
  }

  Path folder() {
    return folder;
  }

  Path contents() {
    return folder.resolve("contents");
  }

  /** The entries of the target that a writer moved there, if it has not moved them all. */
  List<String> halfMoved() throws IOException {
    if (!disk.exists(moving()) || !disk.exists(contents())) {
      return List.of();
    }
    List<String> moved = new ArrayList<>(names(moving()));
    List<String> waiting = names(contents());
    moved.removeAll(waiting);
    return waiting.isEmpty() ? List.of() : moved;
  }

  /** Removes all that this or an earlier writer left unfinished, but the lock. Needs the lock. */
  void clear() throws IOException {
    List<String> moved = halfMoved();
    for (String name : moved) {
      deleteTree(disk, target.resolve(name));
    }
    if (!moved.isEmpty()) {
      syncRemoval(target);
    }
    if (disk.exists(moving())) {
      deleteTree(disk, moving());
      syncRemoval(folder);
    }
    deleteTree(disk, contents());
  }

  /** Removes the folder, once it is clear, and releases its lock. */
  void remove(FolderLock lock) throws IOException {
    FolderLock.deleteAndRelease(disk, folder.resolve(FolderLock.FILE), lock);
    disk.delete(folder);
  }

  /**
   * Syncs the contents, and gives them their names. After a failure they are unfinished again,
   * unless the disk also fails to take the last rename back; then they stand whole.
   *
   * @param keystone the entry without which the others do not load; it is moved last
   */
  void publish(String keystone) throws IOException {
    syncTree(contents());
    Path from = inside ? contents().resolve(keystone) : contents();
    Path to = inside ? target.resolve(keystone) : target;
    if (inside) {
      moveAllBut(keystone);
    }
    disk.rename(from, to);
    try {
      disk.syncFolder(requireNonNull(to.getParent()));
    } catch (Throwable e) {
      disk.rename(to, from);
      // Or a loss of power could bring the name back, for files that are partly deleted by then.
      disk.syncFolder(requireNonNull(to.getParent()));
      throw e;
    }
  }

  /** Deletes a file, or a folder with all that it holds. Follows no link. */
  static void deleteTree(Disk disk, Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : disk.list(path)) {
        deleteTree(disk, entry);
      }
    }
    disk.delete(path);
  }

  static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  private void moveAllBut(String keystone) throws IOException {
    List<String> others = new ArrayList<>(names(contents()));
    others.remove(keystone);
    if (others.isEmpty()) {
      return;
    }
    disk.createFolder(moving());
    for (String name : others) {
      disk.create(moving().resolve(name)).close();
    }
    for (Path changed : List.of(moving(), folder, target)) {
      disk.syncFolder(changed);
    }
    for (String name : others) {
      disk.rename(contents().resolve(name), target.resolve(name));
    }
    disk.syncFolder(target);
  }

  /**
   * Orders the steps of {@link #clear} on the disk. If that fails, they go on: the same failure may
   * be why the files are being removed, and {@link #publish} syncs both folders again.
   */
  private void syncRemoval(Path changed) {
    try {
      disk.syncFolder(changed);
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "Could not sync " + changed, e);
    }
  }

  private void syncTree(Path path) throws IOException {
    Stamp stamp = disk.stamp(path);
    if (stamp != null && stamp.isFolder()) {
      for (Path entry : disk.list(path)) {
        syncTree(entry);
      }
      disk.syncFolder(path);
    } else {
      try (DiskFile file = disk.openToWrite(path)) {
        file.sync();
      }
    }
  }

  private Path moving() {
    return folder.resolve("moving");
  }

  private List<String> names(Path parent) throws IOException {
    return disk.list(parent).stream().map(Staging::name).toList();
  }
}
