package io.kithdb.bulk.load;

import io.kithdb.column.DeletedRows;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.Workers;
import io.kithdb.store.DynamicAssembly;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Adds the nodes and relationships of some files to a graph that has nothing but what its schema
 * declares.
 */
public final class GraphImporter {
  private GraphImporter() {}

  /**
   * The graph with the files of a plan, which has no folders or archives left.
   *
   * @param progress is told of each run of bytes that is read
   * @throws DataException if a file is missing or broken
   */
  public static Version addTo(
      Version base,
      ImportPlan plan,
      FormatOptions options,
      Skips skips,
      LongConsumer progress,
      Workers workers) {
    InputTable.ReadContext context = new InputTable.ReadContext(options, skips, progress);
    List<TableColumns> ofNodes = new ArrayList<>();
    List<TableColumns> ofRelationships = new ArrayList<>();
    for (FileGroup group : plan.groups()) {
      try (InputTable first =
          InputTable.open(group.files().get(0), null, group.holdsNodes(), context.silent())) {
        (group.holdsNodes() ? ofNodes : ofRelationships)
            .add(new TableColumns(group, first, plan, skips));
      }
    }
    DynamicAssembly assembly = new DynamicAssembly(base, 0);
    NodeImport nodes =
        new NodeImport(
            new GroupReader(plan.listSeparator(), context, workers), assembly, skips, workers);
    RelationshipImport relationships =
        new RelationshipImport(
            nodes, new GroupReader(plan.listSeparator(), context, workers), skips, workers);
    nodes.read(ofNodes);
    relationships.implyNodes(ofRelationships, context.silent());
    nodes.finish();
    long nextId = relationships.read(ofRelationships, assembly);
    Version version = assembly.finish(List.of(), workers);
    return version.with(version.dynamic().withNextId(nextId));
  }

  /** Rows with consecutive serial numbers. */
  static RowDirectory serialRows(long first, int size, Workers workers) {
    return RowDirectory.ascending(
        LongColumn.build(
            size,
            workers,
            (from, count, into) -> {
              for (int i = 0; i < count; i++) {
                into[i] = first + from + i;
              }
            }),
        DeletedRows.EMPTY);
  }
}
