package io.kithdb.snb.files.load;

import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.format.csv.Skips;
import io.kithdb.graph.Workers;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.parse.ChunkSource;
import io.kithdb.snb.files.parse.NodeFinder;
import io.kithdb.snb.summary.MessageSummary;
import io.kithdb.store.Assembly;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Loads a snapshot: the tables in the order of their references, then the edges, then what follows
 * from both.
 */
public final class BulkLoader {
  final DataSet data;
  final Workers workers;
  final Skips skips;
  final ChunkSource reader;
  private final StoredTable[] tables = new StoredTable[SNB.tables().size()];
  private final Map<NodeType, NodeFinder> finders = new ConcurrentHashMap<>();

  private BulkLoader(DataSet data, ChunkSource reader, Workers workers, Skips skips) {
    this.data = data;
    this.workers = workers;
    this.skips = skips;
    this.reader = reader;
  }

  /** Loads the snapshot of a data set, whose rows a source gives. */
  public static Version load(DataSet data, ChunkSource source, Workers workers, Skips skips) {
    return new BulkLoader(data, source, workers, skips).run();
  }

  /** A table that is finished. */
  StoredTable table(NodeTable table) {
    return tables[table.ordinal()];
  }

  /** Finds nodes in a table that is finished. */
  NodeFinder finder(NodeType type) {
    return finders.computeIfAbsent(
        type, absent -> NodeFinder.in(table(type.table()), type).forManyIds());
  }

  private Version run() {
    for (NodeTable table : SNB.tables()) {
      tables[table.ordinal()] = loadTable(table);
    }
    Assembly assembly = new Assembly(SNB, 0, tables);
    // A worker has one kind of edge unpacked at a time, and the short tasks at the end even out.
    List<Runnable> tasks = new ArrayList<>(EdgeLoader.tasks(this, assembly));
    tasks.addAll(assembly.indexTasks());
    workers.forEach(tasks.size(), (worker, task) -> tasks.get(task).run());
    return assembly.finish(workers, true).summarised(MessageSummary.DEFINITION, workers);
  }

  private StoredTable loadTable(NodeTable table) {
    NodeRows nodes = new NodeRows(this, table);
    new KeyLinker(this, nodes).link();
    new NodeRules(nodes).enforce();
    new Ancestry(this, nodes).resolve();
    ItemColumns.fill(this, nodes);
    return nodes.finish();
  }
}
