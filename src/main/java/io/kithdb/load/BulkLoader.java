package io.kithdb.load;

import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.Dictionary;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import io.kithdb.store.DerivedRelations;
import io.kithdb.store.Domain;
import io.kithdb.store.Relation;
import io.kithdb.store.Version;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * Loads a snapshot: the tables in the order of their references, then the edges, then what follows
 * from both.
 */
public final class BulkLoader {
  final DataSet data;
  final Workers workers;
  final Skips skips;
  final Dictionary words = new Dictionary();
  final TextHeap text = new TextHeap();
  final ChunkReader reader;
  private final ColumnTable[] tables = new ColumnTable[Domain.TABLES.size()];

  private BulkLoader(DataSet data, Workers workers, Skips skips, LongConsumer progress) {
    this.data = data;
    this.workers = workers;
    this.skips = skips;
    this.reader = new ChunkReader(data.tables, words, text, workers, progress);
  }

  /** Loads a data set, telling {@code progress} of each run of bytes read, from any worker. */
  public static Version load(DataSet data, Workers workers, Skips skips, LongConsumer progress) {
    return new BulkLoader(data, workers, skips, progress).run();
  }

  ColumnTable table(Domain table) {
    return tables[table.ordinal()];
  }

  private Version run() {
    Map<Relation, Csr> edges = new EnumMap<>(Relation.class);
    for (Domain table : Domain.TABLES) {
      loadTable(table, edges);
    }
    edges.putAll(new EdgeLoader(this).load());
    return DerivedRelations.complete(tables, edges, words, text, workers);
  }

  private void loadTable(Domain domain, Map<Relation, Csr> edges) {
    NodeRows nodes = new NodeRows(this, domain);
    tables[domain.ordinal()] = nodes.table();
    new KeyLinker(this, nodes).link();
    new NodeRules(this, nodes).enforce();
    if (domain == Domain.PERSON) {
      edges.put(Relation.EMAILS, NodeLists.items(this, nodes, Field.EMAILS));
      edges.put(Relation.LANGUAGES, NodeLists.items(this, nodes, Field.LANGUAGES));
    } else if (domain == Domain.MESSAGE) {
      edges.put(Relation.IMAGES, NodeLists.images(this, nodes));
    }
  }
}
