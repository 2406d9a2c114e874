package io.kithdb.format.csv;

import org.jspecify.annotations.Nullable;

/** An open file that hands out blocks of rows. Several threads may take blocks at once. */
public interface BlockSource<B> extends AutoCloseable {
  /** The next block, or null at the end. It may reuse the memory of the caller's previous one. */
  @Nullable B next(@Nullable B finished);

  @Override
  void close();
}
