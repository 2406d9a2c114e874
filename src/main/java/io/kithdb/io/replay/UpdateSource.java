package io.kithdb.io.replay;

import io.kithdb.csv.CsvFile;
import io.kithdb.graph.Workers;
import io.kithdb.io.find.DataSet;
import io.kithdb.io.parse.Skips;
import io.kithdb.schema.Change;
import io.kithdb.store.Version;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The updates that follow a snapshot, a day at a time. For one thread. */
public interface UpdateSource extends AutoCloseable {
  /** A source without days. */
  static UpdateSource none() {
    return new StreamSource(List.of());
  }

  /** Opens the batches of a data set, or else its streams. */
  static UpdateSource of(DataSet data, Workers workers, Skips skips) {
    return data.batches().isEmpty()
        ? new StreamSource(data.streams())
        : new BatchSource(data, workers, skips);
  }

  /** The next day that has updates. */
  Optional<LocalDate> nextDay();

  /**
   * That day's updates, in an order in which they apply. A lenient source consults the state that
   * they will be applied to. The day stays next until {@link #advance}.
   */
  List<Entry> read(Version current);

  /** Moves on to the following day. */
  void advance();

  @Override
  void close();

  /** A change and where it was read. */
  record Entry(Change change, Path file, long line) {
    public String place() {
      return CsvFile.place(file, line);
    }
  }
}
