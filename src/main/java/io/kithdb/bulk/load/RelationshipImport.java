package io.kithdb.bulk.load;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.LongColumn;
import io.kithdb.column.Permutations;
import io.kithdb.exec.CallingThread;
import io.kithdb.format.csv.Cells;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.Workers;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.TableName;
import io.kithdb.store.DynamicAssembly;
import io.kithdb.value.Spelling;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Imports the relationships between nodes that are there. Those of a table lie in the order of
 * their starts, so that a walk finds their properties side by side.
 */
final class RelationshipImport {
  private final NodeImport nodes;
  private final GroupReader reader;
  private final Skips skips;
  private final Workers workers;

  RelationshipImport(NodeImport nodes, GroupReader reader, Skips skips, Workers workers) {
    this.nodes = nodes;
    this.reader = reader;
    this.skips = skips;
    this.workers = workers;
  }

  /**
   * Has nodes made for the ends that no file of nodes could have: those of a label without one, and
   * all of an edge list by itself.
   */
  void implyNodes(List<TableColumns> groups, InputTable.ReadContext silent) {
    boolean hasNoKeys = nodes.spaces.isEmpty();
    Map<String, LongSet> keys = new LinkedHashMap<>();
    for (TableColumns columns : groups) {
      for (int column : new int[] {columns.key, columns.end}) {
        String space = columns.spaceOf(column);
        if (hasNoKeys || (space != null && !columns.isMarked && !nodes.spaces.containsKey(space))) {
          if (space != null && !nodes.spaces.isEmpty()) {
            skips.warn(
                columns.group.files().get(0)
                    + ": no file of nodes has the label "
                    + Records.show(space)
                    + ", so a node is made for each key in column "
                    + (column + 1)
                    + Spelling.hint(space, nodes.spaces.keySet()));
          }

          LongSet found =
              keys.computeIfAbsent(
                  Objects.requireNonNullElse(space, ""), first -> new LongOpenHashSet());
          reader.visit(
              List.of(columns),
              silent,
              (worker, group, file, block) -> {
                long[] codes =
                    nodes.codes.of(
                        block,
                        column,
                        columns.isMarked,
                        new ImportChunk(columns.group.files().get(file), block.size(), 0, null),
                        silent.skips());
                synchronized (found) {
                  found.addAll(LongArrayList.wrap(codes));
                }
              });
          found.remove(KeyCodes.MISSING);
        }
      }
    }
    keys.forEach((label, found) -> nodes.imply(label, found, groups.get(0).group.files().get(0)));
  }

  /**
   * Adds the relationships of some files to the graph, with serial numbers after those of the
   * nodes, and returns the next.
   */
  long read(List<TableColumns> groups, DynamicAssembly assembly) {
    Long2ObjectMap<TableRows> byKind = new Long2ObjectLinkedOpenHashMap<>();
    for (List<ImportChunk> chunks : reader.read(groups, this::readEnds)) {
      for (ImportChunk chunk : chunks) {
        TableRows.deal(
            chunk,
            row ->
                (long) chunk.name(row) << Integer.SIZE
                    | nodes.tableOf(chunk.starts[row]) << Short.SIZE
                    | nodes.tableOf(chunk.ends[row]),
            kind -> byKind.computeIfAbsent(kind, (long first) -> new TableRows()));
      }
    }
    long[] kinds = byKind.keySet().toLongArray();
    LongColumn[][] ends = new LongColumn[kinds.length][];
    workers.forEach(
        kinds.length,
        (worker, i) ->
            ends[i] =
                sortByStart(
                    byKind.get(kinds[i]), (char) (kinds[i] >>> Short.SIZE), (char) kinds[i]));
    Map<RelationshipTable, TableRows> tables = new LinkedHashMap<>();
    long serial = nodes.firsts.topInt();
    for (int i = 0; i < kinds.length; i++) {
      TableName.OfType name =
          new TableName.OfType(
              reader.names.get((int) (kinds[i] >>> Integer.SIZE)).get(0),
              nodes.tables.get((char) (kinds[i] >>> Short.SIZE)).name(),
              nodes.tables.get((char) kinds[i]).name());
      TableRows rows = byKind.get(kinds[i]);
      tables.put(
          assembly.addRelationships(
              name, GraphImporter.serialRows(serial, rows.size(), workers), ends[i][0], ends[i][1]),
          rows);
      serial += rows.size();
    }
    PropertyPacker.pack(tables, reader, assembly, workers);
    return serial;
  }

