package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.FlatLists;
import io.kithdb.column.LongColumn;
import io.kithdb.column.NegativeRows;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Items;
import io.kithdb.schema.Listing;
import io.kithdb.schema.NodeType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists the live nodes of a type, or what they name, under their keys. It reads the table twice, to
 * count and then to add, a page at a time: that costs less than arrays as long as the table would.
 */
final class NodeIndexBuilder {
  private final Version version;
  private final Listing listing;
  private final NodeType type;
  private final StoredTable table;
  private final int[] rows;
  private final int[] keys;
  private final int[] partners;
  private final long[] flags;

  NodeIndexBuilder(Version version, Listing listing, NodeType type) {
    this.version = version;
    this.listing = listing;
    this.type = type;
    this.table = version.table(type.table());
    this.rows = new int[Math.min(table.rows().rows(), LongColumn.PAGE_ROWS)];
    this.keys = new int[rows.length];
    this.partners = new int[rows.length];
    this.flags = new long[rows.length];
  }

  /** The lists of some number of rows or words, each in the order of the nodes' rows. */
  FlatLists build(int owners) {
    if (listing instanceof Listing.OfNodes index && index.isByItems()) {
      return buildByItems();
    }
    FlatLists.Builder lists =
        new FlatLists.Builder(owners, listing instanceof Listing.OfNodes && listing.hasPayload());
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
      follow(version.column(step).values(), values, count, into);
      values = into;
    }
  }

  private static void follow(LongColumn column, int[] rows, int count, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = rows[i] == NONE ? NONE : column.getInt(rows[i]);
    }
  }

  /** The selected rows lie in one page, which is cheaper to decode whole than row by row. */
  private void followInPage(List<Attribute> path, int count, int[] into) {
    if (count > 0 && !path.isEmpty()) {
      int first = rows[0];
      table.values(path.get(0)).read(first, rows[count - 1] + 1, into, 0);
      pickSelected(first, count, into);
      follow(version, path.subList(1, path.size()), into, count, into);
    }
  }

  private void pickSelected(int first, int count, int[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = values[rows[i] - first];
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
    int[] targets = rows;
    if (listing instanceof Listing.OfNodes index) {
      followInPage(index.partner(), count, partners);
    } else {
      targets = partners;
    }
    for (int i = 0; i < count; i++) {
      if (keys[i] != NONE) {
        lists.add(keys[i], targets[i], partners[i]);
      }
    }
  }

  /** Finds the nodes with an entry in the page that starts at a row, and returns their number. */
  private int select(int from) {
    int count = selectOfType(from);
    return listing instanceof Listing.OfKeys named ? keepNaming(named, count) : count;
  }

  /** Leaves the rows that the kept nodes name as their partners. */
  private int keepNaming(Listing.OfKeys named, int count) {
    followInPage(List.of(named.key()), count, partners);
    Attribute discriminator = version.schema().discriminator(named.named());
    if (discriminator == null) {
      return count;
    }
    NegativeRows.test(
        version.column(discriminator).values(), partners, count, named.named().admits(NONE), flags);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      rows[kept] = rows[i];
      partners[kept] = partners[i];
      kept += (int) flags[i];
    }
    return kept;
  }

  private int selectOfType(int from) {
    Attribute discriminator = version.schema().discriminator(type);
    int to = Math.min(from + rows.length, table.rows().rows());
    int count = 0;
    if (discriminator != null && discriminator.isKey()) {
      count = NegativeRows.select(table.values(discriminator), from, to, type.admits(NONE), rows);
    } else {
      for (int row = from; row < to; row++) {
        rows[count] = row - from;
        count += discriminator == null || table.isOf(type, row) ? 1 : 0;
      }
    }
    return keepLive(from, count);
  }

  /** Turns places in the page that starts at a row into rows, without the deleted ones. */
  private int keepLive(int from, int count) {
    DeletedRows deleted = table.rows().deleted();
    int live = 0;
    for (int i = 0; i < count; i++) {
      rows[live] = from + rows[i];
      live += deleted.contains(rows[live]) ? 0 : 1;
    }
    return live;
  }
}
