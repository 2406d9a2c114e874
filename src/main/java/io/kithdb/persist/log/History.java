package io.kithdb.persist.log;

import java.util.concurrent.ThreadLocalRandom;

/**
 * A fingerprint of a database and of every commit that it has had. A checkpoint and a log both hold
 * one, so that a log is never replayed onto the checkpoint of another database, or of a copy that
 * has gone its own way.
 */
public final class History {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private History() {}

  public static long start() {
    return ThreadLocalRandom.current().nextLong();
  }

  /** The history after one more record of the log. Part of the format. */
  static long after(long history, int payloadChecksum) {
    return history * MULTIPLIER + payloadChecksum;
  }
}
