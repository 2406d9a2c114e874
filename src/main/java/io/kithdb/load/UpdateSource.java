package io.kithdb.load;

import io.kithdb.csv.CsvFile;
import io.kithdb.store.Version;
import io.kithdb.update.Update;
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

  /** An update and where it was read. */
  record Entry(Update update, Path file, long line) {
    public String place() {
      return CsvFile.place(file, line);
    }
  }
}
