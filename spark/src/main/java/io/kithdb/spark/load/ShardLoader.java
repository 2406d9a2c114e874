package io.kithdb.spark.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Limit;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Workers;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.load.BulkLoader;
import io.kithdb.snb.files.parse.ChunkCursor;
import io.kithdb.snb.files.parse.ChunkReader;
import io.kithdb.snb.files.parse.ChunkSource;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.files.parse.StringSink;
import io.kithdb.spark.shard.Report;
import io.kithdb.spark.shard.Shard;
import io.kithdb.spark.shard.Shards;
import io.kithdb.store.Version;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a shard with the library's loader, which reads the replicated tables from their files and
 * the others from the shard's parcels. It makes every check that it makes on one machine.
 */
record ShardLoader(Input input) implements Shards.Loader {
  @Override
  public Shard load(int index, Iterator<byte[]> parcels) {
    Workers workers = Shard.pool().uninterruptible();
    Skips skips = new Skips(input.lenient());
    try (Spool spool = new Spool()) {
      while (parcels.hasNext()) {
        spool.add(parcels.next());
      }
      Source source = new Source(input, input.reader(workers, skips), spool, workers);
      Version version = BulkLoader.load(input.dataSet(), source, workers, skips);
      return new Shard(
          index, version, Report.of(version, input.omissions(skips, index), Report.Changes.NONE));
    } catch (IOException e) {
      throw Spool.failure(e);
    } catch (Limit.ExceededException e) {
      throw new KithException(
          "shard "
              + index
              + " is too large: "
              + e.getMessage()
              + "; use more shards, unless its persons and friendships alone are too many",
          e);
    }
  }

  /** The loader never asks for replicated and sharded tables at once. */
  private record Source(Input input, ChunkReader files, Spool spool, Workers workers)
      implements ChunkSource {
    /** Only the emails and languages of persons are read in this way. */
    @Override
    public List<ParsedChunk> read(List<SourceFile> parts) {
      parts.forEach(Input::requireUnchanged);
      return files.read(parts);
    }

    @Override
    public <T> List<T> convert(
        List<SourceFile> parts, @Nullable StringSink encoder, Function<ParsedChunk, T> convert) {
      if (parts.isEmpty() || !Anchor.isSharded(parts.get(0).kind())) {
        parts.forEach(Input::requireUnchanged);
        return files.convert(parts, encoder, convert);
      }
      Map<SourceFile, Integer> numbers = new HashMap<>();
      for (int file = 0; file < input.files().size(); file++) {
        numbers.put(input.files().get(file), file);
      }
      List<Spool.Entry> entries =
          parts.stream()
              .flatMap(part -> spool.of(requireNonNull(numbers.get(part))).stream())
              .toList();
      AtomicReferenceArray<T> results = new AtomicReferenceArray<>(entries.size());
      workers.forEach(
          entries.size(),
          (worker, at) -> results.set(at, convert.apply(chunk(entries.get(at), worker, encoder))));
      return IntStream.range(0, entries.size()).mapToObj(results::get).toList();
    }

    private ParsedChunk chunk(Spool.Entry entry, int worker, @Nullable StringSink encoder) {
      Parcel parcel = spool.read(entry);
      SourceFile file = input.files().get(parcel.file());
      return parcel.toChunk(
          file,
          field -> column(file, field),
          (texts, chunk, field) -> requireNonNull(encoder).encode(worker, texts, chunk, field));
    }

    /** Only an error names a column, and it can afford to read the file's header again. */
    private String column(SourceFile file, Field field) {
      try (ChunkCursor chunks = input.open(file, new Skips(true))) {
        return requireNonNull(chunks.next()).column(field);
      }
    }
  }
}
