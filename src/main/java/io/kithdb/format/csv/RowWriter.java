package io.kithdb.format.csv;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The file of a table that is being written. */
public interface RowWriter extends Closeable {
  /**
   * Writes a row of whole numbers, instants, days and strings. An empty string stands for no value,
   * in a column of any type.
   */
  void write(Object... fields) throws IOException;

  /** Writes a row in which null, and not the empty string, stands for no value. */
  void writeValues(@Nullable Object[] values) throws IOException;
}
