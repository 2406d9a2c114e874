package io.kithdb.persist.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.column.ByteSource;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Reads what a {@link SectionOutput} wrote, for one thread. No byte is returned before its block
 * has passed its checksum. Damage, and reading past the section's end, are a {@link
 * StorageException}.
 */
public final class SectionInput implements ByteSource {
  private final Path path;
  private final DiskFile file;
  private final SectionTable table;
  private final Section section;
  private final ByteBuffer block;

  /** How many of the section's bytes have been fetched from the file. */
  private long fetched;

  SectionInput(Path path, DiskFile file, SectionTable table, Section section, ByteBuffer block) {
    this.path = path;
    this.file = file;
    this.table = table;
    this.section = section;
    this.block = block.limit(0);
  }

  public Section section() {
    return section;
  }

  public long remaining() {
    return section.bytes() - fetched + block.remaining();
  }

  @Override
  public byte readByte() {
    refillIfEmpty();
    return block.get();
  }

  public int readInt() {
    return block.remaining() >= Integer.BYTES ? block.getInt() : (int) acrossBlocks(Integer.BYTES);
  }

  @Override
  public long readLong() {
    return block.remaining() >= Long.BYTES ? block.getLong() : acrossBlocks(Long.BYTES);
  }

  @Override
  public long readVarLong() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = readByte();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw corrupt("a number has more than 64 bits");
  }

  /** Reads the length of an array, as {@link #readVarLong} does, that the section has room for. */
  @Override
  public int readLength(int elementBytes) {
    long length = readVarLong();
    if (length < 0 || length > Math.min(Integer.MAX_VALUE, remaining() / elementBytes)) {
      throw corrupt("a length of " + length + " does not fit it");
    }
    return (int) length;
  }

  @Override
  public String readString() {
    byte[] bytes = new byte[readLength(1)];
    readBytes(bytes, 0, bytes.length);
    return new String(bytes, UTF_8);
  }

  @Override
  public void readBytes(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    for (int done = 0; done < length; ) {
      if (!block.hasRemaining() && length - done >= Section.BLOCK_BYTES) {
        done += fetch(bytes, offset + done);
      } else {
        refillIfEmpty();
        int count = Math.min(length - done, block.remaining());
        block.get(bytes, offset + done, count);
        done += count;
      }
    }
  }

  @Override
  public void readInts(int[] values, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, values.length);
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, block.remaining() / Integer.BYTES);
      block.asIntBuffer().get(values, offset + done, count);
      block.position(block.position() + count * Integer.BYTES);
      done += count;
      if (done < length) {
        values[offset + done++] = readInt();
      }
    }
  }

  public void readLongs(long[] values, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, values.length);
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, block.remaining() / Long.BYTES);
      block.asLongBuffer().get(values, offset + done, count);
      block.position(block.position() + count * Long.BYTES);
      done += count;
      if (done < length) {
        values[offset + done++] = readLong();
      }
    }
  }

  /** Checks the rest of the section, and passes over it. */
  public void skipRest() {
    while (fetched < section.bytes()) {
      fetch(block.array(), 0);
    }
    block.limit(0);
  }

  /** A complaint about what was just read, which names the file, the offset and the section. */
  @Override
  public StorageException corrupt(String problem) {
    return FileHeader.corrupt(
        path,
        section.offset() + section.bytes() - remaining(),
        "in the section " + section.name() + ", " + problem);
  }

  private long acrossBlocks(int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (readByte() & 0xFFL) << (Byte.SIZE * i);
    }
    return value;
  }

  private void refillIfEmpty() {
    if (!block.hasRemaining()) {
      block.limit(fetch(block.array(), 0)).rewind();
    }
  }

  /** Reads and checks the next block, and returns its length. */
  private int fetch(byte[] into, int offset) {
    int length = (int) Math.min(Section.BLOCK_BYTES, section.bytes() - fetched);
    if (length == 0) {
      throw corrupt("the bytes end too soon");
    }
    int expected = table.checksum(section.firstBlock() + (int) (fetched / Section.BLOCK_BYTES));
    try {
      if (file.read(section.offset() + fetched, into, offset, length) < length
          || FileHeader.checksum(into, offset, offset + length) != expected) {
        throw corrupt("the block that starts here fails its checksum");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    fetched += length;
    return length;
  }
}
