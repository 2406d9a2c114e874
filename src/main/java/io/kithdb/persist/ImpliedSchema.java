package io.kithdb.persist;

import io.kithdb.graph.Workers;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.schema.Change;
import io.kithdb.schema.Schema;
import io.kithdb.store.BlockSummary;
import io.kithdb.store.Version;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** The built-in schema, which files do not spell out, and how format 1 laid it out. */
public interface ImpliedSchema {
  Schema schema();

  /** The summaries that a version of the schema keeps. */
  BlockSummary.Definition summaries();

  /** The graph in a checkpoint of format 1. */
  Version readFormatOne(DiskFile checkpoint, Path path, Workers workers) throws IOException;

  /** The next transaction in a record of a log of format 1. */
  List<Change> decodeFormatOne(ByteBuffer payload);
}