  /** The columns of the starts and of the ends. */
  private LongColumn[] sortByStart(TableRows rows, int fromTable, int toTable) {
    int[] starts = rows.gather(chunk -> chunk.starts);
    int[] ends = rows.gather(chunk -> chunk.ends);
    boolean ascend = true;
    for (int i = 0; i < starts.length; i++) {
      starts[i] -= nodes.firsts.getInt(fromTable);
      ends[i] -= nodes.firsts.getInt(toTable);
      ascend &= i == 0 || starts[i] >= starts[i - 1];
    }
    if (!ascend) {
      int[] order = Permutations.sorting(Arrays.stream(starts).asLongStream().toArray());
      int[] targets = new int[order.length];
      for (int i = 0; i < order.length; i++) {
        targets[order[i]] = i;
      }
      rows.sendTo(targets, targets.length);
      starts = Permutations.gather(starts, order);
      ends = Permutations.gather(ends, order);
    }
    return new LongColumn[] {
      LongColumn.of(starts, CallingThread.WORKERS), LongColumn.of(ends, CallingThread.WORKERS)
    };
  }

  private void readEnds(TableColumns columns, InputTable.InputBlock block, ImportChunk chunk) {
    chunk.starts = find(columns, columns.key, block, chunk);
    chunk.ends = find(columns, columns.end, block, chunk);
  }

  private int[] find(
      TableColumns columns, int column, InputTable.InputBlock block, ImportChunk chunk) {
    long[] codes = nodes.codes.of(block, column, columns.isMarked, chunk, skips);
    List<String> names = spacesOf(columns, column);
    int[] found = requireNonNull(nodes.spaces.get(names.get(0))).find(codes);
    for (String name : names.subList(1, names.size())) {
      int[] others = requireNonNull(nodes.spaces.get(name)).find(codes);
      for (int row = 0; row < found.length; row++) {
        if (found[row] != NONE && others[row] != NONE) {
          throw block.error(
              column,
              row,
              "nodes of several labels have the key "
                  + show(codes[row])
                  + "; say which is meant, as in "
                  + (column == columns.key ? "--from " : "--to ")
                  + Records.printable(columns.first.headings().get(column) + ":" + name));
        }
        found[row] = Math.max(found[row], others[row]);
      }
    }
    for (int row = 0; row < found.length; row++) {
      int bad = row;
      if (found[row] == NONE
          && columns.isOfNodeFiles
          && (codes[row] == KeyCodes.MISSING
              || (reader.guessesNulls()
                  && Cells.isNull(nodes.codes.keyOf(codes[row]).toString())))) {
        chunk.dropped.set(row);
      } else if (found[row] == NONE) {
        chunk.reject(
            row,
            skips,
            () ->
                block.error(
                    column,
                    bad,
                    "found "
                        + show(codes[bad])
                        + ", expected the key of a node"
                        + (names.size() > 1 || names.get(0).isEmpty()
                            ? ""
                            : " of " + Records.show(names.get(0)))));
      }
      found[row] = Math.max(0, found[row]);
    }
    return found;
  }

  /** The space that is named, or else the one that the heading speaks of, or else all. */
  private List<String> spacesOf(TableColumns columns, int column) {
    String named = columns.spaceOf(column);
    if (named != null && !nodes.spaces.containsKey(named)) {
      throw columns.first.headerError(
          "column "
              + (column + 1)
              + " refers to the keys of "
              + Records.show(named)
              + ", which no file of nodes has");
    } else if (named != null || nodes.spaces.containsKey("")) {
      return List.of(named == null ? "" : named);
    }
    String heading = Names.key(columns.first.headings().get(column));
    List<String> meant =
        nodes.spaces.keySet().stream()
            .filter(
                space ->
                    heading.matches(
                        Names.key(space).replaceFirst("s$", "s?") + "\\d?(id|key)?\\d?"))
            .toList();
    return meant.size() == 1 ? meant : List.copyOf(nodes.spaces.keySet());
  }

  private String show(long code) {
    return Records.show(code == KeyCodes.MISSING ? "" : nodes.codes.keyOf(code).toString());
  }
}
