package io.kithdb.snb.legacy;

import io.kithdb.graph.Workers;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;

/**
 * Reads the checkpoint file of format 1: primitive arrays, each with its own checksum.
 *
 * <pre>
 * header, magic KITHDBCP
 * array count (int) | CRC-32C of the count (int)
 * for each array: element size, 1, 4 or 8 (int) | length (int) | CRC-32C of its bytes (int)
 * CRC-32C of those entries (int)
 * the bytes of each array
 * </pre>
 */
public final class ArrayFile {
  private static final int ENTRIES_START = FileHeader.BYTES + 8;
  private static final int ENTRY_BYTES = 12;
  private static final int BUFFER_BYTES = 1 << 16;

  private ArrayFile() {}

  /**
   * Reads and verifies every array of a file whose header is checked. No length is believed before
   * its checksum and the file's size agree.
   */
  public static Deque<Object> read(DiskFile source, Path file, Workers workers) throws IOException {
    try {
      int count = sealed(source, FileHeader.BYTES, 8, file).getInt();
      ByteBuffer contents = sealed(source, ENTRIES_START, (long) count * ENTRY_BYTES + 4, file);
      List<ArrayPlace> entries = new ArrayList<>();
      long offset = (long) ENTRIES_START + contents.limit();
      while (contents.remaining() >= ENTRY_BYTES) {
        ArrayPlace entry =
            new ArrayPlace(offset, contents.getInt(), contents.getInt(), contents.getInt());
        if (entry.length < 0 || !Set.of(1, 4, 8).contains(entry.size)) {
          throw FileHeader.corrupt(file, ENTRIES_START, "an array has no valid size");
        }
        entries.add(entry);
        offset += (long) entry.size * entry.length;
      }
      if (offset != source.size()) {
        throw FileHeader.corrupt(
            file,
            Math.min(offset, source.size()),
            "found " + source.size() + " bytes, expected " + offset);
      }
      Object[] arrays = new Object[count];
      workers.forEach(
          count, (worker, index) -> arrays[index] = readArray(source, entries.get(index), file));
      return new ArrayDeque<>(Arrays.asList(arrays));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static ByteBuffer sealed(DiskFile source, long offset, long bytes, Path file)
      throws IOException {
    ByteBuffer buffer = FileHeader.read(source, offset, bytes, file);
    if (!FileHeader.isSealed(buffer, 0, buffer.limit())) {
      throw FileHeader.corrupt(file, offset, "the table of contents fails its checksum");
    }
    return buffer;
  }

  private static Object readArray(DiskFile source, ArrayPlace entry, Path file) {
    ByteBuffer buffer = FileHeader.buffer(BUFFER_BYTES);
    Object array =
        entry.size == 1
            ? new byte[entry.length]
            : entry.size == 4 ? new int[entry.length] : new long[entry.length];
    CRC32C crc = new CRC32C();
    for (int at = 0; at < entry.length; ) {
      int count = Math.min(entry.length - at, BUFFER_BYTES / entry.size);
      try {
        FileHeader.fill(
            source,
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

  private record ArrayPlace(long offset, int size, int length, int checksum) {}
}
