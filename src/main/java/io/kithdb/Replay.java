package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.DataException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.files.replay.ImpliedDelete;
import io.kithdb.snb.files.replay.UpdateSource;
import io.kithdb.snb.schema.UpdateChanges;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The batches or update streams of a data set, applied a day at a time. A batch belongs to the day
 * in which its period ends, be that an hour or a year. Not thread-safe.
 */
public final class Replay implements AutoCloseable {
  private final Kith database;
  private final Store store;
  private final DataSet data;
  private final LoadReport report;
  private final UpdateSource source;

  /** Takes over the data set, and closes it in the end. */
  Replay(Kith database, Store store, Workers workers, DataSet data, LoadReport report) {
    this.database = database;
    this.store = store;
    this.data = data;
    this.report = report;
    try {
      this.source = report.naming(() -> UpdateSource.of(data, workers, report.skips()));
      report.flush();
    } catch (RuntimeException | Error e) {
      data.close();
      throw e;
    }
  }

  /** The day that {@link #applyNext} would apply; empty after the last. */
  public Optional<LocalDate> nextDay() {
    return source.nextDay();
  }

  /**
   * Reads the next day's updates without applying them, and moves on to the day after. They are in
   * an order in which they apply, and lack the deletes that only repeat what a cascade does.
   *
   * @throws DataException if a file is broken
   * @throws NoSuchElementException after the last day
   */
  public List<Update> readNext() {
    List<Update> updates =
        changes(readDay().entries()).stream().map(UpdateChanges::toUpdate).toList();
    advance();
    return updates;
  }

  /**
   * Commits the next day as one transaction. After a failure, that day is still the next.
   *
   * @throws DataException if a file is broken, or one of its updates is refused
   * @throws NoSuchElementException after the last day
   */
  public UpdateResult applyNext() {
    UpdateSource.ReadUpdates updates = readDay();
    LocalDate day = nextDay().orElseThrow();
    List<UpdateSource.Entry> entries = updates.entries();
    store.awaitUpkeep();
    UpdateResult result =
        report.naming(
            () ->
                report.skips().isLenient()
                    ? store.exclusively(() -> commit(withoutRefused(entries), updates.implied()))
                    : commit(entries, updates.implied()));
    advance();
    report.applied(day, result);
    return result;
  }

  /** Commits each day up to and including one, as {@link #applyNext} does. */
  public void applyUntil(LocalDate lastDay) {
    requireNonNull(lastDay, "lastDay");
    while (nextDay().filter(day -> !day.isAfter(lastDay)).isPresent()) {
      applyNext();
    }
  }

  /** Closes the files, and removes those that were unpacked. No days remain. */
  @Override
  public void close() {
    try (data) {
      source.close();
    }
  }

  private UpdateSource.ReadUpdates readDay() {
    if (nextDay().isEmpty()) {
      throw new NoSuchElementException("there are no more updates");
    }
    return report.naming(() -> source.read(store.current()));
  }

  private void advance() {
    source.advance();
    report.flush();
  }

  private UpdateResult commit(List<UpdateSource.Entry> entries, List<ImpliedDelete> implied) {
    try {
      if (implied.isEmpty()) {
        return database.commit(changes(entries));
      }
      return database.write(
          pending -> {
            UpdateResult result = pending.applyAll(changes(entries));
            return new UpdateResult(
                result.applied(), result.absent() + countMet(implied, pending.version()));
          });
    } catch (UpdateRefusedException e) {
      throw entries.get(e.index()).refusal(e);
    }
  }

  /** Rejects the other deletes. */
  private int countMet(List<ImpliedDelete> deletes, Version after) {
    int met = 0;
    for (ImpliedDelete delete : deletes) {
      if (delete.isMetIn(after)) {
        met++;
      } else {
        report.skips().reject(delete.chunk().file().path(), delete::refusal);
      }
    }
    return met;
  }

  private List<UpdateSource.Entry> withoutRefused(List<UpdateSource.Entry> entries) {
    BitSet refused = store.findRefused(changes(entries));
    refused.stream().forEach(index -> report.skips().count(entries.get(index).file()));
    return IntStream.range(0, entries.size())
        .filter(index -> !refused.get(index))
        .mapToObj(entries::get)
        .toList();
  }

  private static List<Change> changes(List<UpdateSource.Entry> entries) {
    return entries.stream().map(UpdateSource.Entry::change).toList();
  }
}
