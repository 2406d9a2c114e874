package io.kithdb.server.bolt;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A queue of bytes into which whole messages are written, as PackStream values in Bolt's chunks. A
 * chunk is a length of two bytes and so many bytes, and an empty one ends a message.
 */
final class Packer {
  private static final int MAX_CHUNK = 0xFFFF;
  private static final int MAX_BYTES = 1 << 30;

  /** A larger array is given up once it is empty. */
  private static final int KEPT_BYTES = 1 << 17;

  private final SharedMemory.Claim memory;
  private byte[] bytes = ByteArrays.EMPTY_ARRAY;
  private int start;
  private int end;

  Packer(SharedMemory.Claim memory) {
    this.memory = memory;
  }

  int size() {
    return end - start;
  }

  /** Adds a message with one field. If that throws, nothing of it is left. */
  void message(int tag, @Nullable Object field) {
    int first = end;
    boolean isWhole = false;
    try {
      room(2);
      end += 2;
      structure(tag, field == null ? 0 : 1);
      if (field != null) {
        BoltValues.write(field, this);
      }
      closeChunks(first);
      isWhole = true;
    } finally {
      end = isWhole ? end : first;
    }
  }

  /** Takes out the first message, and adds it to another queue unless that is null. */
  void moveMessage(@Nullable Packer target) {
    int next = start;
    int length;
    do {
      length = (bytes[next] & 0xFF) << 8 | (bytes[next + 1] & 0xFF);
      next += 2 + length;
    } while (length > 0);
    if (target != null) {
      target.append(bytes, start, next - start);
    }
    start = next;
  }

  void writeTo(OutputStream out) throws IOException {
    try {
      out.write(bytes, start, size());
    } finally {
      start = 0;
      end = 0;
      if (bytes.length > KEPT_BYTES) {
        release();
      }
    }
  }

  /** Drops what it holds, and gives back its memory. */
  void release() {
    start = 0;
    end = 0;
    bytes = ByteArrays.EMPTY_ARRAY;
    memory.release();
  }

  Packer structure(int tag, int fields) {
    return marked(0xB0 | fields, tag, 1);
  }

  Packer integer(long value) {
    if (value >= -16 && value < 128) {
      return marked((int) value, 0, 0);
    } else if (value == (byte) value) {
      return marked(0xC8, value, 1);
    } else if (value == (short) value) {
      return marked(0xC9, value, 2);
    }
    return value == (int) value ? marked(0xCA, value, 4) : marked(0xCB, value, 8);
  }

  void real(double value) {
    marked(0xC1, Double.doubleToRawLongBits(value), 8);
  }

  void truth(@Nullable Boolean value) {
    marked(value == null ? 0xC0 : value ? 0xC3 : 0xC2, 0, 0);
  }

  void string(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    sized(0x80, 0xD0, utf8.length);
    append(utf8, 0, utf8.length);
  }

  void listOf(int size) {
    sized(0x90, 0xD4, size);
  }

  void mapOf(int size) {
    sized(0xA0, 0xD8, size);
  }

  private void sized(int tinyMarker, int marker, int size) {
    if (size < 16) {
      marked(tinyMarker | size, 0, 0);
    } else if (size < 1 << 8) {
      marked(marker, size, 1);
    } else if (size < 1 << 16) {
      marked(marker + 1, size, 2);
    } else {
      marked(marker + 2, size, 4);
    }
  }

  private Packer marked(int marker, long value, int width) {
    room(1 + width);
    bytes[end++] = (byte) marker;
    for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
      bytes[end++] = (byte) (value >> shift);
    }
    return this;
  }

  private void append(byte[] source, int from, int length) {
    room(length);
    System.arraycopy(source, from, bytes, end, length);
    end += length;
  }

  /** Gives a message its lengths. Only one of more than a chunk has to be moved for that. */
  private void closeChunks(int first) {
    int length = end - first - 2;
    int chunks = (length + MAX_CHUNK - 1) / MAX_CHUNK;
    room(2 * chunks);
    for (int chunk = chunks - 1; chunk >= 0; chunk--) {
      int size = Math.min(MAX_CHUNK, length - chunk * MAX_CHUNK);
      int at = first + chunk * (MAX_CHUNK + 2);
      if (chunk > 0) {
        System.arraycopy(bytes, first + 2 + chunk * MAX_CHUNK, bytes, at + 2, size);
      }
      bytes[at] = (byte) (size >> 8);
      bytes[at + 1] = (byte) size;
    }
    end += 2 * chunks;
    bytes[end - 2] = 0;
    bytes[end - 1] = 0;
  }

  private void room(int more) {
    if (more > bytes.length - end) {
      long needed = (long) end + more;
      if (needed > MAX_BYTES) {
        throw BoltCode.TOO_LARGE.failure("more than 1 GiB of the result would wait to be sent");
      }
      int capacity =
          (int) Math.min(MAX_BYTES, Math.max(needed, Math.max(512, bytes.length * 3L / 2)));
      memory.accept(capacity);
      bytes = Arrays.copyOf(bytes, capacity);
    }
  }
}
