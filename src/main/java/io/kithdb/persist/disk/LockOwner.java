package io.kithdb.persist.disk;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/**
 * What a lock file says about its holder, as one line.
 *
 * @param started when the process began, in epoch milliseconds; a process id may be used again
 * @param file the identity of the lock file itself, which a copy of it does not have
 */
record LockOwner(long pid, long started, String file) {
  /** Systems compute a start from the time of boot, which moves when the clock is adjusted. */
  private static final long START_TOLERANCE_MILLIS = 2000;

  static LockOwner thisProcess(Stamp lockFile) {
    ProcessHandle process = ProcessHandle.current();
    return new LockOwner(process.pid(), startOf(process), String.valueOf(lockFile.key()));
  }

  /** Empty for the file of a lock that was released, and for any other text. */
  static Optional<LockOwner> parse(String line) {
    String[] parts = line.strip().split(" ", 3);
    try {
      return parts.length < 3
          ? Optional.empty()
          : Optional.of(
              new LockOwner(Long.parseLong(parts[0]), Long.parseLong(parts[1]), parts[2]));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  String line() {
    return pid + " " + started + " " + file + "\n";
  }

  /** Whether this is another process, that is alive and still holds a given lock file. */
  boolean holds(Path lockFile, Stamp stamp) {
    return pid != ProcessHandle.current().pid()
        && file.equals(String.valueOf(stamp.key()))
        && ProcessHandle.of(pid).filter(process -> hasOpen(process, lockFile)).isPresent();
  }

  /** Linux can tell. Elsewhere, and for another user's process, it is enough that it still runs. */
  private boolean hasOpen(ProcessHandle process, Path lockFile) {
    try (DirectoryStream<Path> descriptors =
        Files.newDirectoryStream(Path.of("/proc", Long.toString(pid), "fd"))) {
      for (Path descriptor : descriptors) {
        if (leadsTo(descriptor, lockFile)) {
          return true;
        }
      }
      return false;
    } catch (IOException | DirectoryIteratorException cannotTell) {
      // A process that was killed, but not yet reaped by its parent, has no command line.
      return Math.abs(startOf(process) - started) <= START_TOLERANCE_MILLIS
          && process.info().commandLine().isPresent();
    }
  }

  private static boolean leadsTo(Path descriptor, Path file) {
    try {
      return Files.isSameFile(descriptor, file);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private static long startOf(ProcessHandle process) {
    return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }
}
