package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.snb.files.Field;
import io.kithdb.snb.files.FileKind;
import io.kithdb.snb.files.SourceFile;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.parse.ChunkSource;
import io.kithdb.snb.files.parse.ParsedChunk;
import io.kithdb.snb.files.replay.UpdateSource.Entry;
import io.kithdb.snb.files.replay.UpdateSource.ReadUpdates;
import io.kithdb.store.Version;
import java.util.ArrayList;
import java.util.List;

/** Turns the files of one batch into changes: its inserts, then its deletes. */
public final class BatchEntries {
  private BatchEntries() {}

  /** Of the current state, only the static tables are consulted. */
  public static ReadUpdates read(
      DataSet data,
      List<SourceFile> files,
      ChunkSource source,
      Workers workers,
      Skips skips,
      Version current) {
    files.forEach(file -> requireDynamic(file, data));
    List<ParsedChunk> chunks = source.read(files);
    List<ParsedChunk> inserts = chunks.stream().filter(chunk -> !chunk.file().deletes()).toList();
    List<Entry> entries = new BatchInserts(inserts, skips, workers).inOrder(current);
    List<ImpliedDelete> implied = new ArrayList<>();
    for (ParsedChunk chunk : chunks) {
      for (int i = 0; chunk.file().deletes() && i < chunk.size(); i++) {
        if (chunk.kind().comesWithNodes()) {
          implied.add(new ImpliedDelete(chunk, i));
        } else {
          entries.add(new Entry(delete(chunk, i), chunk.file().path(), chunk.line(i)));
        }
      }
    }
    return new ReadUpdates(entries, implied);
  }

  private static void requireDynamic(SourceFile file, DataSet data) {
    FileKind kind = file.kind();
    if (kind.isStatic()
        || (kind.isProjection() && !file.deletes() && !data.tables().contains(kind))) {
      throw new DataException(
          file.path().toString(),
          "found " + kind.tableName() + " in a batch, expected the snapshot's dynamic tables");
    }
  }

  private static Change delete(ParsedChunk chunk, int i) {
    FileKind kind = chunk.kind();
    return kind.holdsNodes()
        ? new Change.RemoveNode(kind.node(), chunk.number(Field.ID, i))
        : new Change.RemoveEdge(
            kind.edge(),
            chunk.number(Field.FROM, i),
            kind.typeAt(Field.TO),
            chunk.number(Field.TO, i));
  }
}
