package io.kithdb.persist.disk;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Syncs a folder, where its file system can. Some network and virtual mounts have no {@code fsync}
 * for folders, and answer {@code EINVAL} or the like. That says nothing about any data, so it is
 * ignored, as PostgreSQL ignores it. Every other error is a failure.
 */
final class FolderSync {
  /** Java gives no errno, only its text. These are EINVAL, EBADF, ENOTSUP and ENOSYS. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile(
          "invalid argument|bad file descriptor|not supported|not implemented",
          Pattern.CASE_INSENSITIVE);

  private FolderSync() {}

  static void sync(Path folder) throws IOException {
    // This kind of channel syncs on the calling thread, and no interrupt closes it.
    try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(folder)) {
      try {
        channel.force(true);
      } catch (IOException e) {
        if (!meansUnsupported(e)) {
          throw e;
        }
      }
    } catch (AccessDeniedException e) {
      // Windows opens no folder as a file, and journals its renames.
    }
  }

  static boolean meansUnsupported(IOException failure) {
    String message = failure.getMessage();
    return message != null && (UNSUPPORTED.matcher(message).find() || isRefusalOfDevNull(message));
  }

  /** The system may translate its errors. Syncing a device shows how it words this one. */
  private static boolean isRefusalOfDevNull(String message) {
    try (AsynchronousFileChannel device = AsynchronousFileChannel.open(Path.of("/dev/null"))) {
      device.force(true);
      return false;
    } catch (IOException refusal) {
      return message.equals(refusal.getMessage());
    }
  }
}
