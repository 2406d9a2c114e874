package io.kithdb.column;

import java.util.Arrays;

/**
 * A list of rows for each node, with an optional number beside each row. The lists are in the order
 * of their rows' {@link RowDirectory}, so an entry is found by bisection.
 *
 * <p>A change copies the page of its node or one leaf of a long list, the 256 references of that
 * page's shelf, and one reference for each shelf of 16,384 nodes. Nothing is left to repack.
 */
public final class Adjacency {
  public static final Adjacency EMPTY = new Adjacency(new ListPage[0][], 0, 0);

  private static final int SHELF_BITS = Threshold.SHELF_BITS.value();
  private static final int SHELF_PAGES = 1 << SHELF_BITS;
  private static final ListPage[] EMPTY_SHELF = new ListPage[SHELF_PAGES];

  static {
    Arrays.fill(EMPTY_SHELF, ListPage.EMPTY);
  }

  private final ListPage[][] shelves;
  private final long entries;
  private final long pageBytes;

  private Adjacency(ListPage[][] shelves, long entries, long pageBytes) {
    this.shelves = shelves;
    this.entries = entries;
    this.pageBytes = pageBytes;
  }

  static Adjacency of(ListPage[] pages, long entries) {
    ListPage[][] shelves = new ListPage[(pages.length + SHELF_PAGES - 1) >>> SHELF_BITS][];
    for (int shelf = 0; shelf < shelves.length; shelf++) {
      int first = shelf << SHELF_BITS;
      shelves[shelf] = EMPTY_SHELF.clone();
      System.arraycopy(
          pages, first, shelves[shelf], 0, Math.min(SHELF_PAGES, pages.length - first));
    }
    long bytes = 0;
    for (ListPage page : pages) {
      bytes += page.sizeInBytes(-1L);
    }
    return new Adjacency(shelves, entries, bytes);
  }

  /** The entries of all lists. */
  public long entries() {
    return entries;
  }

  /** The length of a node's list; 0 for a node that is out of range. */
  public int size(int node) {
    return page(node).size(node);
  }

  /** These lists with some edits, whose rows are ordered by a table. */
  public Adjacency with(ListEdits edits, RowDirectory order) {
    if (edits.size() == 0) {
      return this;
    }
    ListEdits sorted = edits.sorted(order);
    int lastShelf = sorted.node(sorted.size() - 1) >>> (ListPage.BITS + SHELF_BITS);
    ListPage[][] changed = Arrays.copyOf(shelves, Math.max(shelves.length, lastShelf + 1));
    Arrays.fill(changed, shelves.length, changed.length, EMPTY_SHELF);

    PageEditor editor = new PageEditor(sorted, sizesOf(sorted), order);
    int copied = -1;
    long bytes = pageBytes;
    for (int from = 0, to; from < sorted.size(); from = to) {
      int index = sorted.node(from) >>> ListPage.BITS;
      to = sorted.endOfNodes(from, (index + 1) << ListPage.BITS);
      if (index >>> SHELF_BITS != copied) {
        copied = index >>> SHELF_BITS;
        changed[copied] = changed[copied].clone();
      }
      ListPage before = changed[copied][index % SHELF_PAGES];
      ListPage after = editor.edit(before, from, to);
      changed[copied][index % SHELF_PAGES] = after;
      bytes += after.sizeInBytes(editor.editedNodes()) - before.sizeInBytes(editor.editedNodes());
    }
    return new Adjacency(changed, entries + editor.growth(), bytes);
  }

  /** Read in a loop of their own, where the cache misses of the pages and the trees overlap. */
  private int[] sizesOf(ListEdits edits) {
    int[] sizes = new int[edits.size()];
    for (int edit = 0; edit < sizes.length; edit++) {
      sizes[edit] = size(edits.node(edit));
    }
    return sizes;
  }

  /** O(1). */
  public long sizeInBytes() {
    return 4L * SHELF_PAGES * shelves.length + pageBytes;
  }

  /** No node at or past this one has a list. */
  public int nodeLimit() {
    return shelves.length << (ListPage.BITS + SHELF_BITS);
  }

  ListPage page(int node) {
    int shelf = node >>> (ListPage.BITS + SHELF_BITS);
    return shelf < shelves.length
        ? shelves[shelf][(node >>> ListPage.BITS) & (SHELF_PAGES - 1)]
        : ListPage.EMPTY;
  }
}
