package io.kithdb.persist;

import io.kithdb.graph.KithException;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.persist.checkpoint.CheckpointReader;
import io.kithdb.persist.checkpoint.SectionFile;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.disk.FileHeader;
import io.kithdb.persist.log.History;
import io.kithdb.persist.log.LogHeader;
import io.kithdb.persist.log.LogReader;
import io.kithdb.store.write.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * What a database's files hold: the checkpoint with the log replayed onto it.
 *
 * @param history the {@link History} of the last commit
 * @param needsCheckpoint whether the log cannot be appended to, since it has an older format or has
 *     lost commits that the checkpoint holds
 */
record StoredState(
    Store store, LogHeader logHeader, long logEnd, long history, boolean needsCheckpoint) {
  /** Reads without a lock, and changes no file. */
  static StoredState read(DatabaseFolder folder, ImpliedSchema implied, Workers workers)
      throws IOException {
    // The log is opened first: if a writer replaces both meanwhile, the checkpoint is the newer.
    try (DiskFile file = folder.disk().openToRead(folder.log())) {
      LogReader log = new LogReader(folder.log(), file);
      ReplayStart start =
          ReplayStart.of(
              readCheckpoint(folder, implied, workers, sections -> {}),
              implied.summaries(),
              workers);
      Store store = start.store();
      try {
        log.replay(store, start.history(), implied::decodeFormatOne, workers);
      } catch (IOException | RuntimeException | Error e) {
        store.close();
        throw e;
      }
      boolean lostCommits = log.lastVersion() < store.current().number();
      // If an upgrade is cut short, the old log must still fit the new checkpoint.
      long history = lostCommits || log.header().format() == 1 ? History.start() : log.history();
      boolean needsCheckpoint = lostCommits || log.header().format() < FileHeader.FORMAT;
      return new StoredState(store, log.header(), log.end(), history, needsCheckpoint);
    } catch (NoSuchFileException e) {
      throw folder.missing(e);
    } catch (StorageException e) {
      throw e.reason() == StorageException.Reason.CORRUPT ? folder.damaged(e.getMessage(), e) : e;
    }
  }

  /** Reads a checkpoint of any format. One that has sections is shown to a caller first. */
  static Checkpoint readCheckpoint(
      DatabaseFolder folder,
      ImpliedSchema implied,
      Workers workers,
      Consumer<SectionFile> beforeReading)
      throws IOException {
    Path path = folder.checkpoint();
    try (DiskFile file = folder.disk().openToRead(path)) {
      if (FileHeader.check(file, SectionFile.MAGIC, path) == 1) {
        return new Checkpoint(implied.readFormatOne(file, path, workers), 0);
      }
      try (SectionFile sections = new SectionFile(folder.disk(), path, file)) {
        beforeReading.accept(sections);
        return CheckpointReader.read(sections, implied.schema(), workers);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (KithException e) {
      throw e;
    } catch (RuntimeException e) {
      throw FileHeader.corrupt(path, FileHeader.BYTES, "it does not hold a graph (" + e + ")");
    }
  }
}
