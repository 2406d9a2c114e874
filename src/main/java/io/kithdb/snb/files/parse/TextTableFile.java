package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Quoting;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbTypes;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A part of a table as delimited text. */
final class TextTableFile implements TableFile {
  private static final Field CONTENT = Field.of(SnbAttributes.MESSAGE_CONTENT).get(0);
  private static final Field LENGTH = Field.of(SnbAttributes.MESSAGE_LENGTH).get(0);

  private final FileConventions conventions;
  private final Skips skips;
  private final CsvFile csv;
  private final FileLayout layout;

  TextTableFile(SourceFile file, FileConventions conventions, Skips skips, LongConsumer progress) {
    this.conventions = conventions;
    this.skips = skips;
    CsvFile opened = open(file, conventions, skips, progress);
    try {
      if (!file.hadoop() && opened.header().isEmpty() && conventions.hasHadoopOrder()) {
        // That generator's quotes are ordinary characters.
        opened.close();
        opened = open(file.asHadoop(true), conventions, skips, bytes -> {});
      }
      this.csv = opened;
      csv.titles().forEach(skips::warn);
      this.layout =
          new ColumnMatcher(file, conventions, csv.header(), csv::sample, csv::headerError)
              .match(skips);
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  static CsvFile open(
      SourceFile file, FileConventions conventions, Skips skips, LongConsumer progress) {
    List<Field> expected = conventions.fields(file);
    List<Field> required =
        ColumnOrders.without(expected, field -> field == Field.UNUSED_DATE || field.isOptional());
    return new CsvFile(
        file.path(),
        new CsvFile.Shape(
            Math.max(1, required.size() - PartitionValue.of(file, required).size()),
            name -> {
              String key = Names.columnKey(name);
              return expected.stream().anyMatch(field -> file.kind().isCalled(field, key));
            },
            file.hadoop(),
            new InDataSet(file, conventions, skips)),
        progress);
  }

  @Override
  public FileLayout layout() {
    return layout;
  }

  @Override
  public @Nullable Lines next(@Nullable Block finished) {
    Records records = csv.next(layout.names(), finished instanceof Lines old ? old.records : null);
    return records == null ? null : new Lines(records);
  }

  @Override
  public void close() {
    csv.close();
  }

  char separator() {
    return csv.separator();
  }

  /** How the first records spell null, if they show it. No record may have been read yet. */
  Optional<String> sampleNull() {
    return NullSurvey.ofSample(layout, csv.sample());
  }

  /** Reads all the records, to see how the file writes null. */
  NullMarkers surveyNulls() {
    Quoting chosen = conventions.options().quoting();
    NullSurvey survey =
        new NullSurvey(
            csv.separator(),
            conventions.nullOfDataSet(csv.separator()).orElse(null),
            chosen == Quoting.TEXT || chosen == Quoting.MYSQL);
    for (Lines block = next(null); block != null; block = next(block)) {
      ParsedChunk chunk = block.emptyChunk();
      for (Field field : layout.fields()) {
        if (layout.isStored(field) && (holdsText(field) || holdsOptionalKey(field))) {
          FieldOrigin origin = new FieldOrigin(chunk, field, conventions);
          survey.add(origin, block.asWritten(origin), block.knownEmpty(origin));
        }
      }
    }
    return survey.decide();
  }

  private static boolean holdsText(Field field) {
    return field.syntax() == Field.Syntax.STRING || field.syntax() == Field.Syntax.ITEMS;
  }

  private static boolean holdsOptionalKey(Field field) {
    return field.syntax() == Field.Syntax.OPTIONAL_ID;
  }

  /** Some records of the file. */
  final class Lines implements Block {
    private final Records records;
    private final int[] lines;

    Lines(Records records) {
      this.records = records;
      this.lines = records.index(csv.header());
    }

    @Override
    public ParsedChunk emptyChunk() {
      return new ParsedChunk(
          layout.file(), layout::column, records.firstLine(), lines.length, lines);
    }

    @Override
    public TextColumn text(FieldOrigin origin) {
      TextColumn cells = asWritten(origin);
      Field field = origin.field();
      String named = conventions.options().nullMarker();
      if (named != null && (holdsText(field) || holdsOptionalKey(field))) {
        NullMarkers.of(named).clear(field, cells, cell -> false);
      } else if (holdsText(field) && cells.hasNullMarker()) {
        NullMarkers markers = conventions.nullMarkers(layout.file());
        markers.warnings().forEach(skips::warn);
        markers.clear(field, cells, knownEmpty(origin));
      }
      return cells;
    }

    @Override
    public boolean copyNumbers(int column, Field.Syntax syntax, long[] into) {
      return false;
    }

    private TextColumn asWritten(FieldOrigin origin) {
      return records.column(layout.position(origin.field()), origin);
    }

    /** A message of length 0 has no content, whatever word stands in its place. */
    private IntPredicate knownEmpty(FieldOrigin origin) {
      if (origin.field() != CONTENT || !layout.has(LENGTH)) {
        return cell -> false;
      }
      TextColumn lengths = layout.cells(this, new FieldOrigin(origin.chunk(), LENGTH, conventions));
      return cell -> lengths.number(cell, 0, Integer.MAX_VALUE, "a length") == 0;
    }
  }

  private record InDataSet(SourceFile file, FileConventions conventions, Skips skips)
      implements CsvFile.Context {
    @Override
    public boolean hasEqualRows() {
      return true;
    }

    @Override
    public FormatOptions options() {
      return conventions.options();
    }

    @Override
    public @Nullable String nullSpelling() {
      return conventions.nullOf(file).orElse(null);
    }

    @Override
    public @Nullable Quoting quotingOfDump(char separator) {
      return file.holds(SnbTypes.COMMENT)
          ? null
          : conventions.quotingOfDump(separator).orElse(null);
    }

    @Override
    public void warn(String warning) {
      skips.warn(warning);
    }
  }
}
