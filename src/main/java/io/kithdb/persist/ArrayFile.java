package io.kithdb.persist;

import io.kithdb.graph.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * A file of primitive arrays, each with its own checksum, so that they can be read in parallel.
 *
 * <pre>
 * header, magic KITHDBCP
 * array count (int) | CRC-32C of the count (int)
 * for each array: element size, 1, 4 or 8 (int) | length (int) | CRC-32C of its bytes (int)
 * CRC-32C of those entries (int)
 * the bytes of each array
 * </pre>
 */
final class ArrayFile {
  private static final String MAGIC = "KITHDBCP";
  private static final int ENTRIES_START = FileHeader.BYTES + 8;
  private static final int ENTRY_BYTES = 12;
  private static final int BUFFER_BYTES = 1 << 18;

  private ArrayFile() {}

  /**
   * Reads and verifies every array. No length is believed before its checksum and the file's size
   * agree.
   */
  static List<Object> read(Path file, Workers workers) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      FileHeader.check(FileHeader.read(channel, 0, FileHeader.BYTES, file), MAGIC, file);
      int count = sealed(channel, FileHeader.BYTES, 8, file).getInt();
      ByteBuffer contents = sealed(channel, ENTRIES_START, (long) count * ENTRY_BYTES + 4, file);
      List<Entry> entries = new ArrayList<>();
      long offset = (long) ENTRIES_START + contents.limit();
      while (contents.remaining() >= ENTRY_BYTES) {
        Entry entry = new Entry(offset, contents.getInt(), contents.getInt(), contents.getInt());
        if (entry.length < 0 || !Set.of(1, 4, 8).contains(entry.size)) {
          throw FileHeader.corrupt(file, ENTRIES_START, "an array has no valid size");
        }
        entries.add(entry);
        offset += (long) entry.size * entry.length;
      }
      if (offset != channel.size()) {
        throw FileHeader.corrupt(
            file,
            Math.min(offset, channel.size()),
            "found " + channel.size() + " bytes, expected " + offset);
      }
      Object[] arrays = new Object[count];
      List<ByteBuffer> buffers =
          Stream.generate(
                  () -> ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN))
              .limit(workers.parallelism())
              .toList();
      workers.forEach(
          count,
          (worker, index) ->
              arrays[index] = readArray(channel, entries.get(index), buffers.get(worker), file));
      return List.of(arrays);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static ByteBuffer sealed(FileChannel channel, long offset, long bytes, Path file)
      throws IOException {
    ByteBuffer buffer = FileHeader.read(channel, offset, bytes, file);
    if (!FileHeader.isSealed(buffer, 0, buffer.limit())) {
      throw FileHeader.corrupt(file, offset, "the table of contents fails its checksum");
    }
    return buffer;
  }

  private static Object readArray(FileChannel channel, Entry entry, ByteBuffer buffer, Path file) {
    Object array =
        entry.size == 1
            ? new byte[entry.length]
            : entry.size == 4 ? new int[entry.length] : new long[entry.length];
    CRC32C crc = new CRC32C();
    for (int at = 0; at < entry.length; ) {
      int count = Math.min(entry.length - at, BUFFER_BYTES / entry.size);
      try {
        FileHeader.fill(
            channel,
            entry.offset + (long) at * entry.size,
            buffer.clear().limit(count * entry.size),
            file);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (array instanceof int[] ints) {
        buffer.asIntBuffer().get(ints, at, count);
      } else if (array instanceof long[] longs) {
        buffer.asLongBuffer().get(longs, at, count);
      } else {
        buffer.get(0, (byte[]) array, at, count);
      }
      crc.update(buffer);
      at += count;
    }
    if ((int) crc.getValue() != entry.checksum) {
      throw FileHeader.corrupt(file, entry.offset, "the array that starts here fails its checksum");
    }
    return array;
  }

  private record Entry(long offset, int size, int length, int checksum) {}

  /** Writes a known number of arrays, one at a time. */
  static final class Output implements Closeable {
    private final RandomAccessFile out;
    private final ByteBuffer contents;
    private final ByteBuffer buffer = FileHeader.buffer(BUFFER_BYTES);

    Output(Path file, int count) throws IOException {
      contents = FileHeader.buffer(ENTRIES_START + count * ENTRY_BYTES + 4);
      FileHeader.put(contents, MAGIC);
      FileHeader.seal(contents.putInt(count), FileHeader.BYTES);
      Files.deleteIfExists(file);
      out = new RandomAccessFile(file.toFile(), "rw");
      out.seek(contents.capacity());
    }

    /** Adds the first elements of a byte, int or long array. */
    void add(Object array, int length) throws IOException {
      int size = array instanceof int[] ? 4 : array instanceof long[] ? 8 : 1;
      CRC32C crc = new CRC32C();
      for (int at = 0; at < length; ) {
        int count = Math.min(length - at, BUFFER_BYTES / size);
        if (array instanceof int[] ints) {
          buffer.asIntBuffer().put(ints, at, count);
        } else if (array instanceof long[] longs) {
          buffer.asLongBuffer().put(longs, at, count);
        } else {
          buffer.put(0, (byte[]) array, at, count);
        }
        crc.update(buffer.array(), 0, count * size);
        out.write(buffer.array(), 0, count * size);
        at += count;
      }
      contents.putInt(size).putInt(length).putInt((int) crc.getValue());
    }

    void add(int[] array) throws IOException {
      add(array, array.length);
    }

    /** Writes the table of contents, and syncs. */
    void finish() throws IOException {
      FileHeader.seal(contents, ENTRIES_START);
      out.seek(0);
      out.write(contents.array());
      out.getFD().sync();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
