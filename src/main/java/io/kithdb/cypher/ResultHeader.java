package io.kithdb.cypher;

import io.kithdb.cypher.plan.Program;
import org.jspecify.annotations.Nullable;

/** What the rows of one result share: the columns, and the way in which they were last mapped. */
final class ResultHeader {
  final Program program;
  private volatile @Nullable RowMapper last;

  ResultHeader(Program program) {
    this.program = program;
  }

  RowMapper mapperTo(Class<?> type) {
    RowMapper known = last;
    if (known == null || known.type() != type) {
      known = new RowMapper(program.columns(), program.columnTypes(), type);
      last = known;
    }
    return known;
  }
}
