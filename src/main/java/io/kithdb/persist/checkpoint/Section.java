package io.kithdb.persist.checkpoint;

/**
 * One entry in the table of contents of a {@link SectionFile}.
 *
 * @param name unique within its file
 * @param encoding names the layout of the bytes; a new layout gets a new name
 * @param derived whether it can be rebuilt from the other sections, so that a reader may skip it
 * @param offset where it starts in the file
 * @param firstBlock the number of blocks in the sections before it
 */
public record Section(
    String name, String encoding, boolean derived, long offset, long bytes, int firstBlock) {
  /** The most bytes under one checksum. A block stays in the cache while it is checked and used. */
  static final int BLOCK_BYTES = 1 << 16;

  int blocks() {
    return Math.toIntExact((bytes + BLOCK_BYTES - 1) / BLOCK_BYTES);
  }
}
