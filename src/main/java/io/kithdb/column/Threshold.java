package io.kithdb.column;

import java.util.List;

/**
 * Every size at which the store changes its method or its layout. Tests lower them, so that a graph
 * of some hundred rows lies on both sides of each.
 *
 * <p>The system property {@link #PROPERTY} lists the names of those to lower, with commas between.
 * It is read once, and each class keeps its threshold in a constant, so compiled code pays nothing.
 * It is not for programs.
 */
public enum Threshold {
  /** The most rows in a leaf of an index of properties. */
  INDEX_LEAF_ROWS(128, 3),
  /** The rows from which the tail of a full-text index becomes a segment. */
  TEXT_TAIL_ROWS(64, 3),
  /** The words of a full segment of a full-text index, as a power of two. */
  TEXT_SEGMENT_BITS(22, 9),
  /** The postings in a block, which a search can skip as a whole. */
  TEXT_BLOCK_POSTINGS(128, 2),
  /** The bytes of a dictionary up to which any strings of a property are words. */
  WORD_BYTES(4 << 20, 1024),
  /** The relationships from which a type with one for each node is kept in a column. */
  KEYED_RELATIONSHIPS(64, 2),

  /** The rows in a page of a column, as a power of two. */
  COLUMN_PAGE_BITS(12, 6),
  /** The rows in a page of deleted rows and in a summarised block, as a power of two. */
  BLOCK_BITS(14, 7),
  /** The blocks up to which a graph is opened without their summaries. */
  DEFERRED_BLOCKS(32, 1),
  /** The rows for each page from which a gather works page by page. */
  DENSE_ROWS(32, 2),
  /** The numbers up to which a set is searched with a pass for each. */
  SET_PASSES(8, 1),
  /** The most entries of a list that shares a page. */
  SHORT_LIST_ENTRIES(32, 2),
  /** The most entries in a leaf of a long list. */
  LEAF_ENTRIES(4096, 4),
  /** The most children of a branch of a long list. */
  FANOUT(128, 3),
  /** The pages of lists on a shelf, as a power of two. */
  SHELF_BITS(8, 1),
  /** The edits of lists from which they are sorted by their digits. */
  RADIX_EDITS(256, 3),
  /** The keys up to which a sort inserts them one by one. */
  INSERTION_KEYS(32, 2),
  /** The most bits that one pass of a sort takes. */
  DIGIT_BITS(11, 3),
  /** The rows that one task of a permutation takes. */
  PERMUTATION_SLICE_ROWS(1 << 16, 16),
  /** The rows past which a segment of the id index splits. */
  SEGMENT_ROWS(4096, 8),
  /** The slots up to which an id index is kept sparse. */
  CACHED_SLOTS(1 << 16, 16),
  /** The rows that one task deals out while an id index is built. */
  INDEX_SLICE_ROWS(1 << 16, 32),
  /** The rows that a slot of the id index can name in any case. */
  SEGMENT_LEAST_ROWS(0xFFFF, 3),
  /** The bytes in a chunk of text. */
  CHUNK_BYTES((1 << 20) - 64, 1024),
  /** The bytes with which the first chunk of a text heap starts. */
  FIRST_CHUNK_BYTES(1 << 10, 64),
  /** The text from which a compaction or a checkpoint learns its symbols. */
  SAMPLE_BYTES(1 << 20, 128),
  /** Twice the distinct tokens that are counted in a sample. */
  TOKEN_SLOTS(1 << 17, 16),
  /** The most symbols in a table. */
  SYMBOLS(1 << 15, 4),
  /** The symbols that keep their string once it has been read. */
  COMMON_SYMBOLS(256, 1),
  /** The longest text that is decoded in its thread's buffer. */
  BUFFERED_BYTES(480, 12),
  /** The members up to which a forum's national members are counted exactly. */
  EXACT_MEMBERS(4096, 3),
  /** The edges of a new node up to which they are compared rather than hashed. */
  FEW_LINKS(16, 1),
  /** The changes in one call from which their ids are looked up ahead. */
  LOOKAHEAD_CHANGES(256, 2),
  /** The changes that one task looks up ahead. */
  LOOKAHEAD_SLICE_CHANGES(1024, 3),
  /** The changes from which a version is built on all threads. */
  PARALLEL_CHANGES(1024, 2),
  /** How long a call waits for one transaction's body. */
  PATIENCE_MILLIS(30_000, 200),
  /** The deleted or unordered rows below which no compaction is due. */
  STALE_ROWS(1024, 4),
  /** The garbage below which no compaction is due. */
  STALE_BYTES(1 << 22, 256),
  /** What writers may commit during a compaction without being slowed. */
  BACKLOG_BYTES(8 << 20, 256),
  /** The most changes that a compaction applies while writers wait. */
  CHANGES_AT_SWITCH(512, 2),
  /** The changes that a compaction applies in one call. */
  CHANGES_AT_ONCE(1 << 15, 5),
  /** The most bytes of the commits that share a record of the log. */
  GROUP_BYTES(4 << 20, 64),
  /** The bytes of the log that are read at once. */
  LOG_WINDOW_BYTES(1 << 18, 32),
  /** The bytes of the log that a checkpoint copies while commits wait. */
  LAST_ROUND_BYTES(1 << 16, 16);

  public static final String PROPERTY = "io.kithdb.internal.loweredThresholds";

  private final int value;

  Threshold(int normal, int lowered) {
    value =
        List.of(System.getProperty(PROPERTY, "").split(",", -1)).contains(name())
            ? lowered
            : normal;
  }

  public int value() {
    return value;
  }
}
