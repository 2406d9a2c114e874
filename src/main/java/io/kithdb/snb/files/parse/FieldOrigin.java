package io.kithdb.snb.files.parse;

import io.kithdb.format.csv.DayOrder;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.Field;

/** The cells of one field of a chunk. */
record FieldOrigin(ParsedChunk chunk, Field field, FileConventions conventions)
    implements TextColumn.Origin {
  @Override
  public DataException error(int cell, String problem) {
    return chunk.error(cell, field, problem);
  }

  String place(int cell) {
    return chunk.place(cell, field);
  }

  @Override
  public DayOrder dayOrder() {
    return conventions.dayOrder(chunk.kind(), field);
  }
}
