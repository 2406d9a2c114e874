package io.kithdb.snb.files.load;

import static io.kithdb.snb.schema.SnbSchema.SNB;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.LongColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.column.TextWriter;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.format.csv.WordCache;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.ValueType;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.files.parse.StringSink;
import io.kithdb.store.ImageFiles;
import io.kithdb.store.StoredColumn;
import java.util.List;
import java.util.stream.Stream;

/** The dictionaries and text heaps of a table that is being loaded, one for each attribute. */
final class TableStrings implements StringSink {
  private final List<ColumnStrings> columns;

  TableStrings(NodeTable table, int workers) {
    this.columns =
        SNB.attributes(table).stream().map(attribute -> new ColumnStrings(workers)).toList();
  }

  @Override
  public void encode(int worker, TextColumn cells, ParsedChunk chunk, Field field) {
    ColumnStrings strings = columns.get(field.attribute().index());
    TextWriter.Appender appender = strings.appenders.get(worker);
    long[] into = chunk.numbers(field);
    switch (field.attribute().type()) {
      case WORD -> words(cells, strings.caches.get(worker), into);
      case ADDRESS -> addresses(cells, appender, into);
      case IMAGE -> images(cells, chunk.numbers(Field.ID), appender, into);
      default -> texts(cells, appender, into);
    }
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

  private static void words(TextColumn cells, WordCache cache, long[] into) {
    for (int i = 0; i < cells.size(); i++) {
      into[i] = cache.code(cells, i);
    }
  }

  private static void addresses(TextColumn cells, TextWriter.Appender appender, long[] into) {
    for (int i = 0; i < cells.size(); i++) {
      long packed = Addresses.parse(cells.bytes(), cells.start(i), cells.end(i));
      into[i] =
          packed != Addresses.UNPACKABLE ? packed : Addresses.ofText(text(cells, i, appender));
    }
  }

  private static void images(
      TextColumn cells, long[] ids, TextWriter.Appender appender, long[] into) {
    for (int i = 0; i < cells.size(); i++) {
      boolean isPhoto = ImageFiles.isPhotoOf(ids[i], cells.bytes(), cells.start(i), cells.end(i));
      into[i] = isPhoto ? StoredColumn.PHOTO_OF_ID : text(cells, i, appender);
    }
  }

  private static void texts(TextColumn cells, TextWriter.Appender appender, long[] into) {
    for (int i = 0; i < cells.size(); i++) {
      into[i] = text(cells, i, appender);
    }
  }

  private static long text(TextColumn cells, int cell, TextWriter.Appender appender) {
    cells.checkText(cell);
    return appender.add(cells.bytes(), cells.start(cell), cells.end(cell));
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
