package io.kithdb.snb.workload;

import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.ParameterFile;
import java.util.List;

/**
 * Goes round the rows of one parameter file, and passes over those that are not valid at the time.
 * If none is, it takes the next all the same, as LDBC's driver does. For one thread.
 */
final class ParameterCycle {
  private final List<ParameterFile.Row> rows;
  private int next;
  private long expired;

  /** No row is valid up to this time, so a gap in the file costs one search and not one a read. */
  private long noneUntil = Long.MIN_VALUE;

  ParameterCycle(List<ParameterFile.Row> rows) {
    this.rows = rows;
  }

  /** The query for a time in epoch milliseconds, which is no earlier than the one before. */
  Query<?> next(long time) {
    if (time > noneUntil) {
      long nextStart = Long.MAX_VALUE;
      for (int tried = 0; tried < rows.size(); tried++) {
        ParameterFile.Row row = advance();
        if (row.useFrom() >= time) {
          nextStart = Math.min(nextStart, row.useFrom());
        } else if (time < row.useUntil()) {
          return row.query();
        }
      }
      noneUntil = nextStart;
    }
    expired++;
    return advance().query();
  }

  /** How many of the queries came from a row that was not valid at their time. */
  long expired() {
    return expired;
  }

  List<ParameterFile.Row> rows() {
    return rows;
  }

  private ParameterFile.Row advance() {
    ParameterFile.Row row = rows.get(next);
    next = (next + 1) % rows.size();
    return row;
  }
}
