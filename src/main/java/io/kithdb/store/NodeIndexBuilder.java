package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.FlatLists;
import io.kithdb.column.LongColumn;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Items;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists the live nodes of a type under their keys. It reads the table twice, to count and then to
 * add, a page at a time: that costs less than arrays as long as the table would.
 */
final class NodeIndexBuilder {
  private final Version version;
  private final Listing.OfNodes listing;
  private final StoredTable table;
  private final int[] rows;
  private final int[] keys;
  private final int[] partners;

  NodeIndexBuilder(Version version, Listing.OfNodes listing) {
    this.version = version;
    this.listing = listing;
    this.table = version.table(listing.target());
    this.rows = new int[Math.min(table.rows().rows(), LongColumn.PAGE_ROWS)];
    this.keys = new int[rows.length];
    this.partners = new int[rows.length];
  }

  /** The lists of some number of rows or words, each ascending by row. */
  FlatLists build(int owners) {
    if (listing.isByItems()) {
      return buildByItems();
    }
    FlatLists.Builder lists = new FlatLists.Builder(owners, listing.hasPayload());
    for (int from = 0; from < table.rows().rows(); from += rows.length) {
      count(select(from), lists);
    }
    lists.allocate();
    for (int from = 0; from < table.rows().rows(); from += rows.length) {
      add(select(from), lists);
    }
    return lists.build();
  }

  private FlatLists buildByItems() {
    int[][] buckets = new int[table.rows().rows()][];
    Arrays.setAll(
        buckets,
        row ->
            Items.buckets(
                table.rows().deleted().contains(row)
                    ? ""
                    : table.string(listing.path().get(0), row)));
    FlatLists.Builder lists = new FlatLists.Builder(Items.BUCKETS, false);
    Stream.of(buckets).flatMapToInt(Arrays::stream).forEach(bucket -> lists.count(bucket, 1));
    lists.allocate();
    for (int row = 0; row < buckets.length; row++) {
      for (int bucket : buckets[row]) {
        lists.add(bucket, row, 0);
      }
    }
    return lists.build();
  }

  /** {@link Version#follow} for the first rows of an array, in loops whose cache misses overlap. */
  static void follow(Version version, List<Attribute> path, int[] rows, int count, int[] into) {
    int[] values = rows;
    for (Attribute step : path) {
      LongColumn column = version.column(step).values();
      for (int i = 0; i < count; i++) {
        into[i] = values[i] == NONE ? NONE : column.getInt(values[i]);
      }
      values = into;
    }
  }

  /** The selected rows lie in one page, which is cheaper to decode whole than row by row. */
  private void followInPage(List<Attribute> path, int count, int[] into) {
    if (count > 0 && !path.isEmpty()) {
      int first = rows[0];
      table.values(path.get(0)).read(first, rows[count - 1] + 1, into, 0);
      for (int i = 0; i < count; i++) {
        into[i] = into[rows[i] - first];
      }
      follow(version, path.subList(1, path.size()), into, count, into);
    }
  }

  private void count(int count, FlatLists.Builder lists) {
    followInPage(listing.path(), count, keys);
    for (int i = 0; i < count; i++) {
      if (keys[i] != NONE) {
        lists.count(keys[i], 1);
      }
    }
  }

  private void add(int count, FlatLists.Builder lists) {
    followInPage(listing.path(), count, keys);
    followInPage(listing.partner(), count, partners);
    for (int i = 0; i < count; i++) {
      if (keys[i] != NONE) {
        lists.add(keys[i], rows[i], partners[i]);
      }
    }
  }

  /**
   * Finds the live nodes of the type in the page that starts at a row, and returns their number.
   */
  private int select(int from) {
    NodeType type = listing.type();
    Attribute discriminator = type.discriminator();
    int size = Math.min(rows.length, table.rows().rows() - from);
    if (discriminator != null) {
      table.values(discriminator).read(from, from + size, keys, 0);
    }
    DeletedRows deleted = table.rows().deleted();
    int count = 0;
    if (discriminator == null || discriminator.isKey()) {
      // Posts and comments alternate at random, so they are told apart without a branch.
      int ifNone = type.admits(NONE) ? 1 : 0;
      int ifAny = type.admits(0) ? 1 : 0;
      for (int i = 0; i < size; i++) {
        rows[count] = from + i;
        count += deleted.contains(from + i) ? 0 : ifAny + (keys[i] >>> 31) * (ifNone - ifAny);
      }
    } else {
      for (int i = 0; i < size; i++) {
        rows[count] = from + i;
        count += type.admits(keys[i]) && !deleted.contains(from + i) ? 1 : 0;
      }
    }
    return count;
  }
}
