package io.kithdb.persist;

import io.kithdb.graph.StorageException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.checkpoint.Checkpoint;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import io.kithdb.persist.log.LogHeader;
import io.kithdb.persist.log.LogReader;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies every commit before a database's first damage into a new one. Only reads the old one. */
public final class Recovery {
  private static final System.Logger LOG = System.getLogger(Recovery.class.getName());

  private final DatabaseFolder source;
  private final ImpliedSchema implied;
  private final Workers workers;
  private final List<String> findings = new ArrayList<>();

  private Recovery(DatabaseFolder source, ImpliedSchema implied, Workers workers) {
    this.implied = implied;
    this.source = source;
    this.workers = workers;
  }

  /**
   * Recovers a database into a folder that is new or empty.
   *
   * @throws StorageException if no commit can be kept, or the new folder cannot be written
   */
  public static Report recover(
      Disk disk, Path damaged, Path target, ImpliedSchema implied, Workers workers) {
    DatabaseFolder source = new DatabaseFolder(disk, damaged);
    source.requireExists();
    NewFolder.requireEmpty(disk, target);
    Recovery recovery = new Recovery(source, implied, workers);
    Version kept;
    try {
      kept = recovery.read();
    } catch (IOException e) {
      throw source.failure("read", e);
    }
    new DatabaseFolder(disk, target).save(kept);
    LOG.log(
        System.Logger.Level.DEBUG,
        () -> "Recovered " + damaged + " up to commit " + kept.number() + " into " + target);
    return new Report(kept.number(), List.copyOf(recovery.findings));
  }

  private Version read() throws IOException {
    if (!source.disk().exists(source.log())) {
      return withoutLog(source.log() + " is missing");
    }
    try (DiskFile file = source.disk().openToRead(source.log())) {
      LogReader log;
      try {
        log = new LogReader(source.log(), file);
      } catch (StorageException e) {
        return withoutLog(damage(e));
      }
      ReplayStart start = ReplayStart.of(checkpoint(log.header()), implied.summaries(), workers);
      try {
        return replay(log, start.store(), start.history());
      } finally {
        start.store().close();
      }
    }
  }

  private Version withoutLog(String problem) throws IOException {
    Version version = checkpoint(null).version();
    findings.add(problem);
    findings.add("Not kept: the log, with any commits after " + version.number());
    return version;
  }

  private Version replay(LogReader log, Store store, long history) throws IOException {
    try {
      log.replay(store, history, implied::decodeFormatOne, workers);
      if (log.end() < log.size()) {
        findings.add(
            "Not kept: a torn last record of "
                + (log.size() - log.end())
                + " bytes, at offset "
                + log.end());
      }
    } catch (StorageException e) {
      findings.add(damage(e));
      long first = store.current().number() + 1;
      long last = log.lastCommitSeen();
      findings.add(
          "Not kept: "
              + (Math.max(log.size(), log.header().wholeUpTo()) - log.end())
              + " bytes of the log, with the commits from "
              + first
              + (last > first ? " to at least " + last : " on"));
    }
    return store.current();
  }

  private Checkpoint checkpoint(@Nullable LogHeader log) throws IOException {
    String problem;
    try {
      return StoredState.readCheckpoint(
          source,
          implied,
          workers,
          sections ->
              sections
                  .hideDamagedDerived()
                  .forEach(name -> findings.add("Rebuilt the damaged section " + name)));
    } catch (NoSuchFileException e) {
      problem = source.checkpoint() + " is missing";
    } catch (StorageException e) {
      problem = damage(e);
    }
    if (log == null || log.origin() == LogHeader.LogOrigin.CHECKPOINT) {
      throw new StorageException(
          StorageException.Reason.CORRUPT,
          problem + "; every commit rests on the checkpoint, so none can be kept: restore a backup",
          null);
    }
    findings.add(problem);
    findings.add("The log starts from the empty graph, so the checkpoint is not needed");
    return new Checkpoint(
        Version.empty(
            log.origin() == LogHeader.LogOrigin.EMPTY_BUILT_IN ? implied.schema() : Schema.NONE),
        log.history());
  }

  /** What is damaged. A file that is too new is not, and must not be left out. */
  private static String damage(StorageException e) {
    if (e.reason() != StorageException.Reason.CORRUPT) {
      throw e;
    }
    return String.valueOf(e.getMessage());
  }

  /**
   * What a recovery did.
   *
   * @param lastCommit the number of the last commit that was kept
   * @param findings a line for each damage and for what it cost; none if the database is whole
   */
  public record Report(long lastCommit, List<String> findings) {}
}
