package io.kithdb.column;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Lists in plain compressed sparse row form, the working form of bulk builds. They are made by a
 * counting sort, turned round, and at last packed into an {@link Adjacency}.
 */
public final class FlatLists {
  /** Where each node's entries start, and then the number of entries. */
  private final int[] starts;

  private final int[] targets;
  private final long @Nullable [] payloads;

  FlatLists(int[] starts, int[] targets, long @Nullable [] payloads) {
    this.starts = starts;
    this.targets = targets;
    this.payloads = payloads;
  }

  /**
   * Lists without payloads over arrays that the caller has filled, and must not change afterwards.
   */
  public static FlatLists over(int[] starts, int[] targets) {
    return new FlatLists(starts, targets, null);
  }

  /** Copies the packed lists of the first nodes, which must hold all the entries. */
  public static FlatLists of(Adjacency lists, int nodes, RowDirectory order, boolean hasPayloads) {
    int[] starts = new int[nodes + 1];
    int[] targets = new int[Limit.EDGES.check(lists.entries())];
    long[] payloads = hasPayloads ? new long[targets.length] : null;
    for (int node = 0; node < nodes; node++) {
      ListView list = new ListView(lists, node, order);
      list.copyTo(0, list.size(), targets, starts[node]);
      if (payloads != null) {
        list.copyPayloadsTo(0, list.size(), payloads, starts[node]);
      }
      starts[node + 1] = starts[node] + list.size();
    }
    return new FlatLists(starts, targets, payloads);
  }

  public int nodes() {
    return starts.length - 1;
  }

  /** The first entry of a node, which is also the end of the node before it. */
  public int start(int node) {
    return starts[node];
  }

  public int target(int entry) {
    return targets[entry];
  }

  /** The payload of an entry, or 0 in lists without. */
  public long payload(int entry) {
    return payloads == null ? 0 : payloads[entry];
  }

  /**
   * The same entries from their other end, each list ascending.
   *
   * @param owners for each target, the node whose list gets its entries; null for the target itself
   */
  public FlatLists transposed(int nodes, int @Nullable [] owners, boolean withPayloads) {
    int[] keys = owners == null ? targets : Permutations.gather(owners, targets);
    Builder turned = new Builder(nodes, withPayloads);
    turned.countEach(keys);
    turned.allocate();
    // Most lists are short or empty, so a loop over the entries mispredicts less than one for each
    // list.
    int node = 0;
    for (int entry = 0; entry < keys.length; entry++) {
      while (starts[node + 1] <= entry) {
        node++;
      }
      turned.add(keys[entry], node, withPayloads ? payload(entry) : 0);
    }
    return turned.build();
  }

  /** The lists of the nodes that pass a test, without their payloads. The others have none. */
  public FlatLists only(IntPredicate test) {
    int[] ends = new int[starts.length];
    IntArrayList kept = new IntArrayList();
    for (int node = 0; node < nodes(); node++) {
      if (starts[node] < starts[node + 1] && test.test(node)) {
        kept.addElements(kept.size(), targets, starts[node], starts[node + 1] - starts[node]);
      }
      ends[node + 1] = kept.size();
    }
    return new FlatLists(ends, kept.toIntArray(), null);
  }

  /**
   * The distinct rows of each list, all below a limit, with how often each occurs as its payload.
   */
  public FlatLists counted(int rowLimit) {
    int[] ends = new int[starts.length];
    int[] distinct = new int[targets.length];
    int[] counts = new int[targets.length];
    // For each row, its latest entry + 1.
    int[] latest = new int[rowLimit];
    int size = 0;
    for (int node = 0; node < nodes(); node++) {
      for (int entry = starts[node], first = size; entry < starts[node + 1]; entry++) {
        int row = targets[entry];
        if (latest[row] <= first) {
          distinct[size++] = row;
          latest[row] = size;
        }
        counts[latest[row] - 1]++;
      }
      ends[node + 1] = size;
    }
    long[] numbers = new long[size];
    Arrays.setAll(numbers, entry -> counts[entry]);
    return new FlatLists(ends, Arrays.copyOf(distinct, size), numbers);
  }

  /** Sorts each list in place, by the order of a table. */
  public FlatLists sort(RowDirectory order) {
    ListSorter sorter = new ListSorter(targets, payloads, order);
    for (int node = 0; node < nodes(); node++) {
      if (starts[node + 1] - starts[node] > 1) {
        sorter.sort(starts[node], starts[node + 1]);
      }
    }
    return this;
  }

