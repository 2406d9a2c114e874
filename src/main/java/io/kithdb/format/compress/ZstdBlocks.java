package io.kithdb.format.compress;

import static io.kithdb.format.compress.BackwardBits.top;
import static io.kithdb.format.compress.Copies.check;
import static io.kithdb.format.compress.FseTable.nextBase;
import static io.kithdb.format.compress.FseTable.nextBits;
import static io.kithdb.format.compress.FseTable.valueBase;
import static io.kithdb.format.compress.FseTable.valueBits;

import java.util.stream.IntStream;

/**
 * Decodes the compressed blocks of one Zstandard frame (RFC 8878, section 3.1.1.3). A block is some
 * literals, and sequences that each take a run of those and then repeat earlier output. Damage
 * shows as an {@link IndexOutOfBoundsException}.
 */
final class ZstdBlocks {
  /** The most that a block has, stored or expanded. */
  static final int MAX_BYTES = 128 << 10;

  // The extra bits of each code, and the distributions that the format predefines.
  private static final int[] LITERAL_BITS =
      afterZeros(16, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  private static final int[] MATCH_BITS =
      afterZeros(32, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  private static final int[] OFFSET_BITS = IntStream.range(0, 31).toArray();
  private static final int[] USUAL_LITERALS = {
    4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1,
    -1, -1, -1, -1
  };
  private static final int[] USUAL_MATCHES = {
    1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1
  };
  private static final int[] USUAL_OFFSETS = {
    1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1
  };

  /** Sequences are decoded and then executed this many at a time, so that each loop is small. */
  private static final int BATCH = 256;

  private final ZstdLiterals literals = new ZstdLiterals();
  private final FseTable literalLengths = new FseTable(9, 0, LITERAL_BITS);
  private final FseTable offsets = new FseTable(8, 1, OFFSET_BITS);
  private final FseTable matchLengths = new FseTable(9, 3, MATCH_BITS);
  private final int[] recentOffsets = {1, 4, 8};

  /** The literal length, match length and distance of each sequence of a batch. */
  private final int[] batch = new int[3 * BATCH];

  private int position;
  private int literalState;
  private int offsetState;
  private int matchState;
  private int literalsUsed;

  /** Written only so that the compiler keeps the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private int prefetched;

  /**
   * Appends a block to the frame's output, which starts at index 0, and returns the new end.
   *
   * @param limit where the output must end at the latest
   */
  int decode(byte[] in, int from, int to, byte[] out, int end, int limit) {
    int at = literals.read(in, from, to);
    int count = in[at++] & 0xFF;
    if (count == 255) {
      count = 0x7F00 + (int) Copies.number(in, at, 2);
      at += 2;
    } else if (count >= 128) {
      count = (count - 128) << 8 | (in[at++] & 0xFF);
    }
    literalsUsed = 0;
    int written = end;
    if (count > 0) {
      int modes = in[at++];
      at = prepare(literalLengths, modes >>> 6 & 3, 6, USUAL_LITERALS, in, at);
      at = prepare(offsets, modes >>> 4 & 3, 5, USUAL_OFFSETS, in, at);
      at = prepare(matchLengths, modes >>> 2 & 3, 6, USUAL_MATCHES, in, at);
      position = BackwardBits.begin(in, to);
      literalState = firstState(literalLengths, in);
      offsetState = firstState(offsets, in);
      matchState = firstState(matchLengths, in);
      for (int left = count; left > 0; left -= BATCH) {
        int unread = decodeBatch(in, Math.min(left, BATCH));
        // The last sequence moves to no further states.
        check(left > BATCH || position + unread == 8 * at);
        resolveOffsets(Math.min(left, BATCH));
        prefetch(Math.min(left, BATCH), out, written);
        written = execute(Math.min(left, BATCH), out, written, limit);
      }
    }
    int rest = literals.size - literalsUsed;
    check((count > 0 || at == to) && rest >= 0 && rest <= limit - written);
    System.arraycopy(literals.bytes, literalsUsed, out, written, rest);
    return written + rest;
  }

  private static int prepare(
      FseTable table, int mode, int usualLog, int[] usual, byte[] in, int at) {
    switch (mode) {
      case 0 -> table.set(usualLog, usual);
      case 1 -> table.setRun(in[at] & 0xFF);
      case 2 -> {
        return table.read(in, at);
      }
      default -> check(table.log >= 0);
    }
    return mode == 1 ? at + 1 : at;
  }

  private int firstState(FseTable table, byte[] in) {
    int state = top(BackwardBits.load(in, position), table.log);
    position -= table.log;
    return state;
  }

  /** Returns how many bits the last step to new states took. */
  private int decodeBatch(byte[] in, int count) {
    long[] literalTable = literalLengths.states;
    long[] offsetTable = offsets.states;
    long[] matchTable = matchLengths.states;
    int[] sequences = batch;
    int at = position;
    int stepBits = 0;
    int nextLiteral = literalState;
    int nextOffset = offsetState;
    int nextMatch = matchState;
    for (int i = 0; i < 3 * count; i += 3) {
      long literal = literalTable[nextLiteral];
      long offset = offsetTable[nextOffset];
      long match = matchTable[nextMatch];
      long word = BackwardBits.load(in, at);
      sequences[i + 2] = valueBase(offset) + top(word, valueBits(offset));
      sequences[i + 1] = valueBase(match) + top(word << valueBits(offset), valueBits(match));
      at -= valueBits(offset) + valueBits(match);
      word = BackwardBits.load(in, at);
      sequences[i] = valueBase(literal) + top(word, valueBits(literal));
      word <<= valueBits(literal);
      nextLiteral = nextBase(literal) + top(word, nextBits(literal));
      word <<= nextBits(literal);
      nextMatch = nextBase(match) + top(word, nextBits(match));
      nextOffset = nextBase(offset) + top(word << nextBits(match), nextBits(offset));
      stepBits = nextBits(literal) + nextBits(match) + nextBits(offset);
      at -= valueBits(literal) + stepBits;
    }
    position = at;
    literalState = nextLiteral;
    offsetState = nextOffset;
    matchState = nextMatch;
    return stepBits;
  }

  /** The offsets 1 to 3 name recent distances, or after no literals each the next older one. */
  private void resolveOffsets(int count) {
    int[] sequences = batch;
    int newest = recentOffsets[0];
    int second = recentOffsets[1];
    int third = recentOffsets[2];
    for (int i = 0; i < 3 * count; i += 3) {
      int offset = sequences[i + 2];
      if (offset > 3) {
        third = second;
        second = newest;
        newest = offset - 3;
      } else if (offset > 1 || sequences[i] == 0) {
        int age = sequences[i] == 0 ? offset : offset - 1;
        int distance = age == 1 ? second : age == 2 ? third : newest - 1;
        check(distance > 0);
        third = age == 1 ? third : second;
        second = newest;
        newest = distance;
      }
      sequences[i + 2] = newest;
    }
    recentOffsets[0] = newest;
    recentOffsets[1] = second;
    recentOffsets[2] = third;
  }

  /**
   * Reads a byte of each match. The window is larger than the cache, and in a loop without branches
   * the misses overlap.
   */
  private void prefetch(int count, byte[] out, int end) {
    int[] sequences = batch;
    int sum = 0;
    for (int i = 0, at = end; i < 3 * count; i += 3) {
      at += sequences[i];
      sum += out[at - sequences[i + 2]];
      at += sequences[i + 1];
    }
    prefetched = sum;
  }

  private int execute(int count, byte[] out, int end, int limit) {
    int[] sequences = batch;
    byte[] source = literals.bytes;
    int used = literalsUsed;
    int written = end;
    for (int i = 0; i < 3 * count; i += 3) {
      Copies.literal(source, used, out, written, sequences[i]);
      used += sequences[i];
      written += sequences[i];
      Copies.match(out, written, sequences[i + 2], sequences[i + 1]);
      written += sequences[i + 1];
    }
    check(written <= limit);
    literalsUsed = used;
    return written;
  }

  private static int[] afterZeros(int zeros, int... rest) {
    return IntStream.concat(IntStream.of(new int[zeros]), IntStream.of(rest)).toArray();
  }
}
