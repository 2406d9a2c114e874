package io.kithdb.store;

import io.kithdb.column.Dictionary;
import io.kithdb.column.TaggedColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.column.TextWriter;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into the numbers of one {@link PropertyColumn}, and adds their strings to it. For
 * one thread.
 */
public final class PropertyEncoder {
  private final TextWriter text;
  private final boolean makesWords;
  private Dictionary words;
  private TextWriter.@Nullable Appender appender;

  /** Goes on from a dictionary and a heap. */
  public PropertyEncoder(Dictionary words, TextWriter text, boolean makesWords) {
    this.words = words;
    this.text = text;
    this.makesWords = makesWords;
  }

  public ValueTag tagOf(Object value) {
    ValueTag tag = ValueTag.holding(value);
    return makesWords && tag == ValueTag.TEXT ? ValueTag.WORD : tag;
  }

  public long encode(ValueTag tag, Object value) {
    if (tag == ValueTag.ENCODED) {
      byte[] bytes = PropertyValues.encode(value);
      return appender().add(bytes, 0, bytes.length);
    } else if (tag.isPlain()) {
      return tag.unbox(value);
    }
    String string = (String) value;
    if (tag == ValueTag.TEXT) {
      return string.isEmpty() ? TextHeap.RESERVED : appender().add(string);
    }
    int code = string.isEmpty() ? PropertyColumn.EMPTY_WORD : words.find(string);
    if (code < 0) {
      code = words.size();
      words =
          (code == PropertyColumn.NO_WORDS.size() ? PropertyColumn.newWords() : words).with(string);
    }
    return code;
  }

  /** Some cells with each word of a dictionary as a text of this heap. */
  public TaggedColumn wordsAsTexts(TaggedColumn cells, Dictionary dictionary) {
    TaggedColumn.Builder texts = new TaggedColumn.Builder();
    for (int row = cells.next(0); row >= 0; row = cells.next(row + 1)) {
      if (cells.tag(row) == ValueTag.WORD.code()) {
        texts.add(
            row,
            ValueTag.TEXT.code(),
            encode(ValueTag.TEXT, dictionary.word((int) cells.number(row))));
      } else {
        texts.add(row, cells.tag(row), cells.number(row));
      }
    }
    return texts.build();
  }

  public TextWriter.Appender appender() {
    if (appender == null) {
      appender = text.appender();
    }
    return appender;
  }

  /** Gives back the room for further texts. */
  public void trim() {
    if (appender != null) {
      appender.trim();
    }
  }

  Dictionary words() {
    return words;
  }

  /** The column of some cells, which may use the numbers given so far. */
  public PropertyColumn column(TaggedColumn cells, long staleBytes) {
    return new PropertyColumn(cells, words, text.build(), staleBytes);
  }
}
