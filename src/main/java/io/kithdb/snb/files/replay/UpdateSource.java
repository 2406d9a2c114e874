package io.kithdb.snb.files.replay;

import io.kithdb.format.csv.CsvFile;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.store.Version;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The updates that follow a snapshot, a day at a time. For one thread. */
public interface UpdateSource extends AutoCloseable {
  /** Opens the batches of a data set, or else its streams. */
  static UpdateSource of(DataSet data, Workers workers, Skips skips) {
    return data.batches().isEmpty()
        ? new StreamSource(data, skips)
        : new BatchSource(data, workers, skips);
  }

  /** The next day that has updates. */
  Optional<LocalDate> nextDay();

  /**
   * That day's updates, in an order in which they apply. A lenient source consults the state that
   * they will be applied to. The day stays next until {@link #advance}.
   */
  ReadUpdates read(Version current);

  /** Moves on to the following day. */
  void advance();

  @Override
  void close();

  /** Changes, and the deletes that must follow from them. */
  record ReadUpdates(List<Entry> entries, List<ImpliedDelete> implied) {}

  /**
   * A change and where it was read.
   *
   * @param ifDangling what to add to a refusal for a missing node
   */
  record Entry(Change change, Path file, long line, String ifDangling) {
    public Entry(Change change, Path file, long line) {
      this(change, file, line, "");
    }

    /** The file and the line say which update it is, so its number among the day's is left out. */
    public DataException refusal(UpdateRefusedException cause) {
      return new DataException(
          CsvFile.place(file, line),
          String.valueOf(cause.getMessage()).replaceFirst("^update \\d+ of \\d+: ", "")
              + (cause.reason() == UpdateRefusedException.Reason.MISSING ? ifDangling : ""),
          cause);
    }
  }
}
