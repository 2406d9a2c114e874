package io.kithdb.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a loss of power would leave of a folder that is written through a {@link TestDisk}. Whatever
 * was synced survives. Each other change of a folder may be lost, whatever becomes of the others,
 * and so may each few bytes of each other write. What a failed sync was to write is never written.
 */
public final class Platter {
  private static final int SECTOR_BYTES = 8;

  private final Path root;
  private final Node top;
  private final List<Link> unsyncedLinks = new ArrayList<>();

  /** Takes all that the folder holds now as synced. */
  public Platter(Path root) throws IOException {
    this.root = root;
    this.top = scan(root);
  }

  /**
   * The ways for the power to fail: nothing unsynced survives, only names do, all does, or some.
   */
  public static List<Loss> losses(long seed) {
    Random random = new Random(seed);
    return List.of(
        new Loss(() -> false, () -> false),
        new Loss(() -> true, () -> false),
        new Loss(() -> true, () -> true),
        new Loss(random::nextBoolean, () -> random.nextInt(4) > 0));
  }

  /** The files that a loss leaves, by their relative paths. A folder has no bytes. */
  public synchronized Map<String, byte[]> after(Loss loss) {
    Map<Node, Map<String, Node>> changed = new HashMap<>();
    for (Link link : unsyncedLinks) {
      if (loss.keepsName.getAsBoolean()) {
        link.apply(folder -> changed.computeIfAbsent(folder, same -> new TreeMap<>(same.synced)));
      }
    }
    Map<String, byte[]> files = new TreeMap<>();
    collect(top, "", changed, loss, files);
    return files;
  }

  /** Writes what {@link #after} gave into a new folder. */
  public static Path restore(Map<String, byte[]> files, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (file.getValue() == null) {
        Files.createDirectories(folder.resolve(file.getKey()));
      } else {
        Files.write(folder.resolve(file.getKey()), file.getValue());
      }
    }
    return folder;
  }

  /** Equal for equal files, so that a test can skip what it has checked. */
  public static String fingerprint(Map<String, byte[]> files) {
    StringBuilder text = new StringBuilder();
    files.forEach((name, bytes) -> text.append(name).append(Arrays.hashCode(bytes)).append(' '));
    return text.toString();
  }

  synchronized Node find(Path path) {
    Node node = top;
    for (Path name : root.relativize(path.normalize())) {
      node = node == null || name.toString().isEmpty() ? node : node.entries.get(name.toString());
    }
    return node;
  }

  synchronized Node create(Path file) {
    Node node = new Node(new byte[0]);
    link(null, file, node);
    return node;
  }

  synchronized void createFolder(Path folder) {
    link(null, folder, new Node(null));
  }

  synchronized void rename(Path from, Path to) {
    link(from, to, find(from));
  }

  synchronized void delete(Path path) {
    if (find(path) != null) {
      link(null, path, null);
    }
  }

  synchronized void syncFolder(Path path) {
    Node folder = find(path);
    unsyncedLinks.stream()
        .filter(link -> link.folder == folder)
        .forEach(link -> link.apply(node -> node.synced));
    unsyncedLinks.removeIf(link -> link.folder == folder);
  }

  private void link(Path from, Path to, Node node) {
    Link link =
        new Link(
            from == null ? null : find(from.getParent()),
            from == null ? null : from.getFileName().toString(),
            find(to.getParent()),
            to.getFileName().toString(),
            node);
    link.apply(folder -> folder.entries);
    unsyncedLinks.add(link);
  }

  private static void collect(
      Node folder,
      String prefix,
      Map<Node, Map<String, Node>> changed,
      Loss loss,
      Map<String, byte[]> files) {
    changed
        .getOrDefault(folder, folder.synced)
        .forEach(
            (name, node) -> {
              files.put(prefix + name, node.bytes == null ? null : node.after(loss.keepsBytes));
              collect(node, prefix + name + "/", changed, loss, files);
            });
  }

  private static Node scan(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return new Node(Files.readAllBytes(path));
    }
    Node folder = new Node(null);
    try (Stream<Path> entries = Files.list(path)) {
      for (Path entry : entries.toList()) {
        folder.entries.put(entry.getFileName().toString(), scan(entry));
      }
    }
    folder.synced.putAll(folder.entries);
    return folder;
  }

  /** Decides, each time it is asked, whether one unsynced thing survives. */
  public record Loss(BooleanSupplier keepsName, BooleanSupplier keepsBytes) {}

  /** A name that is given to a node, or taken away if there is none; a rename is both at once. */
  private record Link(Node oldFolder, String oldName, Node folder, String name, Node node) {
    void apply(Function<Node, Map<String, Node>> entries) {
      if (oldFolder != null) {
        entries.apply(oldFolder).remove(oldName);
      }
      entries.apply(folder).compute(name, (same, old) -> node);
    }
  }

  /** Bytes at a position, or a truncation there if there are none. */
  private record Change(int position, byte[] bytes) {}

  /** A file, or a folder if it has no bytes. */
  static final class Node {
    private final Map<String, Node> entries = new TreeMap<>();
    private final Map<String, Node> synced = new TreeMap<>();
    private final List<Change> unsynced = new ArrayList<>();
    private byte[] bytes;

    Node(byte[] bytes) {
      this.bytes = bytes;
    }

    synchronized void write(int position, byte[] written) {
      unsynced.add(new Change(position, written));
    }

    synchronized void truncate(int size) {
      unsynced.add(new Change(size, null));
    }

    synchronized void sync(boolean succeeded) {
      bytes = after(() -> succeeded);
      unsynced.clear();
    }

    private synchronized byte[] after(BooleanSupplier keeps) {
      byte[] result = bytes.clone();
      for (Change change : unsynced) {
        if (!keeps.getAsBoolean()) {
          continue;
        }
        if (change.bytes == null) {
          result = Arrays.copyOf(result, Math.min(result.length, change.position));
          continue;
        }
        result =
            Arrays.copyOf(result, Math.max(result.length, change.position + change.bytes.length));
        for (int at = 0; at < change.bytes.length; at += SECTOR_BYTES) {
          int count = keeps.getAsBoolean() ? Math.min(SECTOR_BYTES, change.bytes.length - at) : 0;
          System.arraycopy(change.bytes, at, result, change.position + at, count);
        }
      }
      return result;
    }
  }
}
