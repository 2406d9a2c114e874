package io.kithdb.column;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the entries of a list lie in bytes: a target without a sign, then a payload with one, each in
 * the bytes that the largest needs. There is one instance for each pair of widths.
 */
final class EntryLayout {
  private static final EntryLayout[] ALL = new EntryLayout[Integer.BYTES * (Long.BYTES + 1)];

  static {
    Arrays.setAll(ALL, i -> new EntryLayout(1 + i % Integer.BYTES, i / Integer.BYTES));
  }

  static final EntryLayout NARROWEST = ALL[0];

  final int targetBytes;
  final int payloadBytes;
  final int stride;
  private final int targetMask;
  private final int payloadShift;

  private EntryLayout(int targetBytes, int payloadBytes) {
    this.targetBytes = targetBytes;
    this.payloadBytes = payloadBytes;
    this.stride = targetBytes + payloadBytes;
    this.targetMask = (int) LittleEndian.mask(targetBytes);
    this.payloadShift = Long.SIZE - 8 * payloadBytes;
  }

  static EntryLayout of(int targetBytes, int payloadBytes) {
    return ALL[Objects.checkIndex(targetBytes - 1, Integer.BYTES) + Integer.BYTES * payloadBytes];
  }

  /** The narrowest layout for some entries. */
  static EntryLayout fitting(int[] targets, long @Nullable [] payloads, int from, int to) {
    int targetBits = 1;
    for (int i = from; i < to; i++) {
      targetBits |= targets[i];
    }
    long payloadBits = payloads == null ? 0 : 1;
    for (int i = from; payloads != null && i < to; i++) {
      payloadBits |= (payloads[i] ^ payloads[i] >> 63) << 1;
    }
    return of(LittleEndian.bytesFor(targetBits), LittleEndian.bytesFor(payloadBits));
  }

  /** The narrowest layout for the entries of this one and another. */
  EntryLayout union(EntryLayout other) {
    return of(Math.max(targetBytes, other.targetBytes), Math.max(payloadBytes, other.payloadBytes));
  }

  /** An array for some entries after a header. */
  byte[] allocate(int header, int entries) {
    return new byte[Math.toIntExact(header + (long) entries * stride + LittleEndian.PADDING)];
  }

  int target(byte[] data, int at) {
    return LittleEndian.getInt(data, at) & targetMask;
  }

  /** Only for a layout with payloads. */
  long payload(byte[] data, int at) {
    return LittleEndian.getLong(data, at + targetBytes) << payloadShift >> payloadShift;
  }

  void readTargets(byte[] data, int start, int count, int[] into, int at) {
    // The common strides have loops of their own, which need no bounds checks.
    if (stride == 2 && targetBytes == 2) {
      for (int i = 0; i < count; i++) {
        into[at + i] = LittleEndian.getChar(data, start + 2 * i);
      }
    } else if (stride == 3) {
      for (int i = 0; i < count; i++) {
        into[at + i] = target(data, start + 3 * i);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[at + i] = target(data, start + stride * i);
      }
    }
  }

  /** Copies the targets whose bit is set in some words, and returns where they end. */
  int selectTargets(byte[] data, int start, int count, long[] words, int[] into, int at) {
    int end = at;
    for (int i = 0, position = start; i < count; i++, position += stride) {
      int target = target(data, position);
      into[end] = target;
      end += (int) (words[target >>> 6] >>> target) & 1;
    }
    return end;
  }

  int countTargets(byte[] data, int start, int count, long[] words) {
    long found = 0;
    for (int i = 0, position = start; i < count; i++, position += stride) {
      int target = target(data, position);
      found += words[target >>> 6] >>> target & 1;
    }
    return (int) found;
  }

  /** {@link ListView#countAround}. The three bisections take no branch, and overlap. */
  long countAround(byte[] data, int start, int size, int low, int middle, int high) {
    if (size == 0 || target(data, start) >= high) {
      return 0;
    }
    int belowLow = 0;
    int belowMiddle = 0;
    int belowHigh = 0;
    for (int span = size + 1; span > 1; span -= span >>> 1) {
      int half = span >>> 1;
      int probe = start + (half - 1) * stride;
      belowLow += half & ((target(data, probe + belowLow * stride) - low) >> 31);
      belowMiddle += half & ((target(data, probe + belowMiddle * stride) - middle) >> 31);
      belowHigh += half & ((target(data, probe + belowHigh * stride) - high) >> 31);
    }
    return (long) (belowHigh - belowMiddle) << 32 | (belowMiddle - belowLow);
  }

  /** Writes an entry, and may overwrite the bytes after it. Returns where it ends. */
  int write(byte[] data, int at, int target, long payload) {
    LittleEndian.putLong(data, at, target);
    if (payloadBytes > 0) {
      LittleEndian.putLong(data, at + targetBytes, payload);
    }
    return at + stride;
  }

  /** Writes entries from arrays, as {@link #write} does. */
  int write(byte[] data, int at, int[] targets, long @Nullable [] payloads, int from, int to) {
    int end = at;
    for (int i = from; i < to; i++) {
      end = write(data, end, targets[i], payloads == null ? 0 : payloads[i]);
    }
    return end;
  }

  /** Writes entries that lie in a layout no wider than this one, as {@link #write} does. */
  int copy(EntryLayout layout, byte[] source, int start, int count, byte[] data, int at) {
    if (layout == this) {
      System.arraycopy(source, start, data, at, count * stride);
    } else {
      for (int i = 0; i < count; i++) {
        int from = start + i * layout.stride;
        write(data, at + i * stride, layout.target(source, from), layout.payload(source, from));
      }
    }
    return at + count * stride;
  }
}
