package io.kithdb.format.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/**
 * A cursor over the bytes of a page, which reads Parquet's encodings of integers. The array has
 * padding after the page. Whatever reaches past the page throws {@link IndexOutOfBoundsException}.
 */
final class PageInput {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  final byte[] bytes;
  private final int limit;
  private int position;

  PageInput(byte[] bytes, int from, int limit) {
    this.bytes = bytes;
    this.position = from;
    this.limit = limit;
  }

  /** Moves past some bytes, and returns where they start. */
  int take(long count) {
    Objects.checkFromIndexSize(position, count, limit);
    position += (int) count;
    return position - (int) count;
  }

  /** Moves past some bytes, and returns a cursor over just those. */
  PageInput slice(int count) {
    return new PageInput(bytes, take(count), position);
  }

  int remaining() {
    return limit - position;
  }

  int readByte() {
    return bytes[take(1)] & 0xFF;
  }

  int readInt() {
    return intAt(take(Integer.BYTES));
  }

  int intAt(int at) {
    return (int) INTS.get(bytes, at);
  }

  long longAt(int at) {
    return (long) LONGS.get(bytes, at);
  }

  /** Reads the hybrid of runs and groups of eight packed values that holds levels and indexes. */
  void readRuns(int width, int[] into, int count) {
    long mask = (1L << Objects.checkIndex(width, Integer.SIZE + 1)) - 1;
    for (int done = 0; done < count; ) {
      long header = readVarLong() & 0xFFFFFFFFL;
      if ((header & 1) == 0) {
        int length = (int) Math.min(header >>> 1, count - done);
        Arrays.fill(into, done, done + length, (int) (longAt(take((width + 7) / 8)) & mask));
        done += length;
      } else {
        int length = (int) Math.min((header >>> 1) * 8, count - done);
        long bit = 8L * take(((long) length * width + 7) / 8);
        for (int end = done + length; done < end; done++, bit += width) {
          into[done] = (int) (longAt((int) (bit >>> 3)) >>> (bit & 7) & mask);
        }
      }
    }
  }

  /** Reads blocks of differences, each a least one and groups of packed amounts above that. */
  void readDeltas(long[] into, int count) {
    long blockSize = readVarLong();
    int groups = Math.toIntExact(readVarLong());
    int groupSize = Math.toIntExact(blockSize / groups);
    if (readVarLong() != count || groupSize <= 0 || groups <= 0) {
      throw new IndexOutOfBoundsException();
    }
    long value = readZigZag();
    Arrays.fill(into, 0, Math.min(count, 1), value);
    for (int done = 1; done < count; ) {
      long least = readZigZag();
      int widths = take(groups);
      for (int group = 0; group < groups && done < count; group++) {
        int width = Objects.checkIndex(bytes[widths + group], Long.SIZE + 1);
        long bit = 8L * take((long) groupSize * width / 8);
        for (int end = done + Math.min(groupSize, count - done); done < end; done++, bit += width) {
          value += least + bitsAt(bit, width);
          into[done] = value;
        }
      }
    }
  }

  private long bitsAt(long bit, int width) {
    int at = (int) (bit >>> 3);
    int shift = (int) (bit & 7);
    long bits = longAt(at) >>> shift | (bytes[at + Long.BYTES] & 0xFFL) << 1 << (63 - shift);
    return width == Long.SIZE ? bits : bits & ((1L << width) - 1);
  }

  private long readZigZag() {
    long value = readVarLong();
    return value >>> 1 ^ -(value & 1);
  }

  private long readVarLong() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = readByte();
      value |= (next & 0x7FL) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }
}
