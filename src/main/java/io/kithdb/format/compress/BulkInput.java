package io.kithdb.format.compress;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by its bulk read, and closes the source that it reads from. */
public abstract class BulkInput extends InputStream {
  private final Closeable source;

  protected BulkInput(Closeable source) {
    this.source = source;
  }

  @Override
  public abstract int read(byte[] bytes, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
