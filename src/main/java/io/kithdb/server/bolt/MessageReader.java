package io.kithdb.server.bolt;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Puts a client's messages together from their chunks. It is for one thread at a time. */
final class MessageReader {
  private final InputStream in;
  private final SharedMemory memory;
  private final byte[] buffer = new byte[1 << 13];
  private int position;
  private int end;

  MessageReader(InputStream in, SharedMemory memory) {
    this.in = in;
    this.memory = memory;
  }

  /** Whether {@link #read} would return without waiting for the client. */
  boolean hasMessage() {
    boolean hasBegun = false;
    for (int at = position; at + 2 <= end; ) {
      int length = (buffer[at] & 0xFF) << 8 | (buffer[at + 1] & 0xFF);
      if (length == 0 && hasBegun) {
        return true;
      }
      hasBegun |= length > 0;
      at += 2 + length;
    }
    return false;
  }

  /**
   * The next message. One that is too large is passed over, so that the client hears why. Empty
   * chunks between messages only keep a connection alive.
   */
  BoltRequest read(int maxBytes) throws IOException {
    int chunk;
    do {
      chunk = length();
    } while (chunk == 0);
    SharedMemory.Claim claim = memory.claim();
    byte[] message = ByteArrays.EMPTY_ARRAY;
    int size = 0;
    try {
      try {
        for (; chunk > 0; chunk = length()) {
          if (chunk > maxBytes - size) {
            throw BoltCode.INVALID.failure(
                "the message is larger than the server's limit of " + SharedMemory.size(maxBytes));
          }
          if (chunk > message.length - size) {
            int capacity = (int) Math.min(maxBytes, Math.max(size + chunk, size * 3L / 2));
            claim.accept(capacity);
            message = Arrays.copyOf(message, capacity);
          }
          take(message, size, chunk);
          size += chunk;
        }
      } catch (BoltFailure refusal) {
        claim.release();
        message = ByteArrays.EMPTY_ARRAY;
        for (; chunk > 0; chunk = length()) {
          take(null, 0, chunk);
        }
        return new BoltRequest(message, claim, refusal);
      }
      return new BoltRequest(
          size == message.length ? message : Arrays.copyOf(message, size), claim, null);
    } catch (IOException | Error e) {
      claim.release();
      throw e;
    }
  }

  private int length() throws IOException {
    fill();
    int high = buffer[position++] & 0xFF;
    fill();
    return high << 8 | (buffer[position++] & 0xFF);
  }

  private void take(byte @Nullable [] target, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      fill();
      int part = Math.min(length - done, end - position);
      if (target != null) {
        System.arraycopy(buffer, position, target, offset + done, part);
      }
      position += part;
      done += part;
    }
  }

  private void fill() throws IOException {
    if (position == end) {
      int read = in.read(buffer);
      if (read < 0) {
        throw new EOFException();
      }
      position = 0;
      end = read;
    }
  }
}
