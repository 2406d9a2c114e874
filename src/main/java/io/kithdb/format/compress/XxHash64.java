package io.kithdb.format.compress;

import static java.lang.Long.rotateLeft;

/** The checksum of a Zstandard frame: XXH64 with the seed 0. */
final class XxHash64 {
  static final int STRIPE_BYTES = 32;

  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_3 = 0x165667B19E3779F9L;
  private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;

  @SuppressWarnings("ConstantOverflow") // The sum is meant to wrap round.
  private final long[] lanes = {PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1};

  private long length;

  /** Adds the whole stripes of a range, and returns where the rest starts. */
  int addStripes(byte[] bytes, int from, int to) {
    long first = lanes[0];
    long second = lanes[1];
    long third = lanes[2];
    long fourth = lanes[3];
    int at = from;
    for (; at <= to - STRIPE_BYTES; at += STRIPE_BYTES) {
      first = round(first, Copies.word(bytes, at));
      second = round(second, Copies.word(bytes, at + 8));
      third = round(third, Copies.word(bytes, at + 16));
      fourth = round(fourth, Copies.word(bytes, at + 24));
    }
    lanes[0] = first;
    lanes[1] = second;
    lanes[2] = third;
    lanes[3] = fourth;
    length += at - from;
    return at;
  }

  /** The hash, with a last range that is shorter than a stripe. */
  long finish(byte[] bytes, int from, int to) {
    long hash = PRIME_5;
    if (length > 0) {
      hash =
          rotateLeft(lanes[0], 1)
              + rotateLeft(lanes[1], 7)
              + rotateLeft(lanes[2], 12)
              + rotateLeft(lanes[3], 18);
      for (long lane : lanes) {
        hash = (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
      }
    }
    hash += length + to - from;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      hash = rotateLeft(hash ^ round(0, Copies.word(bytes, at)), 27) * PRIME_1 + PRIME_4;
    }
    for (; at + 4 <= to; at += 4) {
      hash = rotateLeft(hash ^ (Copies.number(bytes, at, 4) * PRIME_1), 23) * PRIME_2 + PRIME_3;
    }
    for (; at < to; at++) {
      hash = rotateLeft(hash ^ ((bytes[at] & 0xFF) * PRIME_5), 11) * PRIME_1;
    }
    hash = (hash ^ (hash >>> 33)) * PRIME_2;
    hash = (hash ^ (hash >>> 29)) * PRIME_3;
    return hash ^ (hash >>> 32);
  }

  private static long round(long lane, long word) {
    return rotateLeft(lane + word * PRIME_2, 31) * PRIME_1;
  }
}
