package io.kithdb.bulk.load;

import io.kithdb.column.Dictionary;
import io.kithdb.column.TaggedColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.column.TextWriter;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.format.csv.WordCache;
import io.kithdb.store.PropertyColumn;
import io.kithdb.store.PropertyEncoder;
import io.kithdb.store.ValueTag;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The dictionary and the heap that the values of one name go to, from all threads. Strings are
 * words until there are too many, as in a {@link PropertyColumn}.
 */
final class PropertyStrings {
  private final Dictionary.Builder words = new Dictionary.Builder(PropertyColumn.newWords());
  private final TextWriter text = new TextWriter(TextHeap.empty());
  private final @Nullable PropertyEncoder[] encoders;
  private final @Nullable WordCache[] caches;
  private final AtomicLong values = new AtomicLong();
  private volatile boolean makesWords = true;

  PropertyStrings(int workers) {
    this.encoders = new PropertyEncoder[workers];
    this.caches = new WordCache[workers];
  }

  /** The tag for the strings of some more rows. */
  ValueTag tagFor(int rows) {
    if (!PropertyColumn.suits(words.build(), values.addAndGet(rows))) {
      makesWords = false;
    }
    return makesWords ? ValueTag.WORD : ValueTag.TEXT;
  }

  /** The number of a cell that is not empty. */
  long encode(int worker, ValueTag tag, TextColumn cells, int cell) {
    if (tag == ValueTag.TEXT) {
      cells.checkText(cell);
      return encoder(worker).appender().add(cells.bytes(), cells.start(cell), cells.end(cell));
    }
    WordCache cache = caches[worker];
    if (cache == null) {
      cache = new WordCache(words::intern);
      caches[worker] = cache;
    }
    return cache.code(cells, cell);
  }

  long encode(int worker, ValueTag tag, Object value) {
    return tag != ValueTag.WORD
        ? encoder(worker).encode(tag, value)
        : value.equals("") ? PropertyColumn.EMPTY_WORD : words.intern((String) value);
  }

  /** A cell's word as a text. For one thread, once all is parsed. */
  long asText(long word) {
    return encoder(0).encode(ValueTag.TEXT, words.build().word((int) word));
  }

  boolean makesWords() {
    return makesWords;
  }

  /**
   * The column of some cells, once no more strings are added. Only one column may keep what it is
   * given.
   */
  PropertyColumn column(TaggedColumn cells) {
    Stream.of(encoders).filter(Objects::nonNull).forEach(PropertyEncoder::trim);
    return new PropertyColumn(
        cells,
        (cells.tagMask() & ValueTag.WORD.bit()) != 0 ? words.build() : PropertyColumn.EMPTY.words(),
        cells.tagMask() >= ValueTag.TEXT.bit() ? text.build() : TextHeap.empty(),
        0);
  }

  private PropertyEncoder encoder(int worker) {
    PropertyEncoder own = encoders[worker];
    if (own == null) {
      own = new PropertyEncoder(PropertyColumn.EMPTY.words(), text, false);
      encoders[worker] = own;
    }
    return own;
  }
}
