package io.kithdb.format.compress;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a Zstandard stream, whose frames RFC 8878 lays out. It holds at most twice a frame's
 * window, and no more than the frame has given so far needs.
 */
final class ZstdInput extends BulkInput {
  private static final String FORMAT = "Zstandard";
  private static final int DATA_FRAME = 0xFD2FB528;
  private static final int SKIPPABLE_FRAME = 0x184D2A50;
  private static final int RAW_BLOCK = 0;
  private static final int RUN_BLOCK = 1;
  private static final int COMPRESSED_BLOCK = 2;

  /** The limit of the zstd tool itself, which is enough for --ultra and for a plain --long. */
  private static final long MAX_WINDOW_BYTES = 128 << 20;

  private final InputStream in;
  private byte[] stored = new byte[0];

  /** The end of the frame's output. What lies from the position on has not been handed out. */
  private byte[] output = new byte[0];

  private int position;
  private int end;

  // Of the current frame. Between two frames there are no blocks.
  private @Nullable ZstdBlocks blocks;
  private @Nullable XxHash64 checksum;
  private int hashed;
  private int window;
  private long statedSize;
  private long size;

  ZstdInput(InputStream in) {
    super(in);
    this.in = in;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      while (position == end) {
        ZstdBlocks frame = blocks != null ? blocks : startFrame();
        if (frame == null) {
          return -1;
        }
        readBlock(frame);
      }
    } catch (IndexOutOfBoundsException e) {
      throw Compression.damaged(FORMAT, "a block makes no sense");
    }
    int count = Math.min(length, end - position);
    System.arraycopy(output, position, bytes, offset, count);
    position += count;
    return count;
  }

  private @Nullable ZstdBlocks startFrame() throws IOException {
    for (int first = in.read(); first >= 0; first = in.read()) {
      int magic = first | (int) number(3) << 8;
      if (magic == DATA_FRAME) {
        readFrameHeader();
        blocks = new ZstdBlocks();
        return blocks;
      }
      if ((magic & ~0xF) != SKIPPABLE_FRAME) {
        throw Compression.damaged(FORMAT, "found bytes that start no frame");
      }
      for (long left = number(4); left > 0; left -= ZstdBlocks.MAX_BYTES) {
        readStored((int) Math.min(left, ZstdBlocks.MAX_BYTES));
      }
    }
    return null;
  }

  private void readFrameHeader() throws IOException {
    int descriptor = (int) number(1);
    boolean isOneSegment = (descriptor & 0x20) != 0;
    int windowCode = isOneSegment ? 0 : (int) number(1);
    if (number((1 << (descriptor & 3)) >>> 1) != 0) {
      throw new IOException("found Zstandard with a dictionary; unpack the file with zstd first");
    }
    int sizeBytes = descriptor >>> 6 != 0 ? 1 << (descriptor >>> 6) : isOneSegment ? 1 : 0;
    statedSize = sizeBytes == 0 ? -1 : number(sizeBytes) + (sizeBytes == 2 ? 256 : 0);
    long bytes = isOneSegment ? statedSize : (8L + (windowCode & 7)) << (7 + (windowCode >>> 3));
    if (bytes < 0 || bytes > MAX_WINDOW_BYTES) {
      throw new IOException(
          "found a Zstandard window above the limit of 128 MiB, as --long=28 and more write it; "
              + "unpack the file with zstd first");
    }
    window = (int) bytes;
    checksum = (descriptor & 4) != 0 ? new XxHash64() : null;
    size = 0;
    position = 0;
    end = 0;
    hashed = 0;
  }

  private void readBlock(ZstdBlocks frame) throws IOException {
    int header = (int) number(3);
    int type = header >>> 1 & 3;
    int length = header >>> 3;
    Copies.check(type <= COMPRESSED_BLOCK && length <= ZstdBlocks.MAX_BYTES);
    readStored(type == RUN_BLOCK ? 1 : length);
    int room = (int) Math.min(ZstdBlocks.MAX_BYTES, statedSize < 0 ? window : statedSize - size);
    makeRoom(room);
    int from = BackwardBits.LEAD;
    if (type == COMPRESSED_BLOCK) {
      end = frame.decode(stored, from, from + length, output, end, end + room);
    } else {
      Copies.check(length <= room);
      if (type == RAW_BLOCK) {
        System.arraycopy(stored, from, output, end, length);
      } else {
        Arrays.fill(output, end, end + length, stored[from]);
      }
      end += length;
    }
    size += end - position;
    hashed = checksum == null ? end : checksum.addStripes(output, hashed, end);
    if ((header & 1) != 0) {
      finishFrame();
    }
  }

  private void finishFrame() throws IOException {
    blocks = null;
    if (checksum != null && (int) number(4) != (int) checksum.finish(output, hashed, end)) {
      throw Compression.damaged(FORMAT, "its checksum is wrong");
    }
    if (statedSize >= 0 && size != statedSize) {
      throw Compression.damaged(FORMAT, "a frame is shorter than it says");
    }
  }

  /** Keeps the last window of the output, and makes room for some bytes after it. */
  private void makeRoom(int bytes) {
    if (end + bytes + Copies.SLACK <= output.length) {
      return;
    }
    if (end >= 2 * window && end > 0) {
      int dropped = Math.min(hashed, end - window);
      System.arraycopy(output, dropped, output, 0, end - dropped);
      end -= dropped;
      position -= dropped;
      hashed -= dropped;
    }
    if (end + bytes + Copies.SLACK > output.length) {
      long most = statedSize < 0 ? 2L * window : Math.min(2L * window, statedSize - bytes);
      int before = (int) Math.max(end, Math.min(most, 8L * end));
      output = Arrays.copyOf(output, before + bytes + Copies.SLACK);
    }
  }

  private void readStored(int length) throws IOException {
    if (stored.length < BackwardBits.LEAD + length + Copies.SLACK) {
      stored = new byte[BackwardBits.LEAD + 2 * length + Copies.SLACK];
    }
    if (in.readNBytes(stored, BackwardBits.LEAD, length) < length) {
      throw Compression.cut(FORMAT);
    }
  }

  private long number(int bytes) throws IOException {
    byte[] little = new byte[Long.BYTES];
    if (in.readNBytes(little, 0, bytes) < bytes) {
      throw Compression.cut(FORMAT);
    }
    return Copies.word(little, 0);
  }
}
