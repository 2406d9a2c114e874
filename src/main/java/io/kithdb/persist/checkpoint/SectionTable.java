package io.kithdb.persist.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The table of contents at the end of a {@link SectionFile}.
 *
 * <pre>
 * section count (int)
 * for each section: name | encoding | 1 if derived, or 0 (byte) | length in bytes (long)
 * for each block of each section: its CRC-32C (int)
 * CRC-32C of all that (int)
 * trailer: offset of the section count (long) | that last CRC-32C again (int) | CRC-32C (int)
 * </pre>
 *
 * A name or an encoding is a byte count (int) and UTF-8. The trailer depends on every byte of the
 * file, so it also tells one file from another.
 */
public final class SectionTable {
  private static final int TRAILER_BYTES = 16;

  private final List<Section> sections;
  private final int[] checksums;

  SectionTable(List<Section> sections, int[] checksums) {
    this.sections = List.copyOf(sections);
    this.checksums = checksums;
  }

  /** No length is believed before its checksum holds and it fits the file. */
  public static SectionTable read(DiskFile file, Path path) throws IOException {
    long end = file.size() - TRAILER_BYTES;
    ByteBuffer trailer = trailer(file, path);
    long start = trailer.getLong(0);
    if (!FileHeader.isSealed(trailer, 0, TRAILER_BYTES)
        || start < FileHeader.BYTES
        || start > end - 2 * Integer.BYTES) {
      throw FileHeader.corrupt(path, end, "the trailer fails its checksum; is the file cut short?");
    }
    ByteBuffer table = FileHeader.read(file, start, end - start, path);
    if (!FileHeader.isSealed(table, 0, table.limit())) {
      throw FileHeader.corrupt(path, start, "the table of contents fails its checksum");
    }
    try {
      return decode(table, start);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | ArithmeticException e) {
      throw FileHeader.corrupt(path, start, "the table of contents does not fit the file");
    }
  }

  static ByteBuffer trailer(DiskFile file, Path path) throws IOException {
    return FileHeader.read(file, Math.max(0, file.size() - TRAILER_BYTES), TRAILER_BYTES, path);
  }

  public List<Section> sections() {
    return sections;
  }

  int checksum(int block) {
    return checksums[block];
  }

  /** The table and the trailer, for a file whose sections end at an offset. */
  byte[] encode(long start) {
    int bytes = Integer.BYTES * (checksums.length + 2) + TRAILER_BYTES;
    for (Section section : sections) {
      bytes += text(section.name()).length + text(section.encoding()).length + 1 + Long.BYTES;
    }
    ByteBuffer out = FileHeader.buffer(bytes).putInt(sections.size());
    for (Section section : sections) {
      out.put(text(section.name())).put(text(section.encoding()));
      out.put((byte) (section.derived() ? 1 : 0)).putLong(section.bytes());
    }
    for (int checksum : checksums) {
      out.putInt(checksum);
    }
    FileHeader.seal(out, 0);
    int trailer = out.position();
    FileHeader.seal(out.putLong(start).putInt(out.getInt(trailer - Integer.BYTES)), trailer);
    return out.array();
  }

  private static SectionTable decode(ByteBuffer in, long end) {
    List<Section> sections = new ArrayList<>();
    long offset = FileHeader.BYTES;
    int blocks = 0;
    for (int count = in.getInt(); count > 0; count--) {
      String name = text(in);
      String encoding = text(in);
      boolean derived = in.get() != 0;
      long bytes = Objects.checkIndex(in.getLong(), end - offset + 1);
      Section section = new Section(name, encoding, derived, offset, bytes, blocks);
      sections.add(section);
      offset += bytes;
      blocks = Math.addExact(blocks, section.blocks());
    }
    if (offset != end || in.remaining() != Integer.BYTES * (blocks + 1L)) {
      throw new BufferUnderflowException();
    }
    int[] checksums = new int[blocks];
    in.asIntBuffer().get(checksums);
    return new SectionTable(sections, checksums);
  }

  private static byte[] text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return FileHeader.buffer(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes).array();
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[Objects.checkIndex(in.getInt(), in.remaining() + 1)];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }
}
