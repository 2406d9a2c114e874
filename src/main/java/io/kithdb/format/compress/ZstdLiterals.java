package io.kithdb.format.compress;

import static io.kithdb.format.compress.Copies.check;

import java.util.Arrays;

/** Decodes the literals of a frame's blocks (RFC 8878, sections 3.1.1.3.1 and 4.2). */
final class ZstdLiterals {
  private static final int RAW = 0;
  private static final int RUN = 1;
  private static final int WITH_TREE = 2;

  /** The longest Huffman code. */
  private static final int MAX_BITS = 11;

  /** The literals of the last block. */
  byte[] bytes = new byte[0];

  int size;

  /** For any {@link #MAX_BITS} bits, the symbol of the code they start with, and its length. */
  private final short[] codes = new short[1 << MAX_BITS];

  private final FseTable weightTable = new FseTable(6, 0, new int[MAX_BITS + 2]);
  private boolean hasTree;

  /** Decodes the section that a block starts with, and returns the position after it. */
  int read(byte[] in, int from, int to) {
    long header = Copies.word(in, from);
    int type = (int) header & 3;
    int format = (int) header >>> 2 & 3;
    if (type == RAW || type == RUN) {
      int headerBytes = format == 1 ? 2 : format == 3 ? 3 : 1;
      resize((int) Copies.number(in, from, headerBytes) >>> (headerBytes == 1 ? 3 : 4));
      if (type == RUN) {
        Arrays.fill(bytes, 0, size, in[from + headerBytes]);
        return from + headerBytes + 1;
      }
      System.arraycopy(in, from + headerBytes, bytes, 0, size);
      return from + headerBytes + size;
    }
    int sizeBits = format < 2 ? 10 : 6 + 4 * format;
    int at = from + (sizeBits + 2) / 4;
    int end = at + (int) (header >>> (4 + sizeBits) & ((1 << sizeBits) - 1));
    resize((int) (header >>> 4 & ((1 << sizeBits) - 1)));
    at = type == WITH_TREE ? readTree(in, at) : at;
    check(hasTree && end <= to);
    if (format == 0) {
      decode(in, at, end, 0, size);
      return end;
    }
    int quarter = (size + 3) / 4;
    for (int stream = 0, start = at + 6; stream < 4; stream++) {
      int stop = stream < 3 ? start + (int) Copies.number(in, at + 2 * stream, 2) : end;
      decode(in, start, stop, stream * quarter, Math.min(size, (stream + 1) * quarter));
      start = stop;
    }
    return end;
  }

  private void resize(int count) {
    check(count <= ZstdBlocks.MAX_BYTES);
    size = count;
    bytes = bytes.length < count + Copies.SLACK ? new byte[2 * count + Copies.SLACK] : bytes;
  }

  private void decode(byte[] in, int from, int to, int first, int end) {
    check(from < to);
    byte[] out = bytes;
    short[] table = codes;
    int position = BackwardBits.begin(in, to);
    for (int at = first; at < end; ) {
      long word = BackwardBits.load(in, position);
      // Five codes fit the bits of one load.
      for (int stop = Math.min(end, at + 5); at < stop; at++) {
        int code = table[(int) (word >>> (Long.SIZE - MAX_BITS))];
        out[at] = (byte) (code >> 8);
        word <<= code;
        position -= code & 0xFF;
      }
    }
    check(position == 8 * from);
  }

  private int readTree(byte[] in, int from) {
    int header = in[from] & 0xFF;
    int[] weights = new int[256];
    if (header < 128) {
      buildCodes(weights, readWeights(in, from + 1, from + 1 + header, weights));
      return from + 1 + header;
    }
    int count = header - 127;
    for (int i = 0; i < count; i++) {
      weights[i] = in[from + 1 + i / 2] >>> (i % 2 == 0 ? 4 : 0) & 15;
    }
    buildCodes(weights, count);
    return from + 1 + (count + 1) / 2;
  }

  /** Two states take turns, until one asks for more bits than there are. */
  private int readWeights(byte[] in, int from, int to, int[] weights) {
    int start = 8 * weightTable.read(in, from);
    int position = BackwardBits.begin(in, to);
    long[] states = new long[2];
    for (int i = 0; i < 2; i++, position -= weightTable.log) {
      states[i] =
          weightTable.states[BackwardBits.top(BackwardBits.load(in, position), weightTable.log)];
    }
    int count = 0;
    for (; position >= start; count++) {
      long state = states[count % 2];
      weights[count] = FseTable.valueBase(state);
      int step = BackwardBits.top(BackwardBits.load(in, position), FseTable.nextBits(state));
      states[count % 2] = weightTable.states[FseTable.nextBase(state) + step];
      position -= FseTable.nextBits(state);
    }
    weights[count] = FseTable.valueBase(states[count % 2]);
    return count + 1;
  }

  /** The last symbol's weight is not written. It fills the sum up to a power of two. */
  private void buildCodes(int[] weights, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += 1 << weights[i] >>> 1;
    }
    int longest = Integer.SIZE - Integer.numberOfLeadingZeros(sum);
    int rest = (1 << longest) - sum;
    check(sum > 0 && longest <= MAX_BITS && Integer.bitCount(rest) == 1);
    weights[count] = Integer.numberOfTrailingZeros(rest) + 1;
    for (int weight = 1, at = 0; weight <= longest; weight++) {
      int length = longest + 1 - weight;
      for (int symbol = 0; symbol <= count; symbol++) {
        if (weights[symbol] == weight) {
          int end = at + (1 << (MAX_BITS - length));
          Arrays.fill(codes, at, end, (short) (symbol << 8 | length));
          at = end;
        }
      }
    }
    hasTree = true;
  }
}
