package io.kithdb.snb.files.parse;

import io.kithdb.graph.Workers;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parses files in parallel. Workers start on files of their own, then share those that remain. */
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
    List<OpenFile<T>> readings = files.stream().map(file -> new OpenFile<>(file, convert)).toList();
    List<ChunkParser> parsers =
        IntStream.range(0, workers.parallelism())
            .mapToObj(worker -> new ChunkParser(worker, conventions, skips, encoder, reusesArrays))
            .toList();
    workers.forEach(
        files.size() * workers.parallelism(),
        (worker, task) -> readings.get(task % files.size()).drain(parsers.get(worker)));
    return readings.stream().flatMap(reading -> reading.byLine.values().stream()).toList();
  }

  /** One file, opened by the first worker to reach it and closed by the last to leave it. */
  private final class OpenFile<T> {
    private final SourceFile source;
    private final Function<ParsedChunk, T> convert;
    private final SortedMap<Long, T> byLine = Collections.synchronizedSortedMap(new TreeMap<>());
    private @Nullable TableFile open;
    private boolean started;
    private int readers;
    private volatile boolean failed;

    OpenFile(SourceFile source, Function<ParsedChunk, T> convert) {
      this.source = source;
      this.convert = convert;
    }

    void drain(ChunkParser parser) {
      TableFile file = join();
      if (file == null) {
        return;
      }
      try {
        for (TableFile.Block block = file.next(null);
            block != null && !failed;
            block = file.next(block)) {
          ParsedChunk chunk = parser.parse(block, file.layout());
          if (chunk.size() > 0) {
            byLine.put(chunk.line(0), convert.apply(chunk));
          }
        }
      } catch (RuntimeException | Error e) {
        failed = true;
        throw e;
      } finally {
        leave(file);
      }
    }

    /** Null if the file is finished. */
    private synchronized @Nullable TableFile join() {
      if (!started) {
        started = true;
        open = conventions.open(source, skips, progress);
      }
      readers += open == null ? 0 : 1;
      return open;
    }

    private synchronized void leave(TableFile file) {
      if (--readers == 0) {
        open = null;
        file.close();
      }
    }
  }
}
