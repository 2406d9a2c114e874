package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.ValueCodes;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers very many keys as one {@link GroupTable} would, without a table that outgrows the cache.
 * The keys are partitioned by hash as they come. At the end the query's threads number each
 * partition by itself, and one pass puts those numbers in the order of the rows.
 */
final class PartitionedKeys {
  private static final int PARTITION_BITS = 7;
  private static final int PARTITIONS = 1 << PARTITION_BITS;

  /** So many rows are partitioned together, which leaves each partition a fair piece. */
  private static final int BLOCK_ROWS = 1 << 15;

  private final Worker worker;
  private final MemoryBudget.Lease lease;
  private final ValueCodes[] coders;
  private final RowBuffer recent;
  private final List<Block> blocks = new ArrayList<>();
  private int size;

  PartitionedKeys(int width, Worker worker, MemoryBudget.Lease lease) {
    this.worker = worker;
    this.lease = lease;
    this.coders = new ValueCodes[width];
    this.recent = new RowBuffer(width, lease);
    Arrays.setAll(coders, any -> new ValueCodes(lease, worker));
  }

  /** The number of rows. */
  int size() {
    return size;
  }

  void add(Vector[] columns, int count) {
    size = RowBuffer.checkedSize((long) size + count);
    recent.add(columns, count);
    if (recent.size() >= BLOCK_ROWS) {
      partitionRecent();
    }
  }

  /** Appends the rows of another object, whose bytes the caller accounts for. */
  void addAll(PartitionedKeys later) {
    partitionRecent();
    later.partitionRecent();
    size = RowBuffer.checkedSize((long) size + later.size);
    blocks.addAll(later.blocks);
  }

  /**
   * The number of each row. It is called once.
   *
   * @param distinct has the first rows, which differ from each other, and gets each new key
   */
  int[] number(RowBuffer distinct) {
    partitionRecent();
    worker.reserve(3L * Integer.BYTES * size);
    int[][] inPartition = new int[PARTITIONS][];
    int[][] groupOf = new int[PARTITIONS][];
    worker.forEach(PARTITIONS, (own, partition) -> number(partition, inPartition, groupOf, own));
    int[] groups = new int[size];
    int[] next = new int[PARTITIONS];
    int known = distinct.size();
    int groupCount = 0;
    int row = 0;
    for (Block block : blocks) {
      int[] fresh = new int[block.partitions.length];
      int count = 0;
      for (int i = 0; i < fresh.length; i++, row++) {
        int partition = block.partitions[i];
        int local = inPartition[partition][next[partition]++];
        if (groupOf[partition][local] == 0) {
          groupOf[partition][local] = ++groupCount;
          fresh[count] = i;
          count += row < known ? 0 : 1;
        }
        groups[row] = groupOf[partition][local] - 1;
      }
      if (count > 0) {
        distinct.add(
            count == fresh.length ? block.keys : RowBuffer.gather(block.keys, fresh, count), count);
      }
      worker.spend(fresh.length);
    }
    return groups;
  }

  /** Numbers the rows of a partition among themselves, and makes room for their groups plus 1. */
  private void number(int partition, int[][] inPartition, int[][] groupOf, Worker own) {
    MemoryBudget.Lease scratch = own.budget().lease();
    GroupTable table = new HashGroupTable(coders.length, scratch, own);
    int[] numbers =
        new int[blocks.stream().mapToInt(block -> block.pieces[partition][0].size).sum()];
    int end = 0;
    for (Block block : blocks) {
      int count = block.pieces[partition][0].size;
      System.arraycopy(table.number(block.pieces[partition], count), 0, numbers, end, count);
      end += count;
      own.spend(count);
    }
    inPartition[partition] = numbers;
    groupOf[partition] = new int[table.size()];
    scratch.release();
  }

  private void partitionRecent() {
    int count = recent.size();
    if (count == 0) {
      return;
    }
    Vector[] keys = recent.columns();
    long bytes = recent.bytes();
    recent.clear();
    lease.take(bytes);
    byte[] partitions = new byte[count];
    int[] lengths = new int[PARTITIONS];
    long[] hashes = hashes(keys, count);
    for (int i = 0; i < count; i++) {
      partitions[i] = (byte) (hashes[i] >>> -PARTITION_BITS);
      lengths[partitions[i]]++;
    }
    int[][] rows = new int[PARTITIONS][];
    Arrays.setAll(rows, partition -> new int[lengths[partition]]);
    for (int i = count - 1; i >= 0; i--) {
      rows[partitions[i]][--lengths[partitions[i]]] = i;
    }
    Vector[][] pieces = new Vector[PARTITIONS][];
    Arrays.setAll(
        pieces, partition -> RowBuffer.gather(keys, rows[partition], rows[partition].length));
    blocks.add(new Block(keys, partitions, pieces));
    worker.spend(count);
  }

  /** Only plain codes count, since the hashes of other threads must agree with these. */
  private long[] hashes(Vector[] keys, int count) {
    long[] hashes = new long[count];
    for (int column = 0; column < keys.length; column++) {
      long[] codes = coders[column].of(keys[column]);
      for (int i = 0; i < count; i++) {
        hashes[i] =
            HashCommon.murmurHash3(hashes[i] + (ValueCodes.isPlain(codes[i]) ? codes[i] : 0));
      }
    }
    return hashes;
  }

  /** Some consecutive rows, the partition of each, and the keys of each partition. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Block(Vector[] keys, byte[] partitions, Vector[][] pieces) {}
}
