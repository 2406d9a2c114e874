package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.DataException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.io.parse.Skips;
import io.kithdb.io.replay.UpdateSource;
import io.kithdb.schema.Change;
import io.kithdb.schema.UpdateChanges;
import io.kithdb.store.write.Store;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;

/** The batches or update streams of a data set, applied a day at a time. Not thread-safe. */
public final class Replay implements AutoCloseable {
  private final Kith database;
  private final Store store;
  private final UpdateSource source;
  private final Skips skips;
  private final LoadListener listener;

  Replay(Kith database, Store store, UpdateSource source, Skips skips, LoadListener listener) {
    this.database = database;
    this.store = store;
    this.source = source;
    this.skips = skips;
    this.listener = listener;
  }

  /** The day that {@link #applyNext} would apply; empty after the last. */
  public Optional<LocalDate> nextDay() {
    return source.nextDay();
  }

  /**
   * Reads the next day's updates without applying them, and moves on to the day after.
   *
   * @throws DataException if a file is broken
   * @throws NoSuchElementException after the last day
   */
  public List<Update> readNext() {
    List<Update> updates = changes(readDay()).stream().map(UpdateChanges::toUpdate).toList();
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
    List<UpdateSource.Entry> entries = readDay();
    LocalDate day = nextDay().orElseThrow();
    UpdateResult result =
        skips.isLenient()
            ? store.exclusively(() -> commit(withoutRefused(entries)))
            : commit(entries);
    advance();
    listener.applied(day, result);
    return result;
  }

  /** Commits each day up to and including one, as {@link #applyNext} does. */
  public void applyUntil(LocalDate lastDay) {
    requireNonNull(lastDay, "lastDay");
    while (nextDay().filter(day -> !day.isAfter(lastDay)).isPresent()) {
      applyNext();
    }
  }

  /** Closes the files. No days remain. */
  @Override
  public void close() {
    source.close();
  }

  private List<UpdateSource.Entry> readDay() {
    if (nextDay().isEmpty()) {
      throw new NoSuchElementException("there are no more updates");
    }
    return source.read(store.current());
  }

  private void advance() {
    source.advance();
    skips.drain(listener::skipped);
  }

  private UpdateResult commit(List<UpdateSource.Entry> entries) {
    try {
      return database.commit(changes(entries));
    } catch (UpdateRefusedException e) {
      throw new DataException(entries.get(e.index()).place(), String.valueOf(e.getMessage()), e);
    }
  }

  private List<UpdateSource.Entry> withoutRefused(List<UpdateSource.Entry> entries) {
    BitSet refused = store.findRefused(changes(entries));
    refused.stream().forEach(index -> skips.count(entries.get(index).file()));
    return IntStream.range(0, entries.size())
        .filter(index -> !refused.get(index))
        .mapToObj(entries::get)
        .toList();
  }

  private static List<Change> changes(List<UpdateSource.Entry> entries) {
    return entries.stream().map(UpdateSource.Entry::change).toList();
  }
}
