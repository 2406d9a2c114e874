package io.kithdb.spark.load;

import io.kithdb.exec.CallingThread;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Skips;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.parse.ChunkCursor;
import io.kithdb.snb.files.parse.ChunkReader;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.spark.shard.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The files of a snapshot or of one day, as the driver found them. Every executor must see them at
 * the same paths, and they must stay as they are while Spark may have to read them again.
 *
 * @param tables the tables of the data set's layout
 * @param snapshot the snapshot's files, which also tell how to read a batch's columns and dates
 * @param parts the files to read: those of the snapshot, or those of each of a day's batches
 */
record Input(
    Set<FileKind> tables,
    List<SourceFile> snapshot,
    List<List<SourceFile>> parts,
    FormatOptions format,
    boolean lenient) {
  static Input ofSnapshot(DataSet data, boolean lenient) {
    List<SourceFile> files = asTheyAre(data.files(kind -> true));
    return new Input(Set.copyOf(data.tables()), files, List.of(files), data.format(), lenient);
  }

  static Input ofBatches(DataSet data, List<List<SourceFile>> batches, boolean lenient) {
    return new Input(
        Set.copyOf(data.tables()),
        data.files(kind -> !kind.isStatic()).stream()
            .map(file -> absolute(file, file.bytes()))
            .toList(),
        batches.stream().map(Input::asTheyAre).toList(),
        data.format(),
        lenient);
  }

  /** The files to read. A file's place here is its number. */
  List<SourceFile> files() {
    return parts.size() == 1 ? parts.get(0) : parts.stream().flatMap(List::stream).toList();
  }

  DataSet dataSet() {
    return DataSet.of(
        tables, Stream.concat(snapshot.stream(), files().stream()).distinct().toList(), format);
  }

  ChunkReader reader(Workers workers, Skips skips) {
    return new ChunkReader(dataSet(), workers, skips, bytes -> {});
  }

  /** Opens one file for the calling thread. */
  ChunkCursor open(SourceFile file, Skips skips) {
    requireUnchanged(file);
    return reader(CallingThread.WORKERS, skips).open(file);
  }

  /** Passes on each chunk of the inserts into some tables, with the number of its file. */
  void forEachInserted(Predicate<FileKind> kinds, ObjIntConsumer<ParsedChunk> action) {
    List<SourceFile> files = files();
    for (int number = 0; number < files.size(); number++) {
      SourceFile file = files.get(number);
      if (!file.deletes() && kinds.test(file.kind())) {
        try (ChunkCursor chunks = open(file, new Skips(lenient))) {
          for (ParsedChunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
            action.accept(chunk, number);
          }
        }
      }
    }
  }

  /** A shard that is rebuilt from other rows than the rest would give wrong answers in silence. */
  static void requireUnchanged(SourceFile file) {
    long bytes =
        size(
            file,
            "; every executor must see the data set at this path, for as long as the shards are used");
    if (bytes != file.bytes()) {
      throw new DataException(
          file.path().toString(),
          "found "
              + bytes
              + " bytes, expected "
              + file.bytes()
              + "; the file has changed since it was first read");
    }
  }

  /**
   * What a shard has left out. Every shard skips the same rows of a replicated table, so only the
   * first one tells of those.
   */
  Report.Omissions omissions(Skips skips, int shard) {
    Map<String, Long> skipped = new TreeMap<>();
    skips.drain((path, rows) -> skipped.put(path.toString(), rows));
    for (SourceFile file : files()) {
      if (shard != 0 && !Anchor.isSharded(file.kind())) {
        skipped.remove(file.path().toString());
      }
    }
    List<String> warnings = new ArrayList<>();
    skips.drainWarnings(warnings::add);
    return new Report.Omissions(skipped, warnings);
  }

  private static List<SourceFile> asTheyAre(List<SourceFile> files) {
    return files.stream().map(file -> absolute(file, size(file, ""))).toList();
  }

  private static SourceFile absolute(SourceFile file, long bytes) {
    return new SourceFile(
        file.path().toAbsolutePath(), file.kind(), file.hadoop(), file.deletes(), bytes);
  }

  private static long size(SourceFile file, String advice) {
    try {
      return Files.size(file.path());
    } catch (IOException e) {
      throw new DataException(file.path().toString(), TextInput.explain(e) + advice, e);
    }
  }
}
