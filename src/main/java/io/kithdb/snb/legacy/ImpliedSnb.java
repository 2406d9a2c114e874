package io.kithdb.snb.legacy;

import io.kithdb.graph.Workers;
import io.kithdb.persist.ImpliedSchema;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.schema.Change;
import io.kithdb.schema.Schema;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.snb.summary.MessageSummary;
import io.kithdb.store.BlockSummary;
import io.kithdb.store.Version;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** Every database of formats 1 and 2 has SNB's schema. */
public final class ImpliedSnb implements ImpliedSchema {
  public static final ImpliedSchema INSTANCE = new ImpliedSnb();

  private ImpliedSnb() {}

  @Override
  public Schema schema() {
    return SnbSchema.SNB;
  }

  @Override
  public BlockSummary.Definition summaries() {
    return MessageSummary.DEFINITION;
  }

  @Override
  public Version readFormatOne(DiskFile checkpoint, Path path, Workers workers) throws IOException {
    return FormatOneCheckpoint.convert(ArrayFile.read(checkpoint, path, workers), workers);
  }

  @Override
  public List<Change> decodeFormatOne(ByteBuffer payload) {
    return MutationChanges.of(FormatOneUpdates.decode(payload));
  }
}
