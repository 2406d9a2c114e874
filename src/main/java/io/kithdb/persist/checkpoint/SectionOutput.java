package io.kithdb.persist.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.column.ByteSink;
import io.kithdb.persist.disk.FileHeader;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * The bytes of one section while it is written, little-endian. {@link SectionInput} reads them. A
 * failure of the disk is an {@link java.io.UncheckedIOException}.
 */
public final class SectionOutput implements ByteSink {
  private final SectionWriter file;

  /** A number may run past the end of the block, and then starts the next one. */
  private final ByteBuffer block = FileHeader.buffer(Section.BLOCK_BYTES + Long.BYTES);

  SectionOutput(SectionWriter file) {
    this.file = file;
  }

  /** Writes the low eight bits. */
  @Override
  public void writeByte(int value) {
    block.put((byte) value);
    flushIfFull();
  }

  public void writeInt(int value) {
    block.putInt(value);
    flushIfFull();
  }

  @Override
  public void writeLong(long value) {
    block.putLong(value);
    flushIfFull();
  }

  /** Writes seven bits to a byte, the lowest first. A negative number takes ten bytes. */
  @Override
  public void writeVarLong(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      writeByte((int) rest | 0x80);
    }
    writeByte((int) rest);
  }

  /** Writes a byte count, as {@link #writeVarLong} does, and UTF-8. */
  @Override
  public void writeString(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    writeVarLong(bytes.length);
    writeBytes(bytes, 0, bytes.length);
  }

  @Override
  public void writeBytes(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    for (int done = 0; done < length; ) {
      int count = fitting(length - done, 1);
      block.put(bytes, offset + done, count);
      flushIfFull();
      done += count;
    }
  }

  @Override
  public void writeInts(int[] values, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, values.length);
    for (int done = 0; done < length; ) {
      int count = fitting(length - done, Integer.BYTES);
      block.asIntBuffer().put(values, offset + done, count);
      block.position(block.position() + count * Integer.BYTES);
      flushIfFull();
      done += count;
    }
  }

  public void writeLongs(long[] values, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, values.length);
    for (int done = 0; done < length; ) {
      int count = fitting(length - done, Long.BYTES);
      block.asLongBuffer().put(values, offset + done, count);
      block.position(block.position() + count * Long.BYTES);
      flushIfFull();
      done += count;
    }
  }

  /** Writes the section's last block, which may be short. */
  void end() {
    if (block.position() > 0) {
      file.writeBlock(block.array(), block.position());
      block.clear();
    }
  }

  private int fitting(int wanted, int elementBytes) {
    return Math.min(wanted, block.remaining() / elementBytes);
  }

  private void flushIfFull() {
    if (block.position() >= Section.BLOCK_BYTES) {
      file.writeBlock(block.array(), Section.BLOCK_BYTES);
      block.flip().position(Section.BLOCK_BYTES).compact();
    }
  }
}
