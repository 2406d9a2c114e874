package io.kithdb.io.parse;

import io.kithdb.csv.DayOrder;
import io.kithdb.csv.TextColumn;
import io.kithdb.graph.DataException;
import io.kithdb.io.snb.Field;

/** The cells of one field of a chunk. */
record FieldOrigin(Chunk chunk, Field field, Conventions conventions) implements TextColumn.Origin {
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
