package io.kithdb.store;

/**
 * The image file {@code photo<id>.jpg} that the SNB generators give a post, which takes no memory.
 */
public final class ImageFiles {
  private static final String PREFIX = "photo";
  private static final String SUFFIX = ".jpg";
  private static final int MAX_DIGITS = 19;

  /** The length of the longest name. */
  public static final int MAX_LENGTH = length(Long.MAX_VALUE);

  private ImageFiles() {}

  /** The length of {@link #photoOf} an id, which is not negative. */
  public static int length(long postId) {
    int digits = 1;
    for (long limit = 10; digits < MAX_DIGITS && postId >= limit; limit *= 10) {
      digits++;
    }
    return PREFIX.length() + digits + SUFFIX.length();
  }

  /** Writes {@link #photoOf} an id to the start of an array, and returns its length. */
  public static int photoOf(long postId, byte[] into) {
    int length = length(postId);
    int at = length;
    for (int i = SUFFIX.length() - 1; i >= 0; i--) {
      into[--at] = (byte) SUFFIX.charAt(i);
    }
    for (long rest = postId; at > PREFIX.length(); rest /= 10) {
      into[--at] = (byte) ('0' + rest % 10);
    }
    while (--at >= 0) {
      into[at] = (byte) PREFIX.charAt(at);
    }
    return length;
  }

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
