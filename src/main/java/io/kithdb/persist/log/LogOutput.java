package io.kithdb.persist.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.column.Limit;
import io.kithdb.persist.disk.FileHeader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * The bytes of a transaction while they are written, and the reading of its parts. Every number has
 * a variable length and a sign: it is folded to 0, -1, 1, -2 and so on, and written seven bits to a
 * byte, the lowest first. A string is its byte count and its UTF-8.
 */
final class LogOutput {
  private static final int MAX_NUMBER_BYTES = 10;

  private ByteBuffer out = FileHeader.buffer(128);

  LogOutput write(long number) {
    room(MAX_NUMBER_BYTES);
    long rest = number << 1 ^ number >> 63;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
    return this;
  }

  LogOutput write(byte[] bytes) {
    return write(bytes, bytes.length);
  }

  LogOutput write(byte[] bytes, int count) {
    write(count).room(count).put(bytes, 0, count);
    return this;
  }

  LogOutput write(String string) {
    return write(string.getBytes(UTF_8));
  }

  byte[] toArray() {
    return Arrays.copyOf(out.array(), out.position());
  }

  static long number(ByteBuffer in) {
    long folded = 0;
    byte next = -1;
    for (int shift = 0; next < 0; shift += 7) {
      next = in.get();
      folded |= (next & 0x7FL) << shift;
    }
    return folded >>> 1 ^ -(folded & 1);
  }

  static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[(int) Objects.checkIndex(number(in), in.remaining() + 1L)];
    in.get(bytes);
    return bytes;
  }

  static String string(ByteBuffer in) {
    return new String(bytes(in), UTF_8);
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      int needed = Limit.TRANSACTION_BYTES.check((long) out.position() + bytes);
      out =
          FileHeader.buffer((int) Math.min(Limit.TRANSACTION_BYTES.most(), 2L * needed))
              .put(out.flip());
    }
    return out;
  }
}
