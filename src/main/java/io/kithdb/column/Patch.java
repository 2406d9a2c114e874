package io.kithdb.column;

import org.jspecify.annotations.Nullable;

/**
 * The whole list of one node as of one version, standing in for its list in the base.
 *
 * <p>A reader may meet a patch that is still being written. It then reads only the final fields,
 * finds the version too new, and moves on. Successive patches share one array for as long as they
 * only append, since each reads no further than its own size.
 */
public final class Patch {
  final long version;
  final @Nullable Patch previous;
  int[] data;
  int size;

  /** Whether an older version reads {@link #data} too. */
  boolean shared;

  Patch(long version, @Nullable Patch previous, int[] data, int size) {
    this.version = version;
    this.previous = previous;
    this.data = data;
    this.size = size;
    this.shared = previous != null;
  }

  public int[] data() {
    return data;
  }

  public int size() {
    return size;
  }
}
