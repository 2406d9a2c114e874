package io.kithdb.schema;

/**
 * What the relationships of one table have been seen to do. Plans rely on what they never do. A
 * commit only ever adds to this, and compaction learns it afresh.
 *
 * @param holder the end at which no node has two, if the table is kept as a column of those nodes.
 *     Within one table of nodes, the relationships then form no cycle
 * @param hasParallels whether two may have the same start and the same end
 * @param hasReturns whether one may lead straight back along another, or along itself
 * @param hasLoops whether one may end where it starts
 */
public record Multiplicities(
    KeyHolder holder, boolean hasParallels, boolean hasReturns, boolean hasLoops) {
  /** Those of a table without relationships. */
  public static final Multiplicities NONE =
      new Multiplicities(KeyHolder.NEITHER, false, false, false);

  /** The end of a relationship that has the other in a column. Checkpoints store the ordinal. */
  public enum KeyHolder {
    NEITHER,
    START,
    END
  }
}
