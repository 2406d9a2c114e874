package io.kithdb.snb.summary;

import static io.kithdb.store.SummarisedBlock.ROWS;

import io.kithdb.column.CountedNumbers;
import io.kithdb.column.DeletedRows;
import io.kithdb.column.Gathers;
import io.kithdb.column.KeyValueSorter;
import io.kithdb.column.PackedNumbers;
import io.kithdb.schema.Attribute;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.store.BlockSummary;
import io.kithdb.store.StoredTable;

/** Makes the summaries of blocks of messages, on one thread and in O(rows) each. */
final class MessageSummariser implements BlockSummary.Summariser {
  private final StoredTable table;
  private final KeyValueSorter sorter = new KeyValueSorter();
  private final int[] rows = new int[ROWS];
  private final int[] lengths = new int[ROWS];
  private final int[] creators = new int[ROWS];
  private final int[] column = new int[ROWS];
  private final long[] numbers = new long[ROWS];

  MessageSummariser(StoredTable messages) {
    this.table = messages;
  }

  @Override
  public MessageSummary summarise(int firstRow, DeletedRows.Page omitted) {
    int live = omitted.liveRows(rows);
    int[] roots = read(SnbAttributes.MESSAGE_ROOT, live, column);
    CountedNumbers initiators = initiators(firstRow, roots, live);
    CountedNumbers otherRoots = otherRoots(firstRow, roots, live);

    int texts = keepWithContent(live);
    read(SnbAttributes.MESSAGE_LENGTH, texts, lengths);
    Gathers.longs(table.rows().dates(), rows, 0, texts, true, numbers);
    LengthHistogram totals = new LengthHistogram();
    totals.add(numbers, read(SnbAttributes.MESSAGE_PARENT, texts, column), lengths, texts, 1);
    CreatorsByLanguage index =
        new CreatorsByLanguage(
            read(SnbAttributes.MESSAGE_LANGUAGE, texts, column),
            lengths,
            read(SnbAttributes.MESSAGE_CREATOR, texts, creators),
            texts,
            numbers,
            sorter);
    return new MessageSummary(
        live, totals, index, initiators, otherRoots, creatorsOf(otherRoots.numbers()));
  }

  private PackedNumbers creatorsOf(PackedNumbers posts) {
    posts.unpack(rows, 0);
    Gathers.longs(
        table.values(SnbAttributes.MESSAGE_CREATOR), rows, 0, posts.size(), true, numbers);
    return new PackedNumbers(numbers, posts.size());
  }

  private CountedNumbers initiators(int firstRow, int[] roots, int size) {
    table.values(SnbAttributes.MESSAGE_CREATOR).read(firstRow, firstRow + ROWS, creators, 0);
    int count = 0;
    for (int i = 0; i < size; i++) {
      numbers[count] = creators[roots[i] & (ROWS - 1)];
      count += isInBlock(roots[i], firstRow);
    }
    return counted(count);
  }

  private CountedNumbers otherRoots(int firstRow, int[] roots, int size) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      numbers[count] = roots[i];
      count += 1 - isInBlock(roots[i], firstRow);
    }
    return counted(count);
  }

  /** As 1 or 0, since neighbouring messages differ at random. */
  private static int isInBlock(int row, int firstRow) {
    return ((row ^ firstRow) - ROWS) >>> 31;
  }

  private CountedNumbers counted(int count) {
    sorter.sort(numbers, lengths, 0, count);
    return CountedNumbers.ofSorted(numbers, count);
  }

  private int keepWithContent(int size) {
    Gathers.signs(table.values(SnbAttributes.MESSAGE_CONTENT), rows, 0, size, true, column);
    int count = 0;
    for (int i = 0; i < size; i++) {
      rows[count] = rows[i];
      count += column[i];
    }
    return count;
  }

  private int[] read(Attribute attribute, int size, int[] into) {
    Gathers.values(table.values(attribute), rows, 0, size, true, into);
    return into;
  }
}
