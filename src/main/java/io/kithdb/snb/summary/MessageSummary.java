package io.kithdb.snb.summary;

import io.kithdb.column.CountedNumbers;
import io.kithdb.column.PackedNumbers;
import io.kithdb.schema.NodeTable;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.BlockSummary;
import io.kithdb.store.StoredTable;

/**
 * What BI 1, 9 and 12 need to know of the messages in one block.
 *
 * @param messages how many there are
 * @param lengths for BI 1, of those with content
 * @param texts for BI 12, of those with content
 * @param initiators for BI 9, the creator of the thread of each message whose thread began here
 * @param otherRoots for each other message, the post that began its thread
 * @param otherInitiators the creator of each of those posts
 */
public record MessageSummary(
    int messages,
    LengthHistogram lengths,
    CreatorsByLanguage texts,
    CountedNumbers initiators,
    CountedNumbers otherRoots,
    PackedNumbers otherInitiators)
    implements BlockSummary {
  /** Given to a version, it makes the store keep these summaries. */
  public static final BlockSummary.Definition DEFINITION =
      new BlockSummary.Definition() {
        @Override
        public NodeTable table() {
          return SnbTables.MESSAGE;
        }

        @Override
        public BlockSummary.Summariser summariser(StoredTable rows) {
          return new MessageSummariser(rows);
        }
      };

  @Override
  public long sizeInBytes() {
    return 32
        + lengths.sizeInBytes()
        + texts.sizeInBytes()
        + initiators.sizeInBytes()
        + otherRoots.sizeInBytes()
        + otherInitiators.sizeInBytes();
  }
}
