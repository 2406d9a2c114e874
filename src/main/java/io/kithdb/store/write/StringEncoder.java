package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.LongColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.column.TextWriter;
import io.kithdb.store.ImageFiles;
import io.kithdb.store.StoredColumn;
import org.jspecify.annotations.Nullable;

/** Turns strings into the numbers of one column, and adds them to its dictionary or its heap. */
public final class StringEncoder {
  private final StoredColumn column;
  private Dictionary words;
  private @Nullable TextWriter text;
  private TextWriter.@Nullable Appender appender;

  public StringEncoder(StoredColumn column) {
    this.column = column;
    this.words = column.words();
  }

  /** The number for a string in the row with an id. */
  public long encode(String string, long id) {
    return switch (column.attribute().type()) {
      case WORD -> word(string);
      case ADDRESS -> address(string);
      case IMAGE ->
          !string.isEmpty() && string.equals(ImageFiles.photoOf(id))
              ? StoredColumn.PHOTO_OF_ID
              : text(string);
      default -> text(string);
    };
  }

  /** The column with new values, which may use the numbers given so far. */
  public StoredColumn column(LongColumn values) {
    return new StoredColumn(
        column.attribute(), values, words, text == null ? column.text() : text.build());
  }

  private int word(String word) {
    int code = word.isEmpty() ? Dictionary.EMPTY : words.find(word);
    if (code == NONE) {
      code = words.size();
      words = words.with(word);
    }
    return code;
  }

  private long address(String address) {
    long packed = Addresses.parse(address);
    return packed != Addresses.UNPACKABLE ? packed : Addresses.ofText(text(address));
  }

  private long text(String string) {
    if (string.isEmpty()) {
      return TextHeap.EMPTY;
    }
    if (appender == null) {
      text = new TextWriter(column.text());
      appender = text.appender();
    }
    return appender.add(string);
  }
}