  /** The lists, which must be sorted, in their lasting form. */
  public Adjacency pack() {
    ListPage[] pages = new ListPage[(nodes() + ListPage.NODES - 1) >>> ListPage.BITS];
    for (int page = 0; page < pages.length; page++) {
      int first = page << ListPage.BITS;
      int end = Math.min(nodes(), first + ListPage.NODES);
      pages[page] = starts[first] == starts[end] ? ListPage.EMPTY : page(first, end);
    }
    return Adjacency.of(pages, targets.length);
  }

  /** The lists of the nodes {@code [first, end)} as one page. */
  ListPage page(int first, int end) {
    long present = 0;
    long longLists = 0;
    for (int node = first; node < end; node++) {
      int size = starts[node + 1] - starts[node];
      present |= (long) (-size >>> 31) << node;
      longLists |= (long) ((ListPage.SHORT_ENTRIES - size) >>> 31) << node;
    }
    long shortLists = present & ~longLists;
    EntryLayout layout = EntryLayout.fitting(targets, payloads, starts[first], starts[end]);
    ListTree[] trees = longLists == 0 ? ListPage.NO_TREES : new ListTree[Long.bitCount(longLists)];
    int shortEntries = starts[end] - starts[first];
    for (long rest = longLists; rest != 0; rest &= rest - 1) {
      int node = first + Long.numberOfTrailingZeros(rest);
      trees[ListPage.rank(longLists, node)] =
          tree(layout, starts[node], starts[node + 1] - starts[node]);
      shortEntries -= starts[node + 1] - starts[node];
    }
    byte[] data = layout.allocate(ListPage.headerBytes(shortLists), shortEntries);
    int entries = 0;
    int at = 0;
    for (long rest = shortLists; rest != 0; rest &= rest - 1) {
      int node = first + Long.numberOfTrailingZeros(rest);
      entries += starts[node + 1] - starts[node];
      LittleEndian.putChar(data, at += 2, entries);
    }
    at += 2;
    int from = starts[first];
    for (long rest = longLists; rest != 0; rest &= rest - 1) {
      int node = first + Long.numberOfTrailingZeros(rest);
      at = layout.write(data, at, targets, payloads, from, starts[node]);
      from = starts[node + 1];
    }
    layout.write(data, at, targets, payloads, from, starts[end]);
    return new ListPage(shortLists, layout, data, longLists, trees);
  }

  private ListTree tree(EntryLayout layout, int start, int size) {
    int count = (size + ListTree.LEAF_ENTRIES - 1) / ListTree.LEAF_ENTRIES;
    List<ListTree> leaves = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      int from = start + ListTree.share(size, i, count);
      int to = start + ListTree.share(size, i + 1, count);
      byte[] data = layout.allocate(0, to - from);
      layout.write(data, 0, targets, payloads, from, to);
      leaves.add(new ListTree.Leaf(layout, data, to - from));
    }
    return ListTree.over(leaves);
  }

  /** Count every entry, {@link #allocate}, then add the same entries. A list keeps their order. */
  public static final class Builder {
    private final boolean hasPayloads;

    /** One place after each node: its degree while counting, and then its next free entry. */
    private final int[] cursors;

    private int[] targets = {};
    private long @Nullable [] payloads;

    public Builder(int nodes, boolean hasPayloads) {
      this.hasPayloads = hasPayloads;
      this.cursors = new int[nodes + 1];
    }

    public void count(int node, int entries) {
      cursors[node + 1] += entries;
    }

    private void countEach(int[] nodes) {
      for (int node : nodes) {
        cursors[node + 1]++;
      }
    }

    public void allocate() {
      targets = new int[Limit.EDGES.check(startLists())];
      payloads = hasPayloads ? new long[targets.length] : null;
    }

    /** Turns the degrees into first entries, and returns their total. */
    private long startLists() {
      long total = 0;
      for (int place = 1; place < cursors.length; place++) {
        int degree = cursors[place];
        cursors[place] = (int) total;
        total += Integer.toUnsignedLong(degree);
      }
      return total;
    }

    public void add(int node, int target, long payload) {
      int entry = cursors[node + 1]++;
      targets[entry] = target;
      if (payloads != null) {
        payloads[entry] = payload;
      }
    }

    /** Each cursor has moved to the end of its list, which is the start of the next. */
    public FlatLists build() {
      return new FlatLists(cursors, targets, payloads);
    }
  }
}
