package io.kithdb.store;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.CsrBuilder;
import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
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

  /** The first version, with all its adjacencies. The tables must be in date order. */
  public static Version complete(
      ColumnTable[] tables,
      Map<Relation, Csr> given,
      Dictionary words,
      TextHeap text,
      Workers workers) {
    DerivedRelations derived = new DerivedRelations(tables, given, words);
    Adjacency[] all = new Adjacency[Relation.ALL.size()];
    // From the end, where the largest are, so that the workers finish together.
    workers.forEach(
        all.length,
        (worker, task) -> {
          int last = all.length - 1 - task;
          all[last] = new Adjacency(derived.build(Relation.ALL.get(last)));
        });
    return Minorities.recount(new Version(0, tables, all, words, text));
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
    return IndexBuilder.build(relation, tables[relation.target().ordinal()], builder(relation));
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

  private CsrBuilder builder(Relation relation) {
    Domain source = relation.source();
    return new CsrBuilder(
        source.isTable() ? tables[source.ordinal()].rows() : words.size(), relation.width());
  }
}
