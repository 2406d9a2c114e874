package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.SharedFile;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.Workers;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses files in parallel. */
public final class ChunkReader implements ChunkSource {
  private final FileConventions conventions;
  private final Workers workers;
  private final Skips skips;
  private final LongConsumer progress;

  /** Reads files of a data set, and tells {@code progress} of each run of bytes read. */
  public ChunkReader(DataSet data, Workers workers, Skips skips, LongConsumer progress) {
    this.conventions = new FileConventions(data);
    this.workers = workers;
    this.skips = skips;
    this.progress = progress;
  }

  /** Opens one file, to read it on the calling thread. */
  public ChunkCursor open(SourceFile file) {
    return new ChunkCursor(
        conventions.open(file, skips, progress),
        new ChunkParser(0, conventions, skips, null, false));
  }

  @Override
  public List<ParsedChunk> read(List<SourceFile> files) {
    return read(files, null, false, chunk -> chunk);
  }

  @Override
  public <T> List<T> convert(
      List<SourceFile> files, @Nullable StringSink encoder, Function<ParsedChunk, T> convert) {
    return read(files, encoder, true, convert);
  }

  private <T> List<T> read(
      List<SourceFile> files,
      @Nullable StringSink encoder,
      boolean reusesArrays,
      Function<ParsedChunk, T> convert) {

    List<ChunkParser> parsers =
        IntStream.range(0, workers.parallelism())
            .mapToObj(worker -> new ChunkParser(worker, conventions, skips, encoder, reusesArrays))
            .toList();
    List<SortedMap<Long, T>> results = new ArrayList<>();
    List<SharedFile<TableFile, TableFile.Block>> shared = new ArrayList<>();
    for (SourceFile source : files) {
      SortedMap<Long, T> byLine = Collections.synchronizedSortedMap(new TreeMap<>());
      results.add(byLine);
      shared.add(
          new SharedFile<>(
              () -> conventions.open(source, skips, progress),
              (worker, file, block) -> {
                ParsedChunk chunk = parsers.get(worker).parse(block, file.layout());
                if (chunk.size() > 0) {
                  byLine.put(chunk.line(0), convert.apply(chunk));
                }
              }));
    }
    SharedFile.readAll(shared, workers);
    return results.stream().flatMap(byLine -> byLine.values().stream()).toList();
  }

  /**
   * The headings of a file of nodes: that of its ids, and then those that no attribute has. Empty
   * without any such.
   */
  public List<String> extraColumns(SourceFile source) {
    try (TableFile file = conventions.open(source, new Skips(true), bytes -> {})) {
      FileLayout layout = file.layout();
      return layout.unknown().isEmpty() || !layout.isStored(Field.ID)
          ? List.of()
          : Stream.concat(
                  Stream.of(layout.names().get(layout.position(Field.ID))),
                  layout.unknown().stream())
              .toList();
    }
  }
}
