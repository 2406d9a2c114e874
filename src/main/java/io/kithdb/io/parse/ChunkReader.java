package io.kithdb.io.parse;

import static java.util.Objects.requireNonNull;

import io.kithdb.csv.CsvFile;
import io.kithdb.csv.Records;
import io.kithdb.graph.Workers;
import io.kithdb.io.snb.Field;
import io.kithdb.io.snb.FileKind;
import io.kithdb.io.snb.SourceFile;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parses files in parallel. Workers start on files of their own, then share those that remain. */
public final class ChunkReader {
  private final Set<FileKind> tables;
  private final Workers workers;
  private final LongConsumer progress;

  /** Reads the layout with some tables, and tells {@code progress} of each run of bytes read. */
  public ChunkReader(Set<FileKind> tables, Workers workers, LongConsumer progress) {
    this.tables = tables;
    this.workers = workers;
    this.progress = progress;
  }

  /** The chunks of some files, in file order. */
  public List<Chunk> read(List<SourceFile> files) {
    return read(files, worker -> new ChunkParser(worker, null, false), chunk -> chunk);
  }

  /**
   * Converts each chunk on the thread that parsed it, and returns the results in file order. The
   * next chunk reuses its arrays of numbers, so the conversion must copy those that it needs.
   *
   * @param encoder takes the strings, if given
   */
  public <T> List<T> convert(
      List<SourceFile> files, @Nullable StringEncoder encoder, Function<Chunk, T> convert) {
    return read(files, worker -> new ChunkParser(worker, encoder, true), convert);
  }

  private <T> List<T> read(
      List<SourceFile> files, IntFunction<ChunkParser> newParser, Function<Chunk, T> convert) {
    List<Reading<T>> readings = files.stream().map(file -> new Reading<>(file, convert)).toList();
    List<ChunkParser> parsers =
        IntStream.range(0, workers.parallelism()).mapToObj(newParser).toList();
    try {
      workers.forEach(
          files.size() * workers.parallelism(),
          (worker, task) -> readings.get(task % files.size()).drain(parsers.get(worker)));
    } finally {
      readings.forEach(Reading::close);
    }
    return readings.stream().flatMap(reading -> reading.byLine.values().stream()).toList();
  }

  /** One file, opened by the first worker to reach it. */
  private final class Reading<T> {
    private final SourceFile file;
    private final Function<Chunk, T> convert;
    private final SortedMap<Long, T> byLine = Collections.synchronizedSortedMap(new TreeMap<>());
    private @Nullable CsvFile csv;
    private @Nullable FileLayout layout;
    private boolean closed;

    Reading(SourceFile file, Function<Chunk, T> convert) {
      this.file = file;
      this.convert = convert;
    }

    void drain(ChunkParser parser) {
      try {
        if (open()) {
          parseBlocks(requireNonNull(csv), requireNonNull(layout), parser);
        }
      } finally {
        close();
      }
    }

    synchronized void close() {
      closed = true;
      if (csv != null) {
        csv.close();
      }
    }

    private synchronized boolean open() {
      if (!closed && csv == null) {
        closed = true;
        List<Field> expected = file.fields(tables);
        csv = new CsvFile(file.path(), FileLayout.shape(file, expected), progress);
        layout = new FileLayout(file, expected, csv);
        closed = false;
      }
      return !closed;
    }

    private void parseBlocks(CsvFile source, FileLayout columns, ChunkParser parser) {
      for (Records block = source.next(columns.names(), null);
          block != null;
          block = source.next(columns.names(), block)) {
        byLine.put(block.firstLine(), convert.apply(parser.parse(block, columns, source.header())));
      }
    }
  }
}
