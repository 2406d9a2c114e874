package io.kithdb.snb.files.load;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.LongColumn;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Items;
import io.kithdb.schema.ValueType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.parse.ParsedChunk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Builds the columns of sets of strings, such as emails, from the nodes' rows or a projection. */
final class ItemColumns {
  private ItemColumns() {}

  static void fill(BulkLoader load, NodeRows nodes) {
    for (Attribute attribute : SNB.attributes(nodes.table())) {
      if (attribute.type() == ValueType.ITEMS) {
        Field field = Field.of(attribute).get(0);
        List<List<String>> byRow =
            Stream.<List<String>>generate(ArrayList::new).limit(nodes.size()).toList();
        addMerged(nodes, field, byRow);
        addProjected(load, nodes, field, byRow);
        long[] references = new long[nodes.size()];
        Arrays.setAll(
            references, row -> nodes.strings().add(attribute, Items.join(byRow.get(row))));
        nodes.put(attribute, LongColumn.of(references, load.workers));
      }
    }
  }

  private static void addMerged(NodeRows nodes, Field field, List<List<String>> byRow) {
    int record = 0;
    for (NodeChunk part : nodes.source().chunks()) {
      for (int i = 0; part.chunk.has(field) && i < part.size(); i++) {
        byRow.get(nodes.rowOf(record + i)).addAll(Items.split(part.chunk.string(field, i)));
      }
      part.chunk.release(field);
      record += part.size();
    }
  }

  private static void addProjected(
      BulkLoader load, NodeRows nodes, Field field, List<List<String>> byRow) {
    for (ParsedChunk chunk :
        load.reader.read(load.data.files(kind -> kind.isProjection() && kind.detail() == field))) {
      int[] rows =
          nodes.finder(chunk.kind().node()).findAll(chunk.numbers(Field.FROM), chunk.size());
      for (int i = 0; i < rows.length; i++) {
        if (rows[i] == NONE || nodes.isDropped(rows[i])) {
          chunk.rejectDangling(load.skips, i, Field.FROM, chunk.kind().node());
        } else {
          byRow.get(rows[i]).addAll(Items.split(chunk.string(Field.TO_ITEM, i)));
        }
      }
    }
  }
}
