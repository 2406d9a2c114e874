package io.kithdb.column;

import static io.kithdb.graph.Table.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Adds texts to a heap, to make its next version. Each thread writes through an {@link Appender} of
 * its own. The first chunk's worth of text is kept as it is, and the symbols are learnt from it.
 */
public final class TextWriter {
  /** Just under 1 MiB, so that a chunk with its object header fills whole G1 regions. */
  private static final int CHUNK_BYTES = Threshold.CHUNK_BYTES.value();

  /**
   * The size of the chunks after those that symbols are learnt from. In a heap of less than 256
   * MiB, ZGC rounds an array of over 256 KiB up to 2 MiB.
   */
  private static final int CODED_CHUNK_BYTES =
      Runtime.getRuntime().maxMemory() < 256 << 20
          ? Math.min(CHUNK_BYTES, (1 << 17) - 64)
          : CHUNK_BYTES;

  private static final int FIRST_CHUNK_BYTES = Threshold.FIRST_CHUNK_BYTES.value();

  /** The longest header, and what coding may write past a text. */
  private static final int OVERHEAD = 5 + SymbolTable.SLACK;

  private static final int SAMPLE_BYTES = Threshold.SAMPLE_BYTES.value();
  private static final byte[] NO_BYTES = {};

  private final TextHeap base;
  private final List<Appender> appenders = new ArrayList<>(1);
  private byte[][] chunks;
  private int chunkCount;
  private long bytes;
  private volatile @Nullable SymbolTable symbols;
  private @Nullable Consumer<byte[]> fullChunks;

  public TextWriter(TextHeap base) {
    this.base = base;
    this.chunks = base.chunks;
    this.chunkCount = chunks.length;
    this.bytes = base.chunkBytes();
    this.symbols = base.symbols;
  }

  /**
   * A writer of a new heap for some texts of another, with symbols learnt from an even sample of
   * them.
   *
   * @param references the reference for each index in {@code [0, count)}
   */
  public static TextWriter forCopies(TextHeap source, int count, IntToLongFunction references) {
    TextWriter writer = new TextWriter(TextHeap.empty());
    if (source.symbols == null) {
      return writer;
    }
    SymbolTrainer trainer = new SymbolTrainer();
    int step = (int) Math.max(1, source.chunkBytes() / SAMPLE_BYTES);
    byte[] text = NO_BYTES;
    for (long index = 0, sampled = 0; index < count && sampled < 8L * SAMPLE_BYTES; index += step) {
      long reference = references.applyAsLong((int) index);
      int length = source.length(reference);
      if (length > 0) {
        text = room(text, length);
        source.read(reference, text);
        trainer.add(text, 0, length);
        sampled += length;
      }
    }
    writer.symbols = trainer.build();
    return writer;
  }

  /**
   * Hands each chunk on as it fills, and keeps an empty one in its place. With one appender, they
   * come in order. The heap that is built can then be stored, but not read.
   */
  public void spillTo(Consumer<byte[]> sink) {
    fullChunks = sink;
  }

  /** The first appender goes on in the heap's last chunk. */
  public synchronized Appender appender() {
    Appender appender = new Appender();
    if (appenders.isEmpty() && chunkCount > 0) {
      appender.index = chunkCount - 1;
      appender.chunk = chunks[appender.index];
      appender.used = base.used;
    }
    appenders.add(appender);
    return appender;
  }

  /** The heap with all texts so far. No appender may be at work. */
  public synchronized TextHeap build() {
    int used = base.used;
    for (Appender appender : appenders) {
      used = appender.index == chunkCount - 1 ? appender.used : used;
    }
    return new TextHeap(
        chunks.length == chunkCount ? chunks : Arrays.copyOf(chunks, chunkCount),
        used,
        bytes,
        symbols);
  }

  /** Puts a chunk at an index, or at the end if the index is negative. */
  private synchronized int install(int index, byte[] chunk) {
    int at = index >= 0 ? index : chunkCount;
    if (chunks == base.chunks || at == chunks.length) {
      chunks =
          Arrays.copyOf(chunks, at < chunkCount ? chunkCount : chunkCount + chunkCount / 8 + 1);
    }
    bytes += chunk.length - (at < chunkCount ? chunks[at].length : 0);
    chunks[at] = chunk;
    chunkCount = Math.max(chunkCount, at + 1);
    return at;
  }

