package io.kithdb.snb.files.parse;

import org.jspecify.annotations.Nullable;

/** The chunks of one file in order, with their strings. For one thread. */
public final class ChunkCursor implements AutoCloseable {
  private final TableFile file;
  private final ChunkParser parser;
  private TableFile.@Nullable Block block;

  ChunkCursor(TableFile file, ChunkParser parser) {
    this.file = file;
    this.parser = parser;
  }

  /** The next chunk, or null at the end. */
  public @Nullable ParsedChunk next() {
    block = file.next(block);
    return block == null ? null : parser.parse(block, file.layout());
  }

  @Override
  public void close() {
    file.close();
  }
}
