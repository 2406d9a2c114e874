package io.kithdb.persist.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/** A file of some other provider, such as an entry of a zip file, which has only channels. */
final class ChannelFile implements DiskFile {
  private final SeekableByteChannel channel;

  ChannelFile(SeekableByteChannel channel) {
    this.channel = channel;
  }

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public synchronized int read(long position, byte[] bytes, int offset, int length)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    channel.position(position);
    for (int count = 0; count >= 0 && buffer.hasRemaining(); ) {
      count = channel.read(buffer);
    }
    return length - buffer.remaining();
  }

  @Override
  public synchronized void write(long position, byte[] bytes, int offset, int length)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    channel.position(position);
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }

  @Override
  public synchronized void truncate(long size) throws IOException {
    channel.truncate(size);
  }

  @Override
  public void sync() throws IOException {
    if (channel instanceof FileChannel file) {
      // A pending interrupt would close the channel.
      boolean interrupted = Thread.interrupted();
      try {
        file.force(true);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
