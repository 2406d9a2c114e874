package io.kithdb.format.compress;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The bytes of one or more deflate streams in a row, as Hadoop's default codec writes them. */
final class ZlibInput extends BulkInput {
  private final InputStream in;
  private final Inflater inflater;
  private final byte[] buffer = new byte[1 << 13];
  private int filled;

  ZlibInput(InputStream in, boolean hasHeader) {
    super(in);
    this.in = in;
    this.inflater = new Inflater(!hasHeader);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      int count = inflater.inflate(bytes, offset, length);
      for (; count == 0 && length > 0; count = inflater.inflate(bytes, offset, length)) {
        if (inflater.needsDictionary()) {
          throw Compression.damaged("deflate", "it needs a dictionary");
        }
        int unread = inflater.getRemaining();
        if (unread == 0) {
          filled = in.readNBytes(buffer, 0, buffer.length);
          unread = filled;
        }
        if (inflater.finished()) {
          if (unread == 0) {
            return -1;
          }
          inflater.reset();
        } else if (unread == 0) {
          throw Compression.cut("deflate");
        }
        inflater.setInput(buffer, filled - unread, unread);
      }
      return count;
    } catch (DataFormatException e) {
      throw Compression.damaged("deflate", String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    super.close();
  }
}
