package io.kithdb.store;

/**
 * The image file {@code photo<id>.jpg} that the SNB generators give a post, which takes no memory.
 */
public final class ImageFiles {
  private static final String PREFIX = "photo";
  private static final String SUFFIX = ".jpg";

  private ImageFiles() {}

  public static String photoOf(long postId) {
    return PREFIX + postId + SUFFIX;
  }

  /** Whether some bytes spell {@link #photoOf} an id, which is not negative. Allocates nothing. */
  public static boolean isPhotoOf(long postId, byte[] bytes, int from, int to) {
    int at = to - SUFFIX.length();
    if (at <= from + PREFIX.length() || !holds(bytes, from, PREFIX) || !holds(bytes, at, SUFFIX)) {
      return false;
    }
    long rest = postId;
    do {
      if (bytes[--at] != '0' + rest % 10) {
        return false;
      }
      rest /= 10;
    } while (rest > 0);
    return at == from + PREFIX.length();
  }

  private static boolean holds(byte[] bytes, int at, String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (bytes[at + i] != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
