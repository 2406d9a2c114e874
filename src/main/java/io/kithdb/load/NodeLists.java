package io.kithdb.load;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.CsrBuilder;
import io.kithdb.column.TextHeap;
import io.kithdb.operator.Pairs;
import io.kithdb.store.Column;
import io.kithdb.store.Endpoint;
import io.kithdb.store.ImageFiles;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.List;

/** Builds the adjacencies that hold attributes of nodes rather than edges. */
final class NodeLists {
  private NodeLists() {}

  /** The emails or the languages of persons, from their own rows or from a projection. */
  static Csr items(BulkLoader load, NodeRows persons, Field field) {
    LongSet pairs = new LongOpenHashSet();
    for (int index = 0; index < persons.chunks().size(); index++) {
      Chunk chunk = persons.chunks().get(index);
      if (chunk.has(field)) {
        addItems(load, chunk, field, persons.rowsOf(index), pairs);
      }
    }
    for (Chunk chunk :
        load.reader.read(
            load.data.files(kind -> kind.isProjection() && kind.detail() == field), read -> read)) {
      int[] rows = chunk.resolve(Field.FROM, Endpoint.PERSON, persons.table());
      for (int i = 0; i < rows.length; i++) {
        if (rows[i] == NONE) {
          chunk.rejectDangling(load.skips, i, Field.FROM, Endpoint.PERSON);
        }
      }
      addItems(load, chunk, Field.TO_ITEM, rows, pairs);
    }
    return build(persons.table(), pairs.toLongArray());
  }

  /** The image files of the posts that do not have the predicted one. */
  static Csr images(BulkLoader load, NodeRows messages) {
    ColumnTable table = messages.table();
    int[] contents = Column.MESSAGE_CONTENT.in(table);
    TextHeap.Appender text = load.text.appender();
    LongArrayList pairs = new LongArrayList();
    for (int index = 0; index < messages.chunks().size(); index++) {
      Chunk chunk = messages.chunks().get(index);
      if (!chunk.has(Field.IMAGE)) {
        continue;
      }
      int[] rows = messages.rowsOf(index);
      int[] images = chunk.ints(Field.IMAGE);
      for (int i = 0; i < rows.length; i++) {
        int image = images[i];
        if (image != (contents[rows[i]] == TextHeap.EMPTY ? Chunk.PHOTO_OF_ID : TextHeap.EMPTY)) {
          pairs.add(
              Pairs.of(
                  rows[i],
                  image == Chunk.PHOTO_OF_ID
                      ? text.add(ImageFiles.photoOf(table.ids()[rows[i]]))
                      : image));
        }
      }
    }
    text.trim();
    return build(table, pairs.toLongArray());
  }

  private static void addItems(
      BulkLoader load, Chunk chunk, Field field, int[] rows, LongSet pairs) {
    for (int i = 0; i < rows.length; i++) {
      for (String item : rows[i] == NONE ? List.<String>of() : chunk.items(field, i, load.text)) {
        pairs.add(Pairs.of(rows[i], load.words.intern(item)));
      }
    }
  }

  private static Csr build(ColumnTable table, long[] pairs) {
    long[] live =
        Arrays.stream(pairs).filter(pair -> !table.isDeleted(Pairs.first(pair))).toArray();
    CsrBuilder lists = new CsrBuilder(table.rows(), 1);
    for (long pair : live) {
      lists.count(Pairs.first(pair), 1);
    }
    lists.allocate();
    for (long pair : live) {
      lists.add(Pairs.first(pair), Pairs.second(pair), 0);
    }
    return lists.build();
  }
}
