package io.kithdb.bulk.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.TaggedColumn;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Workers;
import io.kithdb.schema.ElementTable;
import io.kithdb.store.DynamicAssembly;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.ValueTag;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Packs the properties of some tables whose rows one reader has parsed. */
final class PropertyPacker {
  /**
   * A table keeps a heap that others have written to, if at most one value in so many is theirs.
   */
  private static final int OWN_SHARE = 64;

  private PropertyPacker() {}

  static void pack(
      Map<? extends ElementTable, TableRows> tables,
      GroupReader reader,
      DynamicAssembly assembly,
      Workers workers) {
    Map<String, List<ElementTable>> users = new LinkedHashMap<>();
    tables.forEach(
        (table, rows) ->
            rows.properties()
                .forEach(
                    name -> users.computeIfAbsent(name, first -> new ArrayList<>()).add(table)));
    List<String> names = List.copyOf(users.keySet());
    Map<List<?>, PropertyColumn> columns = new ConcurrentHashMap<>();
    workers.forEach(
        names.size(),
        (worker, task) -> {
          String name = names.get(task);
          Map<ElementTable, TaggedColumn> cells = new LinkedHashMap<>();
          requireNonNull(users.get(name))
              .forEach(
                  table ->
                      cells.put(
                          table,
                          requireNonNull(tables.get(table))
                              .pack(chunk -> chunk.properties.get(name), reader.stringsOf(name))));
          long strings = cells.values().stream().mapToLong(PropertyPacker::strings).sum();
          cells.forEach(
              (table, own) -> {
                PropertyColumn column = reader.stringsOf(name).column(own);
                long others = strings - strings(own);
                boolean keeps =
                    strings(own) == 0
                        || others == 0
                        || (!reader.stringsOf(name).makesWords() && others * OWN_SHARE <= strings);
                columns.put(
                    List.of(table, name),
                    keeps ? column : column.copy(row -> row, null, CallingThread.WORKERS));
              });
        });
    tables.forEach(
        (table, rows) ->
            rows.properties()
                .forEach(
                    name -> {
                      PropertyColumn column = requireNonNull(columns.get(List.of(table, name)));
                      if (column.cells().values() > 0) {
                        assembly.addProperty(table, name, column);
                      }
                    }));
  }

  /** At least the number of a column's values that lie in its dictionary or its heap. */
  private static long strings(TaggedColumn cells) {
    return cells.tagMask() >= ValueTag.WORD.bit() ? cells.values() : 0;
  }
}
