package io.kithdb.format.compress;

import static io.kithdb.format.compress.Copies.check;

/**
 * Decodes one block of LZO1X. Most instructions are a copy followed by up to three literal bytes.
 * What those below 16 mean depends on how many literal bytes came last.
 */
final class Lzo {
  private static final int FAR = 1 << 14;

  private final byte[] in;
  private final int end;
  private final byte[] out;
  private final int limit;
  private int at;
  private int written;
  private int lastLiterals;

  Lzo(byte[] in, int from, int end, byte[] out, int limit) {
    this.in = in;
    this.at = from;
    this.end = end;
    this.out = out;
    this.limit = limit;
  }

  int decode() {
    if ((in[at] & 0xFF) > 17) {
      literals(next() - 17);
    }
    while (true) {
      int code = next();
      if (code >= 64) {
        copy((code >>> 5) + 1, (next() << 3) + (code >>> 2 & 7) + 1, code);
      } else if (code >= 16) {
        int length = 2 + length(code, code >= 32 ? 31 : 7);
        int operand = next() | next() << 8;
        int distance = (operand >>> 2) + (code >= 32 ? 1 : FAR + ((code & 8) << 11));
        if (code < 32 && distance == FAR) {
          check(at == end);
          return written;
        }
        copy(length, distance, operand);
      } else if (lastLiterals == 0) {
        literals(3 + length(code, 15));
      } else {
        int distance = (next() << 2) + (code >>> 2) + 1;
        copy(lastLiterals < 4 ? 2 : 3, lastLiterals < 4 ? distance : distance + 2048, code);
      }
    }
  }

  /** The low bits of a code. If they are zero, the length goes on in the next bytes. */
  private int length(int code, int mask) {
    if ((code & mask) != 0) {
      return code & mask;
    }
    int length = mask;
    int more = next();
    for (; more == 0 && length <= limit; more = next()) {
      length += 255;
    }
    return length + more;
  }

  private void copy(int length, int distance, int withLiterals) {
    check(distance <= written && length <= limit - written);
    Copies.match(out, written, distance, length);
    written += length;
    literals(withLiterals & 3);
  }

  private void literals(int count) {
    check(count <= end - at && count <= limit - written);
    Copies.literal(in, at, out, written, count);
    at += count;
    written += count;
    lastLiterals = count;
  }

  private int next() {
    check(at < end);
    return in[at++] & 0xFF;
  }
}
