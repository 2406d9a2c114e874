package io.kithdb.snb.legacy;

import io.kithdb.schema.Change;
import java.nio.file.Path;
import io.kithdb.store.Version;
import java.nio.ByteBuffer;
import io.kithdb.snb.schema.SnbSchema;
import java.util.List;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.ImpliedSchema;
import io.kithdb.schema.Schema;
import io.kithdb.graph.Workers;
import io.kithdb.store.BlockSummary;
import io.kithdb.snb.summary.MessageSummary;
import io.kithdb.snb.schema.MutationChanges;
import java.io.IOException;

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
