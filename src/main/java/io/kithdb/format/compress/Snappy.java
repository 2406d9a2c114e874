package io.kithdb.format.compress;

import static io.kithdb.format.compress.Copies.check;

import java.util.Arrays;

/**
 * Snappy's block format: the length as a varint, and then elements whose first byte has their kind
 * in its low two bits. Kind 0 is a literal; kinds 1, 2 and 3 are copies with a distance of 11, 16
 * and 32 bits.
 */
public final class Snappy {
  private static final int HASH_BITS = 14;
  private static final int MAX_DISTANCE = 0xFFFF;
  private static final int MAX_COPY = 64;

  private final byte[] in;
  private final byte[] out;
  private int written;

  private Snappy(byte[] in) {
    this.in = in;
    this.out = new byte[in.length + in.length / 6 + 32];
  }

  public static byte[] encode(byte[] plain) {
    return new Snappy(plain).encode();
  }

  static int decode(byte[] in, int from, int to, byte[] out, int limit) {
    int at = from;
    long size = 0;
    for (int shift = 0; shift == 0 || (in[at - 1] < 0 && shift < 35); shift += 7) {
      size |= (in[at++] & 0x7FL) << shift;
    }
    check(size <= limit);
    int written = 0;
    while (at < to) {
      long word = Copies.word(in, at++);
      int kind = (int) word & 3;
      int length = ((int) word >>> 2 & 63) + 1;
      if (kind == 0) {
        if (length > 60) {
          int bytes = length - 60;
          length = (int) Copies.number(in, at, bytes) + 1;
          at += bytes;
        }
        check(length > 0 && length <= to - at && length <= size - written);
        Copies.literal(in, at, out, written, length);
        at += length;
      } else {
        int bytes = 1 << kind >>> 1;
        int distance = (int) (word >>> 8 & ((1L << (8 * bytes)) - 1));
        // The shortest copy has three bits of its distance where the others have their length.
        int isShort = -(bytes & 1);
        distance |= ((int) word & 0xE0) << 3 & isShort;
        length = (((int) word >>> 2 & 7) + 4 & isShort) | (length & ~isShort);
        at += bytes;
        check(distance > 0 && distance <= written && length <= size - written);
        Copies.match(out, written, distance, length);
      }
      written += length;
    }
    check(at == to && written == size);
    return written;
  }

  /** Greedy matching on a hash of four bytes. It takes longer steps where it finds nothing. */
  private byte[] encode() {
    int size = in.length;
    for (; size >= 0x80; size >>>= 7) {
      put(size | 0x80, 1);
    }
    put(size, 1);
    int[] lastSeen = new int[1 << HASH_BITS];
    int pending = 0;
    for (int at = 1; at <= in.length - Long.BYTES; ) {
      int four = (int) Copies.word(in, at);
      int slot = (four * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
      int earlier = lastSeen[slot];
      lastSeen[slot] = at;
      if (at - earlier > MAX_DISTANCE || (int) Copies.word(in, earlier) != four) {
        at += 1 + Math.min(32, (at - pending) >>> 5);
        continue;
      }
      int differs = Arrays.mismatch(in, at, in.length, in, earlier, earlier + in.length - at);
      int length = differs < 0 ? in.length - at : differs;
      literal(pending, at);
      copy(at - earlier, length);
      at += length;
      pending = at;
    }
    literal(pending, in.length);
    return Arrays.copyOf(out, written);
  }

  private void literal(int from, int to) {
    int stated = to - from - 1;
    if (stated >= 60) {
      int bytes = (Integer.SIZE + 7 - Integer.numberOfLeadingZeros(stated)) / 8;
      put((59 + bytes) << 2, 1);
      put(stated, bytes);
    } else if (stated >= 0) {
      put(stated << 2, 1);
    }
    System.arraycopy(in, from, out, written, to - from);
    written += to - from;
  }

  private void copy(int distance, int length) {
    for (int left = length; left > 0; left -= MAX_COPY) {
      if (left >= 4 && left < 12 && distance < 1 << 11) {
        put(1 | (left - 4) << 2 | distance >>> 8 << 5 | (distance & 0xFF) << 8, 2);
      } else {
        put(2 | (Math.min(left, MAX_COPY) - 1) << 2 | distance << 8, 3);
      }
    }
  }

  private void put(int value, int bytes) {
    for (int i = 0; i < bytes; i++) {
      out[written++] = (byte) (value >>> (8 * i));
    }
  }
}
