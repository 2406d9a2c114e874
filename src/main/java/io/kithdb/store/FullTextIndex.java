package io.kithdb.store;

import io.kithdb.column.RowDirectory;
import io.kithdb.graph.Workers;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.text.RowTexts;
import io.kithdb.store.text.TextSegments;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The part of a full-text index that lies in one table, in one version. It has the strings, and the
 * lists of strings, in the rule's properties of the live rows with any of its labels.
 */
public final class FullTextIndex implements RowTexts {
  private final Version version;
  private final ElementTable table;
  private final SchemaRule rule;
  private final RowDirectory rows;
  private final IntPredicate hasLabel;
  private final RowReader[] readers;

  public FullTextIndex(Version version, ElementTable table, SchemaRule rule) {
    this.version = version;
    this.table = table;
    this.rule = rule;
    this.rows = version.rows(table);
    IntPredicate any = RowReader.having(version, table, rule.labels().get(0));
    for (int i = 1; i < rule.labels().size(); i++) {
      any = any.or(RowReader.having(version, table, rule.labels().get(i)));
    }
    this.hasLabel = any;
    this.readers = new RowReader[rule.properties().size()];
    Arrays.setAll(readers, i -> RowReader.of(version, table, rule.properties().get(i)));
  }

  public ElementTable table() {
    return table;
  }

  /** The segments that the version has for it. */
  public TextSegments entries() {
    return version.dynamic().values(table).textIndex(rule.name());
  }

  @Override
  public int fields() {
    return readers.length;
  }

  @Override
  public String analyser() {
    return rule.analyser();
  }

  @Override
  public List<String> texts(int field, int row) {
    Object value =
        row < rows.rows() && !rows.deleted().contains(row) && hasLabel.test(row)
            ? readers[field].get(row)
            : null;
    if (value instanceof List<?> items) {
      return items.stream().filter(String.class::isInstance).map(String.class::cast).toList();
    }
    return value instanceof String text ? List.of(text) : List.of();
  }

  /** The segments of all rows. */
  public TextSegments build(Workers workers) {
    return TextSegments.EMPTY.with(
        IntArrays.EMPTY_ARRAY,
        IntStream.range(0, rows.rows()).filter(this::hasText).toArray(),
        Integer.MAX_VALUE,
        this,
        workers);
  }

  /** The segments of an earlier version, with some ascending rows brought up to date. */
  public TextSegments update(FullTextIndex earlier, int[] touched, Workers workers) {
    IntArrayList leaving = new IntArrayList(0);
    IntArrayList coming = new IntArrayList(0);
    long characters = 0;
    for (int row : touched) {
      boolean differs = false;
      boolean had = false;
      long length = 0;
      for (int field = 0; field < readers.length; field++) {
        List<String> old = earlier.texts(field, row);
        List<String> texts = texts(field, row);
        differs |= !old.equals(texts);
        had |= !old.isEmpty();
        for (String text : texts) {
          length += text.length() + 1;
        }
      }
      if (differs && had) {
        leaving.add(row);
      }
      if (differs && length > 0) {
        coming.add(row);
        characters += length;
      }
    }
    return leaving.isEmpty() && coming.isEmpty()
        ? earlier.entries()
        : earlier
            .entries()
            .with(leaving.toIntArray(), coming.toIntArray(), characters, this, workers);
  }

  private boolean hasText(int row) {
    for (int field = 0; field < readers.length; field++) {
      if (!texts(field, row).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
