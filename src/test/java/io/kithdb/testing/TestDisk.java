package io.kithdb.testing;

import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FolderLock;
import io.kithdb.persist.disk.Stamp;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The real files, with a hook before each step that changes them. A hook that throws fails the
 * step. Syncs reach only the {@link Platter}, if there is one, so tests do not wait for them.
 */
public final class TestDisk implements Disk {
  private final Disk real = Disk.local();
  private final AtomicInteger steps = new AtomicInteger();
  private final AtomicInteger openFiles = new AtomicInteger();
  private final Platter platter;
  private volatile Hook hook = step -> {};
  private volatile boolean shortWrites;

  public TestDisk() {
    this(null);
  }

  /** Tells a platter of every step. */
  public TestDisk(Platter platter) {
    this.platter = platter;
  }

  public TestDisk before(Hook each) {
    hook = each;
    return this;
  }

  /** Whether a write that fails has written its first half. */
  public TestDisk shortWrites(boolean half) {
    shortWrites = half;
    return this;
  }

  /** How many steps have been tried. */
  public int steps() {
    return steps.get();
  }

  public int openFiles() {
    return openFiles.get();
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    step(Action.CREATE, file, 0);
    DiskFile created = real.create(file);
    return new File(file, created, platter == null ? null : platter.create(file));
  }

  @Override
  public DiskFile openToWrite(Path file) throws IOException {
    step(Action.OPEN, file, 0);
    return new File(file, real.openToWrite(file), platter == null ? null : platter.find(file));
  }

  @Override
  public DiskFile openToRead(Path file) throws IOException {
    step(Action.OPEN, file, 0);
    return new File(file, real.openToRead(file), null);
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    step(Action.CREATE, folder, 0);
    real.createFolder(folder);
    if (platter != null) {
      platter.createFolder(folder);
    }
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    step(Action.RENAME, to, 0);
    real.rename(from, to);
    if (platter != null) {
      platter.rename(from, to);
    }
  }

  @Override
  public void delete(Path path) throws IOException {
    step(Action.DELETE, path, 0);
    real.delete(path);
    if (platter != null) {
      platter.delete(path);
    }
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    step(Action.SYNC_FOLDER, folder, 0);
    if (platter != null) {
      platter.syncFolder(folder);
    }
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    return real.list(folder);
  }

  @Override
  public Stamp stamp(Path path) throws IOException {
    return real.stamp(path);
  }

  @Override
  public Closeable pin(Path file) throws IOException {
    return openToRead(file);
  }

  @Override
  public FolderLock lock(Path folder) throws IOException {
    step(Action.OPEN, folder.resolve(FolderLock.FILE), 0);
    return real.lock(folder);
  }

  private void step(Action action, Path path, int bytes) throws IOException {
    hook.before(new Step(steps.getAndIncrement(), action, path, bytes));
  }

  /** What a step does. */
  public enum Action {
    CREATE,
    OPEN,
    WRITE,
    TRUNCATE,
    SYNC,
    SYNC_FOLDER,
    RENAME,
    DELETE
  }

  /** One step, numbered from 0. The path of a rename is the new one. */
  public record Step(int number, Action action, Path path, int bytes) {
    public boolean is(Action wanted, String name) {
      return action == wanted && path.endsWith(name);
    }
  }

  /** Runs on the thread that takes the step. */
  public interface Hook {
    void before(Step step) throws IOException;
  }

  private final class File implements DiskFile {
    private final Path path;
    private final DiskFile file;
    private final Platter.Node node;

    File(Path path, DiskFile file, Platter.Node node) {
      this.path = path;
      this.file = file;
      this.node = node;
      openFiles.incrementAndGet();
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }

    @Override
    public int read(long position, byte[] bytes, int offset, int length) throws IOException {
      return file.read(position, bytes, offset, length);
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) throws IOException {
      int count = shortWrites ? length / 2 : 0;
      try {
        step(Action.WRITE, path, length);
        count = length;
      } finally {
        file.write(position, bytes, offset, count);
        if (node != null && count > 0) {
          node.write((int) position, Arrays.copyOfRange(bytes, offset, offset + count));
        }
      }
    }

    @Override
    public void truncate(long size) throws IOException {
      step(Action.TRUNCATE, path, 0);
      file.truncate(size);
      if (node != null) {
        node.truncate((int) size);
      }
    }

    @Override
    public void sync() throws IOException {
      boolean succeeded = false;
      try {
        step(Action.SYNC, path, 0);
        succeeded = true;
      } finally {
        if (node != null) {
          node.sync(succeeded);
        }
      }
    }

    @Override
    public void close() throws IOException {
      openFiles.decrementAndGet();
      file.close();
    }
  }
}
