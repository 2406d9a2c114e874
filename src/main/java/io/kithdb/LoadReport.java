package io.kithdb;

import io.kithdb.format.archive.Scratch;
import io.kithdb.format.csv.Skips;
import io.kithdb.graph.DataException;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.update.UpdateResult;
import java.time.LocalDate;
import java.util.function.Supplier;

/**
 * Tells a listener how the reading of one data set goes. An unpacked file is named by its archive,
 * in failures too, since the scratch folder is gone by the time that anyone looks.
 */
final class LoadReport {
  private final LoadListener listener;
  private final Scratch scratch;
  private final Skips skips;
  private final long total;
  private long done;

  LoadReport(LoadListener listener, DataSet data, boolean lenient) {
    this(listener, data.scratch(), data.bytes(), lenient);
    data.warnings().forEach(skips::warn);
  }

  /** For files of some size in all. */
  LoadReport(LoadListener listener, Scratch scratch, long bytes, boolean lenient) {
    this.listener = listener;
    this.scratch = scratch;
    this.skips = new Skips(lenient);
    this.total = bytes;
  }

  Skips skips() {
    return skips;
  }

  /** Passes the workers' reports on one at a time, and holds back the last byte until the end. */
  synchronized void progress(long bytes) {
    done += bytes;
    listener.progress(Math.min(done, total - 1), total);
  }

  synchronized void loaded() {
    listener.progress(total, total);
  }

  void applied(LocalDate day, UpdateResult result) {
    listener.applied(day, result);
  }

  /** Passes on the warnings and the skipped rows so far. */
  void flush() {
    skips.drainWarnings(warning -> listener.warning(scratch.original(warning)));
    skips.drain((file, rows) -> listener.skipped(scratch.original(file), rows));
  }

  /** Runs a step. What was not read may be why it fails, so the warnings then come first. */
  <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (DataException e) {
      skips.drainWarnings(warning -> listener.warning(scratch.original(warning)));
      throw scratch.original(e);
    }
  }
}
