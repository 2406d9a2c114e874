package io.kithdb.engine.write.declared;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.IdentityHashMap;

/** Lists the declared relationships of stored nodes. */
final class Incidence {
  private final Version version;
  private final DeclaredRules rules;

  /** The lists that the store lacks, each made by one scan when it is first needed. */
  private final IdentityHashMap<Route, Int2ObjectMap<IntList>> scanned = new IdentityHashMap<>();

  Incidence(Version version, DeclaredRules rules) {
    this.version = version;
    this.rules = rules;
  }

  /** The identities of a node's relationships. */
  LongList of(StoredNode node) {
    LongList identities = new LongArrayList();
    for (Route route : rules.routesOf(node.kind())) {
      for (int far : farRows(route, node.row())) {
        identities.add(route.identity(version, node.row(), far, 0));
      }
    }
    return identities;
  }

  private int[] farRows(Route route, int row) {
    Attribute key = route.key();
    if (key != null) {
      int far = version.column(key).values().getInt(row);
      return far == NONE ? IntArrays.EMPTY_ARRAY : new int[] {far};
    } else if (route.lacksIndex()) {
      return scanned
          .computeIfAbsent(route, this::scan)
          .getOrDefault(row, IntList.of())
          .toIntArray();
    }
    IntArrayList rows = new IntArrayList();
    for (Relation lists : route.lists()) {
      rows.addElements(rows.size(), version.list(lists, row).toArray());
    }
    return rows.toIntArray();
  }

  private Int2ObjectMap<IntList> scan(Route route) {
    Route reversed = route.reversed();
    Int2ObjectMap<IntList> lists = new Int2ObjectOpenHashMap<>();
    for (int far : version.rows(route.farTable()).liveRowsInOrder()) {
      if (route.far().admits(version, route.farTable(), far)) {
        for (int near : farRows(reversed, far)) {
          lists.computeIfAbsent(near, first -> new IntArrayList()).add(far);
        }
      }
    }
    return lists;
  }
}
