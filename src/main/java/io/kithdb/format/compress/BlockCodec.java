package io.kithdb.format.compress;

import static io.kithdb.format.compress.Copies.check;

import java.io.ByteArrayInputStream;
import java.io.InputStream;

/**
 * The formats that compress one block of bytes by itself. They are decoded here because the Java
 * libraries for them need native code or {@code sun.misc.Unsafe}.
 */
public enum BlockCodec {
  SNAPPY,
  LZ4,
  LZO;

  /**
   * Decodes a range into at most some bytes at the start of an array, and returns how many. Both
   * arrays must have 32 spare bytes after their ranges.
   *
   * @throws IndexOutOfBoundsException if the block is damaged
   */
  public int decode(byte[] in, int from, int to, byte[] out, int limit) {
    return switch (this) {
      case SNAPPY -> Snappy.decode(in, from, to, out, limit);
      case LZ4 -> decodeLz4(in, from, to, out, limit);
      case LZO -> new Lzo(in, from, to, out, limit).decode();
    };
  }

  /** The bytes of a range that holds blocks with their lengths, as Hadoop's codecs write them. */
  public InputStream openHadoop(byte[] in, int from, int to) {
    return new HadoopBlocks(new ByteArrayInputStream(in, from, to - from), this);
  }

  /** Each sequence is two lengths in a token, literal bytes, and but for the last a distance. */
  private static int decodeLz4(byte[] in, int from, int to, byte[] out, int limit) {
    int written = 0;
    for (int at = from; ; ) {
      int token = in[at++] & 0xFF;
      int literals = token >>> 4;
      for (int more = literals == 15 ? 255 : 0;
          more == 255 && literals <= limit;
          literals += more) {
        more = in[at++] & 0xFF;
      }
      check(literals <= to - at && literals <= limit - written);
      Copies.literal(in, at, out, written, literals);
      at += literals;
      written += literals;
      if (at == to) {
        return written;
      }
      int distance = (int) Copies.number(in, at, 2);
      at += 2;
      int length = (token & 15) + 4;
      for (int more = length == 19 ? 255 : 0; more == 255 && length <= limit; length += more) {
        more = in[at++] & 0xFF;
      }
      check(distance > 0 && distance <= written && length <= limit - written);
      Copies.match(out, written, distance, length);
      written += length;
    }
  }
}
