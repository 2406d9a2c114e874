package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListEdits;
import io.kithdb.column.ListView;
import io.kithdb.column.RowDirectory;
import io.kithdb.schema.Listing;
import io.kithdb.schema.Relation;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Builds the lists of a {@link Listing.OfBoth}, and works out their edits from those of its two
 * relations.
 */
public final class CommonEntries {
  private CommonEntries() {}

  static Adjacency build(Adjacency entries, Adjacency other, Relation relation, Version nodes) {
    RowDirectory order = nodes.table(relation.target()).rows();
    int owners = nodes.table(requireNonNull(relation.source())).rows().rows();
    boolean hasPayload = relation.listing().hasPayload();
    ListEdits common = new ListEdits(hasPayload);
    // For each row, the last owner whose other list holds it, + 1.
    int[] heldBy = new int[order.rows()];
    for (int owner = 0; owner < owners; owner++) {
      for (int row : new ListView(other, owner, order).toArray()) {
        heldBy[row] = owner + 1;
      }
      ListView list = new ListView(entries, owner, order);
      int[] rows = list.toArray();
      for (int i = 0; i < rows.length; i++) {
        if (heldBy[rows[i]] == owner + 1) {
          common.add(owner, rows[i], hasPayload ? list.payload(i) : 0);
        }
      }
    }
    return Adjacency.EMPTY.with(common, order);
  }

  /**
   * Looks at each pair of rows that one of the two relations has had edited, in O(log degree).
   *
   * @param version has both relations after their edits
   */
  public static ListEdits edits(Relation relation, Version version, ListEdits cause) {
    ListEdits edits = new ListEdits(relation.listing().hasPayload());
    LongSet settled = new LongOpenHashSet(0);
    for (int edit = 0; edit < cause.size(); edit++) {
      int owner = cause.node(edit);
      if (!cause.clears(edit)) {
        settle(relation, version, owner, cause.target(edit), settled, edits);
      } else if (version.adjacency(relation).size(owner) > 0) {
        edits.clear(owner);
      }
    }
    return edits;
  }

  /** An edge may have been removed and added again, with another payload. */
  private static void settle(
      Relation relation, Version version, int owner, int row, LongSet settled, ListEdits edits) {
    Listing.OfBoth both = (Listing.OfBoth) relation.listing();
    ListView old = version.list(relation, owner);
    int had = old.indexOf(row);
    boolean mayHave = version.list(both.other(), owner).indexOf(row) != NONE;
    if (had == NONE && !mayHave) {
      return;
    }
    ListView entries = version.list(both.entries(), owner);
    int has = mayHave ? entries.indexOf(row) : NONE;
    long payload = has != NONE && both.hasPayload() ? entries.payload(has) : 0;
    boolean isSame =
        (had == NONE || has == NONE)
            ? had == has
            : !both.hasPayload() || old.payload(had) == payload;
    if (!isSame && settled.add((long) owner << 32 | row)) {
      if (had != NONE) {
        edits.remove(owner, row);
      }
      if (has != NONE) {
        edits.add(owner, row, payload);
      }
    }
  }
}
