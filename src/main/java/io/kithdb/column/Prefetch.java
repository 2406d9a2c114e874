package io.kithdb.column;

/**
 * Brings bytes into the cache before a loop works on them. Java has no instruction for it, but a
 * loop that does nothing else has many more loads in flight than one that computes.
 */
public final class Prefetch {
  /** Never read, and hardly ever written. */
  @SuppressWarnings("UnusedVariable")
  private static long sink;

  private Prefetch() {}

  /**
   * Takes a sum of values that were read only for the cache, so that the compiler keeps the reads.
   */
  public static void keep(long sum) {
    if (sum == Long.MIN_VALUE + 1) {
      sink = sum;
    }
  }

  /**
   * Reads the first bytes of an array, of which a bisection would miss the cache one line at a
   * time.
   */
  static void bytes(byte[] data, int length) {
    long sum = 0;
    for (int at = 0; at < length; at += TextHeap.CACHE_LINE) {
      sum += data[at];
    }
    keep(sum);
  }

  /** Reads the start of the lists of the nodes {@code [from, to)} of an array. */
  public static void lists(Adjacency lists, int[] nodes, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      ListPage page = lists.page(nodes[i]);
      if (!ListPage.has(page.longLists, nodes[i])) {
        sum += page.data[page.position(page.firstEntry(ListPage.rank(page.shortLists, nodes[i])))];
      } else if (page.tree(nodes[i]) instanceof ListTree.Leaf leaf) {
        sum += leaf.data[0];
      }
    }
    keep(sum);
  }

  /** Reads the start of the texts {@code [from, to)} of an array, which may hold any references. */
  public static void texts(TextHeap heap, long[] references, int from, int to) {
    byte[][] chunks = heap.chunks;
    long sum = 0;
    for (int i = from; i < to && chunks.length > 0; i++) {
      // A reference without a chunk reads the start of the first, which takes no branch.
      long reference = references[i] & ~(references[i] >> 63);
      int number = (int) (reference >>> TextHeap.OFFSET_BITS) - 1;
      byte[] chunk = chunks[number & ~(number >> 31)];
      int offset = TextHeap.offset(reference) & ~(number >> 31);
      sum += chunk[offset] + chunk[Math.min(offset + TextHeap.CACHE_LINE, chunk.length - 1)];
    }
    keep(sum);
  }
}
