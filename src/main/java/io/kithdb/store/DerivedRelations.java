package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.CsrBuilder;
import io.kithdb.column.Dictionary;
import io.kithdb.graph.Workers;
import java.util.Arrays;
import java.util.Map;

/** Builds, for a bulk load, the adjacencies that follow from the columns and the given edges. */
public final class DerivedRelations {
  private final ColumnTable[] tables;
  private final Map<Relation, Csr> given;
  private final Dictionary words;

  private DerivedRelations(ColumnTable[] tables, Map<Relation, Csr> given, Dictionary words) {
    this.tables = tables;
    this.given = given;
    this.words = words;
  }

  /** All adjacencies, by {@link Relation}. The tables must be in date order. */
  public static Adjacency[] complete(
      ColumnTable[] tables, Map<Relation, Csr> given, Dictionary words, Workers workers) {
    DerivedRelations derived = new DerivedRelations(tables, given, words);
    Adjacency[] all = new Adjacency[Relation.ALL.size()];
    workers.forEach(
        all.length, (worker, i) -> all[i] = new Adjacency(derived.build(Relation.ALL.get(i))));
    Minorities.count(tables, all);
    return all;
  }

  private Csr build(Relation relation) {
    Csr edges = given.get(relation);
    if (edges != null) {
      return edges;
    }
    if (relation == Relation.ADMIRERS) {
      return admirers();
    }
    for (Map.Entry<Relation, Csr> forward : given.entrySet()) {
      if (forward.getKey().mirror() == relation) {
        return mirror(forward.getValue(), relation);
      }
    }
    return index(relation);
  }

  private Csr mirror(Csr forward, Relation relation) {
    CsrBuilder mirror = builder(relation);
    int width = forward.width();
    int[] entries = forward.data();
    for (int at = 0; at < entries.length; at += width) {
      mirror.count(entries[at], 1);
    }
    mirror.allocate();
    forward.forEach(
        (node, data, from, to) -> {
          for (int at = from; at < to; at += width) {
            mirror.add(data[at], node, Csr.payload(data, at, width));
          }
        });
    return mirror.build();
  }

  private Csr admirers() {
    Csr likers = requireNonNull(given.get(Relation.LIKERS));
    int[] creators = Column.MESSAGE_CREATOR.in(tables[Domain.MESSAGE.ordinal()]);
    CsrBuilder admirers = builder(Relation.ADMIRERS);
    likers.forEach(
        (message, data, from, to) ->
            admirers.count(creators[message], (to - from) / likers.width()));
    admirers.allocate();
    likers.forEach(
        (message, data, from, to) -> {
          for (int at = from; at < to; at += likers.width()) {
            admirers.add(creators[message], data[at], 0);
          }
        });
    return admirers.build();
  }

  private Csr index(Relation relation) {
    ColumnTable table = tables[relation.target().ordinal()];
    CsrBuilder index = builder(relation);
    int[] keys = new int[table.rows()];
    // Loops of their own, so that the cache misses of each overlap.
    Arrays.setAll(keys, row -> table.isDeleted(row) ? NONE : relation.key(table, row));
    int[] rows = new int[keys.length];
    int count = 0;
    for (int row = 0; row < keys.length; row++) {
      rows[count] = row;
      count += ~keys[row] >>> 31;
    }
    for (int i = 0; i < count; i++) {
      index.count(keys[rows[i]], 1);
    }
    index.allocate();
    for (int i = 0; i < count; i++) {
      index.add(keys[rows[i]], rows[i], relation.partner(table, rows[i]));
    }
    return index.build();
  }

  private CsrBuilder builder(Relation relation) {
    Domain source = relation.source();
    return new CsrBuilder(
        source.isTable() ? tables[source.ordinal()].rows() : words.size(), relation.width());
  }
}
