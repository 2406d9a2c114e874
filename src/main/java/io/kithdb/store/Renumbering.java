package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Addresses;
import io.kithdb.column.Adjacency;
import io.kithdb.column.ColumnTable;
import io.kithdb.column.Csr;
import io.kithdb.column.CsrBuilder;
import io.kithdb.column.Dictionary;
import io.kithdb.column.Permutations;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Copies the live part of a version into fresh structures, with rows dense and in date order again.
 * Only words and texts that are still used come along. O(size of the graph).
 */
final class Renumbering {
  private final Version old;
  private final Dictionary words = new Dictionary();
  private final TextHeap text = new TextHeap();

  /** For each table, the old row of each new one, and the new row of each old one. */
  private final int[][] oldRows = new int[Domain.TABLES.size()][];

  private final int[][] newRows = new int[Domain.TABLES.size()][];

  /** The new code of each old word, or 0 while unknown. Racing workers write the same value. */
  private final int[] newWords;

  Renumbering(Version old) {
    this.old = old;
    this.newWords = new int[old.words().size()];
  }

  Version run(Workers workers) {
    ColumnTable[] tables = new ColumnTable[Domain.TABLES.size()];
    for (Domain table : Domain.TABLES) {
      orderRows(table);
    }
    for (Domain table : Domain.TABLES) {
      tables[table.ordinal()] = copy(table, workers);
    }
    Adjacency[] relations = new Adjacency[Relation.ALL.size()];
    workers.forEach(
        relations.length, (worker, i) -> relations[i] = new Adjacency(copy(Relation.ALL.get(i))));
    return Minorities.recount(new Version(old.number(), tables, relations, words, text));
  }

  private void orderRows(Domain domain) {
    ColumnTable table = old.table(domain);
    int[] live = IntStream.range(0, table.rows()).filter(row -> !table.isDeleted(row)).toArray();
    int[] order =
        table.orderedRows() == table.rows()
            ? live
            : Arrays.stream(Permutations.sorting(gather(table.dates(), live)))
                .map(i -> live[i])
                .toArray();
    oldRows[domain.ordinal()] = order;
    newRows[domain.ordinal()] = Permutations.inverse(order, table.rows());
  }

  private ColumnTable copy(Domain domain, Workers workers) {
    ColumnTable table = old.table(domain);
    int[] order = oldRows[domain.ordinal()];
    List<Column> columns = Column.of(domain);
    int[][] copies = new int[columns.size()][];
    workers.forEach(
        copies.length,
        (worker, i) -> {
          Column column = columns.get(i);
          int[] values = column.in(table);
          TextHeap.Appender appender = text.appender();
          copies[i] = new int[order.length];
          Arrays.setAll(copies[i], row -> translate(column.domain(), values[order[row]], appender));
          appender.trim();
        });
    return ColumnTable.of(gather(table.ids(), order), gather(table.dates(), order), copies);
  }

  private Csr copy(Relation relation) {
    Adjacency lists = old.adjacency(relation);
    Domain source = relation.source();
    int width = relation.width();
    TextHeap.Appender appender = text.appender();
    CsrBuilder copy =
        new CsrBuilder(source.isTable() ? oldRows[source.ordinal()].length : words.size(), width);
    lists.forEach(
        old.number(),
        (node, data, from, to) ->
            copy.count(translate(source, node, appender), (to - from) / width));
    copy.allocate();
    lists.forEach(
        old.number(),
        (node, data, from, to) -> {
          int newNode = translate(source, node, appender);
          for (int at = from; at < to; at += width) {
            long payload =
                relation.payload() == Relation.Payload.PERSON
                    ? translate(Domain.PERSON, data[at + 1], appender)
                    : Csr.payload(data, at, width);
            copy.add(newNode, translate(relation.target(), data[at], appender), payload);
          }
        });
    appender.trim();
    return copy.build();
  }

  private int translate(Domain domain, int value, TextHeap.Appender appender) {
    return switch (domain) {
      case NUMBER -> value;
      case WORD -> word(value);
      case TEXT -> appender.add(old.text(), value);
      case ADDRESS ->
          Addresses.isWord(value) ? Addresses.ofWord(word(Addresses.wordOf(value))) : value;
      default -> value == NONE ? NONE : newRows[domain.ordinal()][value];
    };
  }

  private int word(int code) {
    if (code != Dictionary.EMPTY && newWords[code] == 0) {
      newWords[code] = words.intern(old.words().word(code));
    }
    return newWords[code];
  }

  private static long[] gather(long[] values, int[] rows) {
    long[] gathered = new long[rows.length];
    Arrays.setAll(gathered, i -> values[rows[i]]);
    return gathered;
  }
}
