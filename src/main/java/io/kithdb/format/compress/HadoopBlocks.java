package io.kithdb.format.compress;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The bytes of a stream of Hadoop's Snappy, LZ4 or LZO codec. It is a series of groups: the length
 * that a group expands to, and then its blocks, each after its own length. Lengths are big-endian.
 */
final class HadoopBlocks extends BulkInput {
  /** Hadoop writes blocks of 256 KiB, and Arrow one for each page. */
  private static final int MAX_BLOCK_BYTES = 1 << 30;

  /** No block expands further than this, so a damaged length takes no more memory than that. */
  private static final int MAX_RATIO = 256;

  private final DataInputStream in;
  private final BlockCodec codec;
  private byte[] block = new byte[0];
  private int position;
  private int size;
  private int leftInGroup;

  HadoopBlocks(InputStream in, BlockCodec codec) {
    super(in);
    this.in = new DataInputStream(in);
    this.codec = codec;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    try {
      while (position == size) {
        if (!readBlock()) {
          return -1;
        }
      }
    } catch (EOFException e) {
      throw Compression.cut(codec.name());
    } catch (IndexOutOfBoundsException e) {
      throw Compression.damaged(codec.name(), "a block makes no sense");
    }
    int count = Math.min(length, size - position);
    System.arraycopy(block, position, bytes, offset, count);
    position += count;
    return count;
  }

  private boolean readBlock() throws IOException {
    while (leftInGroup == 0) {
      int first = in.read();
      if (first < 0) {
        return false;
      }
      leftInGroup = first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort();
    }
    int length = in.readInt();
    Copies.check(leftInGroup > 0 && length > 0 && length <= MAX_BLOCK_BYTES);
    byte[] stored = in.readNBytes(length);
    if (stored.length < length) {
      throw new EOFException();
    }
    int limit = (int) Math.min(Math.min(leftInGroup, MAX_BLOCK_BYTES), (long) MAX_RATIO * length);
    block = block.length < limit + Copies.SLACK ? new byte[limit + Copies.SLACK] : block;
    position = 0;
    size = codec.decode(Arrays.copyOf(stored, length + Copies.SLACK), 0, length, block, limit);
    leftInGroup -= size;
    return true;
  }
}
