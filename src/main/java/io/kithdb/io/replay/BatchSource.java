package io.kithdb.io.replay;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.io.find.DataSet;
import io.kithdb.io.parse.Chunk;
import io.kithdb.io.parse.ChunkReader;
import io.kithdb.io.parse.Skips;
import io.kithdb.io.snb.Field;
import io.kithdb.io.snb.FileKind;
import io.kithdb.io.snb.SourceFile;
import io.kithdb.schema.Change;
import io.kithdb.store.Version;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** The daily batches of the Spark generator: a day's inserts, then its deletes. */
final class BatchSource implements UpdateSource {
  private final DataSet data;
  private final Workers workers;
  private final Skips skips;
  private final Deque<LocalDate> days;

  BatchSource(DataSet data, Workers workers, Skips skips) {
    this.data = data;
    this.workers = workers;
    this.skips = skips;
    this.days = new ArrayDeque<>(data.batches().keySet());
  }

  @Override
  public Optional<LocalDate> nextDay() {
    return Optional.ofNullable(days.peek());
  }

  @Override
  public List<Entry> read(Version current) {
    List<SourceFile> files = requireNonNull(data.batches().get(days.element()));
    for (SourceFile file : files) {
      if (file.kind().isStatic()
          || (file.kind().isProjection() && !data.tables().contains(file.kind()))) {
        throw new DataException(
            file.path().toString(),
            "found "
                + file.kind().tableName()
                + " in a batch, expected the snapshot's dynamic tables");
      }
    }
    List<Chunk> chunks = new ChunkReader(data.tables(), workers, bytes -> {}).read(files);
    List<Chunk> inserts = chunks.stream().filter(chunk -> !chunk.file().deletes()).toList();
    List<Entry> entries = new BatchInserts(inserts, skips, workers).inOrder(current);
    for (Chunk chunk : chunks) {
      for (int i = 0; chunk.file().deletes() && i < chunk.size(); i++) {
        entries.add(new Entry(delete(chunk, i), chunk.file().path(), chunk.line(i)));
      }
    }
    return entries;
  }

  @Override
  public void advance() {
    days.remove();
  }

  @Override
  public void close() {
    days.clear();
  }

  private static Change delete(Chunk chunk, int i) {
    FileKind kind = chunk.kind();
    if (kind.holdsNodes()) {
      return new Change.RemoveNode(kind.node(), chunk.number(Field.ID, i));
    }
    if (kind.comesWithNodes()) {
      throw chunk.error(
          i, Field.FROM, "rows of " + kind.tableName() + " can only be deleted with their node");
    }
    return new Change.RemoveEdge(
        kind.edge(), chunk.number(Field.FROM, i), kind.typeAt(Field.TO), chunk.number(Field.TO, i));
  }
}
