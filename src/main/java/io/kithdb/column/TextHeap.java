package io.kithdb.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Append-only UTF-8 text, up to 16 GiB of it, behind 32-bit references.
 *
 * <p>A reference is a chunk number (14 bits) and an offset in units of four bytes (18 bits). It
 * points to a variable-length byte count followed by the bytes. A text too long for a chunk has one
 * of its own. Each writing thread has its own {@link Appender}; readers do not lock.
 */
public final class TextHeap {
  /** The reference to the empty string, which takes no space. */
  public static final int EMPTY = 0;

  private static final int OFFSET_BITS = 18;
  private static final int MAX_CHUNKS = 1 << (32 - OFFSET_BITS);

  /** Just under 1 MiB, so that a chunk with its object header fills whole G1 regions. */
  private static final int CHUNK_BYTES = (4 << OFFSET_BITS) - 64;

  private static final int FIRST_CHUNK_BYTES = 1 << 12;
  private static final int MAX_PREFIX_BYTES = 5;
  private static final int RECENT_BITS = 8;

  private volatile byte[][] chunks;
  private volatile long bytes;

  public TextHeap() {
    this(new byte[][] {new byte[1]});
  }

  /** Takes ownership of chunks that {@link #chunks()} gave. */
  public TextHeap(byte[][] chunks) {
    this.chunks = chunks;
    this.bytes = sizeOf(chunks);
  }

  public String get(int reference) {
    return read(reference, (bytes, from, to) -> new String(bytes, from, to - from, UTF_8));
  }

  public byte[][] chunks() {
    return chunks;
  }

  public long sizeInBytes() {
    return bytes;
  }

  /** Whether small chunks, one from each appender there ever was, use up the chunk numbers. */
  public boolean isFragmented() {
    return chunks.length > MAX_CHUNKS / 8 + 2 * (bytes / CHUNK_BYTES);
  }

  public Appender appender() {
    return new Appender();
  }

  private <T> T read(int reference, Decoder<T> decoder) {
    byte[] chunk = chunks[reference >>> OFFSET_BITS];
    int at = (reference & ((1 << OFFSET_BITS) - 1)) << 2;
    int length = 0;
    int shift = 0;
    do {
      length |= (chunk[at] & 0x7F) << shift;
      shift += 7;
    } while (chunk[at++] < 0);
    return decoder.decode(chunk, at, at + length);
  }

  /** Installs a chunk at an index, or at the end if the index is negative. */
  private synchronized int install(int index, byte[] chunk) {
    int at = index >= 0 ? index : chunks.length;
    int count = Capacity.checked(Math.max(chunks.length, at + 1), MAX_CHUNKS, "MiB of text");
    byte[][] all = Arrays.copyOf(chunks, count);
    all[at] = chunk;
    setChunks(all);
    return at;
  }

  private synchronized void dropChunksFrom(int index) {
    if (index < chunks.length) {
      setChunks(Arrays.copyOf(chunks, index));
    }
  }

  private void setChunks(byte[][] all) {
    chunks = all;
    bytes = sizeOf(all);
  }

  private static long sizeOf(byte[][] chunks) {
    return Arrays.stream(chunks).mapToLong(chunk -> chunk.length).sum();
  }

  private interface Decoder<T> {
    T decode(byte[] bytes, int from, int to);
  }

  /** Writes text into chunks of its own. For one thread at a time. */
  public final class Appender {
    /** Recent texts of under eight bytes, packed into longs. Most replies are one of a few such. */
    private final long[] recentTexts = new long[1 << RECENT_BITS];

    private final int[] recentReferences = new int[1 << RECENT_BITS];
    private byte[] chunk = new byte[0];
    private int index = -1;
    private int used;

    private Appender() {}

    public int add(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      return add(bytes, 0, bytes.length);
    }

    /** Copies a text of another heap. */
    public int add(TextHeap source, int reference) {
      return source.read(reference, this::add);
    }

    public int add(byte[] bytes, int from, int to) {
      int length = to - from;
      if (length == 0) {
        return EMPTY;
      }
      if (length >= Long.BYTES) {
        return append(bytes, from, length);
      }
      long packed = length;
      for (int at = from; at < to; at++) {
        packed = packed << 8 | (bytes[at] & 0xFF);
      }
      int slot = (int) ((packed * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
      if (recentTexts[slot] != packed) {
        recentReferences[slot] = append(bytes, from, length);
        recentTexts[slot] = packed;
      }
      return recentReferences[slot];
    }

    private int append(byte[] bytes, int from, int length) {
      reserve(length + MAX_PREFIX_BYTES);
      int reference = index << OFFSET_BITS | used >>> 2;
      int rest = length;
      for (; rest > 0x7F; rest >>>= 7) {
        chunk[used++] = (byte) (rest | 0x80);
      }
      chunk[used++] = (byte) rest;
      System.arraycopy(bytes, from, chunk, used, length);
      used = (used + length + 3) & ~3;
      return reference;
    }

    /** Gives back the unused end of the current chunk. */
    public void trim() {
      if (used < chunk.length) {
        resize(used);
      }
    }

    /** The position to {@link #reset} to. Only for a heap's sole appender. */
    public long mark() {
      return (long) index << 48 | (long) chunks.length << 32 | used;
    }

    /** Forgets all that was added since a mark. */
    public void reset(long mark) {
      index = (int) (mark >> 48);
      used = (int) mark;
      Arrays.fill(recentTexts, 0);
      dropChunksFrom((char) (mark >> 32));
      chunk = index < 0 ? new byte[0] : chunks[index];
    }

    private void reserve(int bytes) {
      if (index < 0 || used + bytes > CHUNK_BYTES) {
        byte[] fresh = new byte[Math.max(bytes, index < 0 ? FIRST_CHUNK_BYTES : CHUNK_BYTES)];
        index = install(-1, fresh);
        chunk = fresh;
        used = 0;
      } else if (used + bytes > chunk.length) {
        resize(Math.min(CHUNK_BYTES, 2 * (used + bytes)));
      }
    }

    private void resize(int length) {
      byte[] resized = Arrays.copyOf(chunk, length);
      install(index, resized);
      chunk = resized;
    }
  }
}
