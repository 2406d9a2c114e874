package io.kithdb.column;

import java.util.ArrayList;
import java.util.List;

/**
 * The stored form of adjacency lists. "var" is a number of variable length.
 *
 * <pre>
 * groups (var) | for each group of 64 nodes:
 *   a bit for each node with a short list (long) | a bit for each with a long one (long)
 *   if there are short lists: widths | their entries (var)
 *     0, then the entries up to the end of each short list (16 bits each) | the entries
 *   for each long list: runs (var) | for each run: widths | entries (var) | the entries
 * widths: the bytes of a target, 1 to 4, plus 16 times those of a payload, 0 to 8 (byte)
 * entry:  a target without a sign, then a payload with one
 * </pre>
 *
 * A short list has at most 32 entries. A long list and its runs may have any length but 0.
 */
public final class ListCodec {
  private ListCodec() {}

  public static void write(Adjacency lists, ByteSink out) {
    int groups = lists.nodeLimit() >>> ListPage.BITS;
    while (groups > 0 && lists.page((groups - 1) << ListPage.BITS) == ListPage.EMPTY) {
      groups--;
    }
    out.writeVarLong(groups);
    for (int group = 0; group < groups; group++) {
      ListPage page = lists.page(group << ListPage.BITS);
      out.writeLong(page.shortLists);
      out.writeLong(page.longLists);
      if (page.shortLists != 0) {
        write(page.layout, page.shortEntries(), out);
        out.writeBytes(page.data, 0, page.position(page.shortEntries()));
      }
      for (ListTree tree : page.trees) {
        write(tree, out);
      }
    }
  }

  public static Adjacency read(ByteSource in) {
    ListPage[] pages = new ListPage[in.readLength(2 * Long.BYTES)];
    long entries = 0;
    for (int group = 0; group < pages.length; group++) {
      ListPage page = readPage(in);
      entries += page.shortEntries();
      for (ListTree tree : page.trees) {
        entries += tree.size;
      }
      pages[group] = page;
    }
    return Adjacency.of(pages, entries);
  }

  private static void write(ListTree tree, ByteSink out) {
    int[] runs = {0};
    tree.forEachRun(0, tree.size, (layout, data, start, count) -> runs[0]++);
    out.writeVarLong(runs[0]);
    tree.forEachRun(
        0,
        tree.size,
        (layout, data, start, count) -> {
          write(layout, count, out);
          out.writeBytes(data, start, count * layout.stride);
        });
  }

  private static void write(EntryLayout layout, int entries, ByteSink out) {
    out.writeByte(layout.targetBytes + 16 * layout.payloadBytes);
    out.writeVarLong(entries);
  }

  private static ListPage readPage(ByteSource in) {
    long shortLists = in.readLong();
    long longLists = in.readLong();
    if ((shortLists | longLists) == 0) {
      return ListPage.EMPTY;
    }
    EntryLayout layout = shortLists == 0 ? ListPage.EMPTY.layout : readLayout(in);
    byte[] data =
        shortLists == 0
            ? ListPage.EMPTY.data
            : readEntries(layout, ListPage.headerBytes(shortLists), in.readLength(1), in);
    ListTree[] trees = longLists == 0 ? ListPage.NO_TREES : new ListTree[Long.bitCount(longLists)];
    for (int i = 0; i < trees.length; i++) {
      trees[i] = readTree(in);
    }
    return new ListPage(shortLists, layout, data, longLists, trees);
  }

  private static ListTree readTree(ByteSource in) {
    int runs = in.readLength(1);
    List<ListTree> leaves = new ArrayList<>(runs);
    for (int run = 0; run < runs; run++) {
      EntryLayout layout = readLayout(in);
      int size = in.readLength(1);
      byte[] data = readEntries(layout, 0, size, in);
      if (size <= ListTree.LEAF_ENTRIES) {
        leaves.add(new ListTree.Leaf(layout, data, size));
      } else {
        ListTree.addLeaves(layout, data, 0, size, leaves);
      }
    }
    return ListTree.over(leaves);
  }

  private static EntryLayout readLayout(ByteSource in) {
    int widths = in.readByte() & 0xFF;
    return EntryLayout.of(widths % 16, widths / 16);
  }

  private static byte[] readEntries(EntryLayout layout, int header, int entries, ByteSource in) {
    byte[] data = layout.allocate(header, entries);
    in.readBytes(data, 0, data.length - LittleEndian.PADDING);
    return data;
  }
}
