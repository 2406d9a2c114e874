package io.kithdb.format.csv;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** All the records of a file, one after another, for a reader on one thread. */
public final class RecordCursor implements AutoCloseable {
  private final CsvFile csv;
  private @Nullable Records block;

  public RecordCursor(Path file, CsvFile.Shape shape) {
    this(new CsvFile(file, shape, bytes -> {}));
  }

  private RecordCursor(CsvFile csv) {
    this.csv = csv;
  }

  /** A cursor of which thousands may be open: it holds little memory and no file descriptor. */
  public static RecordCursor light(Path file, CsvFile.Shape shape) {
    return new RecordCursor(new CsvFile(file, shape, bytes -> {}, true));
  }

  public CsvFile file() {
    return csv;
  }

  /** Moves to the next record, and says whether there is one. */
  public boolean next() {
    while (block == null || !block.next()) {
      block = csv.next(csv.header(), block);
      if (block == null) {
        return false;
      }
    }
    return true;
  }

  /** The record that {@link #next} moved to. */
  public Records current() {
    return requireNonNull(block);
  }

  @Override
  public void close() {
    csv.close();
  }
}
