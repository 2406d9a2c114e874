package io.kithdb.schema;

import io.kithdb.graph.RowOrder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A set of strings as one text: sorted by code point, with semicolons between, as in SNB files. */
public final class Items {
  /** The number of lists in an index by items. */
  public static final int BUCKETS = 1 << 18;

  private Items() {}

  /** The list that an index has an item in. Checkpoints store the lists, so this never changes. */
  public static int bucket(String item) {
    return (item.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(BUCKETS - 1);
  }

  /** The lists that an index has the owner of a text in. */
  public static int[] buckets(String text) {
    return split(text).stream().mapToInt(Items::bucket).distinct().toArray();
  }

  /** Leaves out empty and repeated items. */
  public static String join(List<String> items) {
    String[] all = items.toArray(new String[0]);
    int[] order = new int[all.length];
    Arrays.setAll(order, index -> index);
    IntArrays.quickSort(order, RowOrder.byText(index -> all[index])::compare);
    StringJoiner text = new StringJoiner(";");
    String previous = "";
    for (int index : order) {
      if (!all[index].equals(previous)) {
        previous = all[index];
        text.add(previous);
      }
    }
    return text.toString();
  }

  public static List<String> split(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(";", -1));
  }
}
