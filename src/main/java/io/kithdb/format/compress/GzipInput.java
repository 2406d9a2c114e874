package io.kithdb.format.compress;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The members of a gzip stream, one after another. The JDK's reader takes a later member with a cut
 * or damaged header for the end of the stream, and so loses data without a word.
 */
final class GzipInput extends BulkInput {
  private static final int MAGIC = 0x8B1F;

  private static final int DEFLATE = 8;
  private static final int HAS_HEADER_CHECKSUM = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final InputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private final byte[] buffer = new byte[1 << 15];
  private int position;
  private int limit;
  private boolean inMember;

  GzipInput(InputStream in) {
    super(in);
    this.in = in;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = 0;
    while (count == 0 && length > 0) {
      if (!inMember && !startMember()) {
        return -1;
      }
      count = inflate(bytes, offset, length);
      checksum.update(bytes, offset, count);
      if (inflater.finished()) {
        endMember();
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    super.close();
  }

  private int inflate(byte[] bytes, int offset, int length) throws IOException {
    requireMore();
    inflater.setInput(buffer, position, limit - position);
    try {
      int count = inflater.inflate(bytes, offset, length);
      position = limit - inflater.getRemaining();
      return count;
    } catch (DataFormatException e) {
      throw Compression.damaged("gzip", String.valueOf(e.getMessage()));
    }
  }

  /** Reads a header, unless only the zeros remain with which some tools pad a file. */
  private boolean startMember() throws IOException {
    while (hasMore() && buffer[position] == 0) {
      position++;
    }
    if (!hasMore()) {
      return false;
    }
    if (number(2) != MAGIC || number(1) != DEFLATE) {
      throw Compression.damaged("gzip", "found bytes that start no member");
    }
    int flags = number(1);
    skipBytes(6);
    skipBytes((flags & HAS_EXTRA) != 0 ? number(2) : 0);
    for (int strings = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); strings > 0; ) {
      strings -= number(1) == 0 ? 1 : 0;
    }
    skipBytes((flags & HAS_HEADER_CHECKSUM) != 0 ? 2 : 0);
    inflater.reset();
    checksum.reset();
    inMember = true;
    return true;
  }

  private void endMember() throws IOException {
    if (number(4) != (int) checksum.getValue() || number(4) != (int) inflater.getBytesWritten()) {
      throw Compression.damaged("gzip", "its checksum is wrong");
    }
    inMember = false;
  }

  private void skipBytes(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      number(1);
    }
  }

  private int number(int bytes) throws IOException {
    int value = 0;
    for (int i = 0; i < bytes; i++) {
      requireMore();
      value |= (buffer[position++] & 0xFF) << (8 * i);
    }
    return value;
  }

  private void requireMore() throws IOException {
    if (!hasMore()) {
      throw Compression.cut("gzip");
    }
  }

  private boolean hasMore() throws IOException {
    if (position == limit) {
      position = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
    }
    return position < limit;
  }
}
