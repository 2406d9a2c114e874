package io.kithdb.io.load;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.LongColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.column.TextWriter;
import io.kithdb.csv.Records;
import io.kithdb.io.parse.StringEncoder;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.ValueType;
import io.kithdb.store.ImageFiles;
import io.kithdb.store.StoredColumn;
import java.util.List;
import java.util.stream.Stream;

/** The dictionaries and text heaps of a table that is being loaded, one for each attribute. */
final class TableStrings implements StringEncoder {
  private final List<ColumnStrings> columns;

  TableStrings(NodeTable table, int workers) {
    this.columns =
        Attribute.of(table).stream().map(attribute -> new ColumnStrings(workers)).toList();
  }

  @Override
  public long[] encode(int worker, Attribute attribute, Records records, int column, long[] ids) {
    ColumnStrings strings = columns.get(attribute.index());
    TextWriter.Appender appender = strings.appenders.get(worker);
    return switch (attribute.type()) {
      case WORD -> words(records, column, ids.length, strings.caches.get(worker));
      case ADDRESS -> addresses(records, column, ids.length, appender);
      case IMAGE -> images(records, column, ids, appender);
      default -> texts(records, column, ids.length, appender);
    };
  }

  /** Adds a text while no worker encodes any, and returns its reference. */
  long add(Attribute attribute, String text) {
    return columns.get(attribute.index()).appenders.get(0).add(text);
  }

  /** Joins the numbers of an attribute with the strings that they stand for, if any. */
  StoredColumn column(Attribute attribute, LongColumn values) {
    ColumnStrings strings = columns.get(attribute.index());
    if (attribute.type().isText()) {
      strings.appenders.forEach(TextWriter.Appender::trim);
      return StoredColumn.ofText(attribute, values, strings.text.build());
    }
    return attribute.type() == ValueType.WORD
        ? StoredColumn.ofWords(attribute, values, strings.words.build())
        : StoredColumn.ofNumbers(attribute, values);
  }

  private static long[] words(Records records, int column, int size, WordCache cache) {
    long[] codes = new long[size];
    for (int i = 0; i < size; i++) {
      codes[i] = cache.code(records.select(i), column);
    }
    return codes;
  }

  private static long[] addresses(
      Records records, int column, int size, TextWriter.Appender appender) {
    long[] addresses = new long[size];
    for (int i = 0; i < size; i++) {
      records.select(i);
      long packed = Addresses.parse(records.bytes(), records.start(column), records.end(column));
      addresses[i] =
          packed != Addresses.UNPACKABLE
              ? packed
              : Addresses.ofText(text(records, column, appender));
    }
    return addresses;
  }

  private static long[] images(
      Records records, int column, long[] ids, TextWriter.Appender appender) {
    long[] references = new long[ids.length];
    for (int i = 0; i < ids.length; i++) {
      records.select(i);
      boolean isPhoto =
          ImageFiles.isPhotoOf(ids[i], records.bytes(), records.start(column), records.end(column));
      references[i] = isPhoto ? StoredColumn.PHOTO_OF_ID : text(records, column, appender);
    }
    return references;
  }

  private static long[] texts(Records records, int column, int size, TextWriter.Appender appender) {
    long[] references = new long[size];
    for (int i = 0; i < size; i++) {
      references[i] = text(records.select(i), column, appender);
    }
    return references;
  }

  private static long text(Records records, int column, TextWriter.Appender appender) {
    records.checkText(column);
    return appender.add(records.bytes(), records.start(column), records.end(column));
  }

  /** Where the strings of one attribute go, and each worker's way there. */
  private static final class ColumnStrings {
    final Dictionary.Builder words = new Dictionary.Builder();
    final TextWriter text = new TextWriter(TextHeap.empty());
    final List<WordCache> caches;
    final List<TextWriter.Appender> appenders;

    ColumnStrings(int workers) {
      this.caches = Stream.generate(() -> new WordCache(words::intern)).limit(workers).toList();
      this.appenders = Stream.generate(text::appender).limit(workers).toList();
    }
  }
}
