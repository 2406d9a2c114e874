package io.kithdb.persist;

import io.kithdb.update.Update;
import java.nio.ByteBuffer;
import java.util.List;

/** One transaction as the bytes of a format 2 log. The bytes show where they end. */
final class TransactionCodec {
  private TransactionCodec() {}

  /** At least one byte, and at most {@link LogWriter#MAX_PAYLOAD_BYTES}. */
  static byte[] encode(List<? extends Update> updates) {
    return UpdateCodec.encode(updates);
  }

  /** Reads one transaction and moves past it. Bytes that are none give some unchecked exception. */
  static List<Update> decode(ByteBuffer in) {
    return UpdateCodec.decode(in);
  }
}