  /** Learns from a chunk, none of whose texts can be coded yet. */
  private synchronized void learn(byte[] chunk, int used) {
    if (symbols == null) {
      SymbolTrainer trainer = new SymbolTrainer();
      for (int at = 0; at < used; ) {
        int header = TextHeap.header(chunk, at);
        int start = at + TextHeap.headerBytes(header);
        at = start + (header >>> 1);
        trainer.add(chunk, start, at);
      }
      symbols = trainer.build();
    }
  }

  private static byte[] room(byte[] buffer, int length) {
    return buffer.length >= length + SymbolTable.SLACK
        ? buffer
        : new byte[2 * length + SymbolTable.SLACK];
  }

  /**
   * Writes texts into chunks of its own, and returns their references. For one thread at a time.
   */
  public final class Appender {
    private byte[] chunk = NO_BYTES;
    private int index = -1;
    private int used;
    private byte[] scratch = NO_BYTES;

    private Appender() {}

    public long add(String text) {
      byte[] utf8 = text.getBytes(UTF_8);
      return add(utf8, 0, utf8.length);
    }

    /** Copies a text of another heap. */
    public long add(TextHeap source, long reference) {
      if (reference <= TextHeap.RESERVED) {
        return reference;
      }
      int length = source.length(reference);
      scratch = room(scratch, length);
      source.read(reference, scratch);
      return add(scratch, 0, length);
    }

    public long add(byte[] utf8, int from, int to) {
      int length = to - from;
      if (length == 0) {
        return TextHeap.EMPTY;
      }
      if (to + SymbolTable.SLACK > utf8.length) {
        scratch = room(scratch, length);
        System.arraycopy(utf8, from, scratch, 0, length);
        return add(scratch, 0, length);
      }
      SymbolTable table = symbols;
      int symbol = table == null ? NONE : table.find(utf8, from, length);
      return symbol != NONE ? TextHeap.FIRST_SYMBOL + symbol : append(utf8, from, length);
    }

    /** Gives back the unused end of the current chunk. */
    public void trim() {
      if (used + SymbolTable.SLACK < chunk.length) {
        resize(used + SymbolTable.SLACK);
      }
    }

    private long append(byte[] utf8, int from, int length) {
      reserve(length + OVERHEAD);
      SymbolTable table = symbols;
      int start = used + TextHeap.headerBytes(2 * length);
      int end = table == null ? NONE : table.encode(utf8, from, from + length, chunk, start);
      int header = 2 * length + (end == NONE ? 0 : 1);
      if (end == NONE) {
        System.arraycopy(utf8, from, chunk, start, length);
        end = start + length;
      }
      long reference = (index + 1L) << TextHeap.OFFSET_BITS | used;
      for (; header > 0x7F; header >>>= 7) {
        chunk[used++] = (byte) (header | 0x80);
      }
      chunk[used] = (byte) header;
      used = end;
      return reference;
    }

    /** A text that is longer than a chunk gets one of its own. */
    private void reserve(int room) {
      if (index >= 0 && used + room <= chunkBytes()) {
        if (used + room > chunk.length) {
          resize(Math.min(chunkBytes(), 2 * (used + room)));
        }
        return;
      }
      if (symbols == null && used > CHUNK_BYTES / 4) {
        learn(chunk, used);
      }
      if (used < chunk.length - chunk.length / 64) {
        trim();
      }
      if (fullChunks != null && index >= 0) {
        fullChunks.accept(chunk);
        install(index, NO_BYTES);
      }
      chunk = new byte[Math.max(room, index < 0 ? FIRST_CHUNK_BYTES : chunkBytes())];
      index = install(-1, chunk);
      used = 0;
    }

    private int chunkBytes() {
      return symbols == null ? CHUNK_BYTES : CODED_CHUNK_BYTES;
    }

    private void resize(int length) {
      chunk = Arrays.copyOf(chunk, length);
      install(index, chunk);
    }
  }
}
