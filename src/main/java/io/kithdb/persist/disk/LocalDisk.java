package io.kithdb.persist.disk;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The real files. */
final class LocalDisk implements Disk {
  static final LocalDisk INSTANCE =
      new LocalDisk(FileSystems.getDefault().supportedFileAttributeViews().contains("posix"));

  private final boolean posix;

  /** A disk that treats the default file system as POSIX needs, or else as Windows does. */
  LocalDisk(boolean posix) {
    this.posix = posix;
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    return isNative(file)
        ? openToWrite(Files.createFile(file))
        : new ChannelFile(Files.newByteChannel(file, CREATE_NEW, READ, WRITE));
  }

  @Override
  public DiskFile openToWrite(Path file) throws IOException {
    if (!isNative(file)) {
      return new ChannelFile(FileChannel.open(file, READ, WRITE));
    }
    return posix ? PosixFile.openToWrite(file) : new WindowsFile(file, READ, WRITE);
  }

  @Override
  public DiskFile openToRead(Path file) throws IOException {
    if (!isNative(file)) {
      return new ChannelFile(Files.newByteChannel(file));
    }
    return posix ? PosixFile.openToRead(file) : new WindowsFile(file, READ);
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    Files.createDirectory(folder);
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    if (isNative(from) && !posix) {
      WindowsFile.retryWhileInUse(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    } else if (isNative(from) || !Files.isDirectory(from)) {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } else {
      // A zip file would move a folder without its entries.
      createFolder(to);
      for (Path entry : list(from)) {
        rename(entry, to.resolve(from.relativize(entry)));
      }
      delete(from);
    }
  }

  @Override
  public void delete(Path path) throws IOException {
    Files.deleteIfExists(path);
  }

  @Override
  public void syncFolder(Path folder) throws IOException {
    if (isNative(folder)) {
      FolderSync.sync(folder);
    }
  }

  @Override
  public List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public @Nullable Stamp stamp(Path path) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(path, BasicFileAttributes.class);
      return new Stamp(
          found.fileKey(), found.size(), found.lastModifiedTime(), found.isDirectory());
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  @Override
  public Closeable pin(Path file) throws IOException {
    // Only POSIX lets an open file be replaced.
    return posix && isNative(file) ? openToRead(file) : () -> {};
  }

  @Override
  public FolderLock lock(Path folder) throws IOException {
    if (isNative(folder)) {
      return LocalLock.acquire(folder);
    }
    // Other providers have no locks, and no other processes.
    return new FolderLock() {
      @Override
      public boolean isHeld() {
        return true;
      }

      @Override
      public void close() {}
    };
  }

  private static boolean isNative(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }
}
