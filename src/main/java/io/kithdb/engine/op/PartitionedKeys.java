package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.ValueCodes;
import io.kithdb.engine.vector.Vector;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers very many keys as one {@link GroupTable} would, without a table that outgrows the cache.
 * The keys are partitioned by hash as they come. At the end the query's threads find equal keys
 * within each partition, and one pass over the rows numbers them.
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
  private final List<KeyBlock> blocks = new ArrayList<>();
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
    worker.reserve((long) Integer.BYTES * size);
    worker.forEach(PARTITIONS, (own, partition) -> findFirsts(partition, own));
    int[] groups = new int[size];
    int known = distinct.size();
    int groupCount = 0;
    int row = 0;
    for (KeyBlock block : blocks) {
      int[] next = block.starts.clone();
      int[] fresh = new int[block.partitions.length];
      int count = 0;
      for (int i = 0; i < fresh.length; i++, row++) {
        int first = block.rows[next[block.partitions[i]]++];
        int isNew = first == row ? 1 : 0;
        // A row that is its own first reads back the new number, which saves a branch.
        groups[row] = groupCount;
        groups[row] = groups[first];
        groupCount += isNew;
        fresh[count] = i;
        count += row < known ? 0 : isNew;
      }
      if (count > 0) {
        distinct.add(
            count == fresh.length ? block.keys : RowBuffer.gather(block.keys, fresh, count), count);
      }
      worker.spend(fresh.length);
    }
    return groups;
  }

  /** Replaces each row of a partition by the first of all rows that has the same key. */
  private void findFirsts(int partition, Worker own) {
    MemoryBudget.Lease scratch = own.budget().lease();
    RowBuffer keys = new RowBuffer(coders.length, scratch);
    for (KeyBlock block : blocks) {
      keys.add(block.pieces[partition], block.starts[partition + 1] - block.starts[partition]);
    }
    GroupTable table = new HashGroupTable(coders.length, scratch, own);
    int[] numbers = table.number(keys.columns(), keys.size());
    int[] firsts = Selections.filled(Integer.MAX_VALUE, table.size());
    int next = 0;
    int offset = 0;
    for (KeyBlock block : blocks) {
      for (int at = block.starts[partition]; at < block.starts[partition + 1]; at++) {
        int number = numbers[next++];
        firsts[number] = Math.min(firsts[number], offset + block.rows[at]);
        block.rows[at] = firsts[number];
      }
      offset += block.rows.length;
    }
    own.spend(numbers.length);
    scratch.release();
  }

  private void partitionRecent() {
    int count = recent.size();
    if (count == 0) {
      return;
    }
    Vector[] keys = recent.columns().clone();
    long bytes = recent.bytes();
    recent.clear();
    lease.take(bytes + (Integer.BYTES + 1L) * count);
    byte[] partitions = new byte[count];
    int[] starts = new int[PARTITIONS + 1];
    long[] hashes = hashes(keys, count);
    for (int i = 0; i < count; i++) {
      partitions[i] = (byte) (hashes[i] >>> (Long.SIZE - PARTITION_BITS));
      starts[partitions[i] + 1]++;
    }
    for (int partition = 0; partition < PARTITIONS; partition++) {
      starts[partition + 1] += starts[partition];
    }
    int[] next = starts.clone();
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      rows[next[partitions[i]]++] = i;
    }
    Vector[][] pieces = new Vector[PARTITIONS][];
    for (int partition = 0; partition < PARTITIONS; partition++) {
      int[] some = Arrays.copyOfRange(rows, starts[partition], starts[partition + 1]);
      pieces[partition] = RowBuffer.gather(keys, some, some.length);
    }
    blocks.add(new KeyBlock(keys, partitions, starts, rows, pieces));
    worker.spend(count);
  }

  /**
   * Hashes on which all threads agree. The keys are replaced by forms that are quicker to number.
   */
  private long[] hashes(Vector[] keys, int count) {
    long[] hashes = new long[count];
    long[] prints = new long[count];
    for (int column = 0; column < keys.length; column++) {
      keys[column] = coders[column].fingerprints(keys[column], prints);
      for (int i = 0; i < count; i++) {
        hashes[i] = HashCommon.murmurHash3(hashes[i] + prints[i]);
      }
    }
    return hashes;
  }

  /**
   * Some consecutive rows, and the partition of each.
   *
   * @param rows their indexes by partition, each of which begins at its start
   * @param pieces the keys of each partition
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record KeyBlock(
      Vector[] keys, byte[] partitions, int[] starts, int[] rows, Vector[][] pieces) {}
}
