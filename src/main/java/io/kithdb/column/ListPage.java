package io.kithdb.column;

/**
 * The lists of 64 consecutive nodes. The short ones lie together in one array in compressed sparse
 * row form, and each long one is a {@link ListTree}. An empty list takes two bits.
 *
 * <p>The array starts with the 16-bit index of each short list's first entry, and then the number
 * of entries. The entries follow. A list's place among the short or the long ones is the number of
 * bits before its own in their mask.
 */
final class ListPage {
  static final int BITS = 6;
  static final int NODES = 1 << BITS;

  /** The most entries in a short list. */
  static final int SHORT_ENTRIES = Threshold.SHORT_LIST_ENTRIES.value();

  static final ListTree[] NO_TREES = {};
  static final ListPage EMPTY =
      new ListPage(0, EntryLayout.NARROWEST, EntryLayout.NARROWEST.allocate(2, 0), 0, NO_TREES);

  final long shortLists;
  final EntryLayout layout;
  final byte[] data;
  final long longLists;
  final ListTree[] trees;

  /** Where the entries start in the array. */
  final int header;

  ListPage(long shortLists, EntryLayout layout, byte[] data, long longLists, ListTree[] trees) {
    this.shortLists = shortLists;
    this.layout = layout;
    this.data = data;
    this.longLists = longLists;
    this.trees = trees;
    this.header = headerBytes(shortLists);
  }

  static int headerBytes(long shortLists) {
    return 2 * (Long.bitCount(shortLists) + 1);
  }

  /** The number of a mask's lists before a node's. */
  static int rank(long lists, int node) {
    return Long.bitCount(lists & ((1L << node) - 1));
  }

  static boolean has(long lists, int node) {
    return (lists & 1L << node) != 0;
  }

  /** The first entry of the short list of a rank, which is also the end of the one before it. */
  int firstEntry(int rank) {
    return LittleEndian.getChar(data, 2 * rank);
  }

  /** Where an entry of the short lists starts in the array. */
  int position(int entry) {
    return header + entry * layout.stride;
  }

  int shortEntries() {
    return firstEntry(Long.bitCount(shortLists));
  }

  ListTree tree(int node) {
    return trees[rank(longLists, node)];
  }

  /** Many nodes have no list and many a short one, so no branch tells those apart. */
  int size(int node) {
    int rank = rank(shortLists, node);
    int entries = firstEntry(rank + (int) (shortLists >>> node & 1)) - firstEntry(rank);
    return has(longLists, node) ? tree(node).size : entries;
  }

  /** The bytes of the page with the trees of the nodes in a mask. */
  long sizeInBytes(long nodes) {
    long bytes =
        this == EMPTY ? 0 : 68L + data.length + (trees.length == 0 ? 0 : 16 + 4L * trees.length);
    for (long rest = nodes & longLists; rest != 0; rest &= rest - 1) {
      bytes += tree(Long.numberOfTrailingZeros(rest)).sizeInBytes();
    }
    return bytes;
  }
}
