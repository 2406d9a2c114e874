package io.kithdb;

import io.kithdb.update.UpdateResult;
import java.nio.file.Path;
import java.time.LocalDate;

/** Hears how loading goes. It is called from the loading threads, one call at a time. */
@FunctionalInterface
public interface LoadListener {
  /** Some of the snapshot's bytes on disk have been read. The two are equal once it is ready. */
  void progress(long done, long total);

  /** Some of an archive's bytes have been unpacked. That comes before the loading. */
  default void unpacking(Path archive, long done, long total) {}

  /** A lenient load has skipped some duplicate or dangling rows of a file. */
  default void skipped(Path file, long rows) {}

  /**
   * Something is absent, was read by its position, or was not read at all: an optional table, a
   * title above a header, a file under an unknown name. By default this goes to the system logger.
   */
  default void warning(String message) {
    System.getLogger(LoadListener.class.getName()).log(System.Logger.Level.WARNING, message);
  }

  /** The updates of a day have been committed. */
  default void applied(LocalDate day, UpdateResult result) {}

  /**
   * An algorithm that a query has called, such as {@code algo.pageRank}, has come some of its way.
   * This is called on that query's threads, and with 100 once the algorithm has ended or failed.
   */
  default void computing(String algorithm, int percent) {}
}
