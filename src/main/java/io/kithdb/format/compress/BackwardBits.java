package io.kithdb.format.compress;

/**
 * Reads Zstandard's bit streams, which run from their last byte to their first. A position counts
 * the bits of the array that come before it. Arrays need {@link #LEAD} bytes before any stream.
 */
final class BackwardBits {
  static final int LEAD = 16;

  private BackwardBits() {}

  /** The position of the bit that marks where a stream begins, in the last byte before an end. */
  static int begin(byte[] bytes, int end) {
    int last = bytes[end - 1] & 0xFF;
    Copies.check(last != 0);
    return 8 * (end - 1) + 31 - Integer.numberOfLeadingZeros(last);
  }

  /** A word whose top 57 bits, at least, are the next ones from a position. */
  static long load(byte[] bytes, int position) {
    return Copies.word(bytes, (position - 57) >> 3) << (-position & 7);
  }

  /** The top 0 to 31 bits of a word. */
  static int top(long word, int count) {
    return (int) (word >>> 1 >>> ~count);
  }
}
