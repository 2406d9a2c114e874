package io.kithdb;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.util.Objects.requireNonNull;

import io.kithdb.bulk.export.AdminFiles;
import io.kithdb.cypher.Routine;
import io.kithdb.engine.catalog.Extensions;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.UserFunction;
import io.kithdb.exec.Pool;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.format.csv.Quoting;
import io.kithdb.graph.DataException;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.Workers;
import io.kithdb.persist.DatabaseFolder;
import io.kithdb.persist.DurableWriter;
import io.kithdb.persist.NewFolder;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.log.LogOptions;
import io.kithdb.schema.Schema;
import io.kithdb.snb.legacy.ImpliedSnb;
import io.kithdb.snb.summary.MessageSummary;
import io.kithdb.store.Version;
import io.kithdb.store.write.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Options for a database. A bad value is refused at once. Not thread-safe; may be used again. */
public final class KithBuilder {
  private static final System.Logger LOG = System.getLogger(Kith.class.getName());
  private static final int MAX_THREADS = 4096;
  private static final long MIB = 1 << 20;

  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Executor executor;
  private LoadListener listener = (done, total) -> {};
  private boolean lenient;
  private boolean keepsExtraColumns;
  private Schema schema = SNB;
  private @Nullable LocalDate until;
  private @Nullable Path updates;
  private @Nullable Path scratchFolder;
  private long maxUnpackedBytes;
  private @Nullable Quoting quoting;
  private @Nullable String nullMarker;
  private @Nullable ZoneId birthdayZone;
  private boolean sync = true;
  private long maxLogBytes = 64 * MIB;
  private @Nullable Duration checkpointInterval;
  private Disk disk = Disk.local();
  private Extensions extensions = Extensions.NONE;

  KithBuilder() {}

  /** The most threads for one query or load, the caller's included. By default, one a processor. */
  public KithBuilder threads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new IllegalArgumentException("threads must be from 1 to " + MAX_THREADS + ": " + count);
    }
    this.threads = count;
    return this;
  }

  /** Takes helper threads from an executor, which is never shut down, instead of starting any. */
  public KithBuilder executor(Executor helpers) {
    this.executor = requireNonNull(helpers, "helpers");
    return this;
  }

  /** Reports the progress of loading, its warnings, and the rows that a lenient load skips. */
  public KithBuilder listener(LoadListener progress) {
    this.listener = requireNonNull(progress, "progress");
    return this;
  }

  LoadListener listener() {
    return listener;
  }

  /**
   * Whether files' duplicate and dangling rows are skipped, with all that depends on them, rather
   * than refused.
   */
  public KithBuilder lenient(boolean skipBadRows) {
    this.lenient = skipBadRows;
    return this;
  }

  /**
   * Whether the columns of an SNB snapshot's nodes that the schema does not know become properties,
   * with the types that their values show. By default they are left out, with a warning.
   */
  public KithBuilder keepExtraColumns(boolean keep) {
    this.keepsExtraColumns = keep;
    return this;
  }

  /**
   * Chooses how to read a text file whose quotes and backslashes have two readings. A file that the
   * dialect does not fit is read by what it shows, with a warning.
   *
   * @param name {@code rfc4180} (quotes are doubled), {@code spark} (backslash escapes inside
   *     quotes), {@code r} (only quotes are escaped), {@code mysql} (escapes inside and outside
   *     quotes), {@code text} (escapes and no quoting, as in PostgreSQL's COPY) or {@code plain}
   *     (neither)
   */
  public KithBuilder csvDialect(String name) {
    this.quoting = Quoting.named(requireNonNull(name, "name"));
    return this;
  }

  /**
   * The text that stands for null in text files where it is not quoted, such as {@code NA}. The
   * empty string says that only an empty field does. By default, each file shows its own.
   */
  public KithBuilder csvNull(String marker) {
    this.nullMarker = requireNonNull(marker, "marker");
    return this;
  }

  /**
   * The time zone in which a birthday has its date, if a file gives it as an instant that is not
   * midnight in UTC and names no zone.
   */
  public KithBuilder birthdayZone(ZoneId zone) {
    this.birthdayZone = requireNonNull(zone, "zone");
    return this;
  }

  /**
   * Makes {@link #load} apply the data set's streams up to and including a day, or those of its
   * batches that have ended by then.
   */
  public KithBuilder until(LocalDate lastDay) {
    this.until = requireNonNull(lastDay, "lastDay");
    return this;
  }

  /**
   * Makes {@link #load} take its updates from a place that {@link Kith#replay} would accept, rather
   * than from in or beside the data set. It applies them all, unless {@link #until} names a day.
   */
  public KithBuilder updates(Path place) {
    this.updates = requireNonNull(place, "place");
    return this;
  }

  /**
   * Where an archive is unpacked while it is read, into a new folder that is then removed. By
   * default, the JVM's temporary folder.
   */
  public KithBuilder scratchFolder(Path folder) {
    this.scratchFolder = requireNonNull(folder, "folder");
    return this;
  }

  /**
   * The size past which an archive is refused while it is unpacked, with 4 KiB for each entry. By
   * default, 100 times the archive's own, and at least 256 MiB.
   */
  public KithBuilder maxUnpackedBytes(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("maxUnpackedBytes must be positive: " + bytes);
    }
    this.maxUnpackedBytes = bytes;
    return this;
  }

  /**
   * Whether a durable commit waits for the disk, as it does by default. Without the wait, a commit
   * survives a crash of the process but not one of the machine.
   */
  public KithBuilder syncCommits(boolean waitForDisk) {
    this.sync = waitForDisk;
    return this;
  }

  /**
   * The size of the log past which a durable database starts a checkpoint in the background. By
   * default, 64 MiB.
   */
  public KithBuilder maxLogBytes(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("maxLogBytes must be positive: " + bytes);
    }
    this.maxLogBytes = bytes;
    return this;
  }

  /**
   * Makes a durable database also start a checkpoint in the background when this long has passed
   * since the last one began, or since opening, unless nothing has been committed since the last
   * one. By default, only {@link #maxLogBytes} starts one.
   */
  public KithBuilder checkpointInterval(Duration interval) {
    if (requireNonNull(interval, "interval").isNegative() || interval.isZero()) {
      throw new IllegalArgumentException("checkpointInterval must be positive: " + interval);
    }
    this.checkpointInterval = interval;
    return this;
  }

  /**
   * Makes {@link #empty}, and {@link #open} of a new database, declare nothing in place of SNB's
   * schema. Such a database is read and written in Cypher, and refuses the built-in queries and
   * updates.
   */
  public KithBuilder withoutSchema() {
    this.schema = Schema.NONE;
    return this;
  }

  /**
   * Lets {@code LOAD CSV} read the files under a folder, and no others. By default it reads none.
   */
  public KithBuilder loadCsvFolder(Path folder) {
    if (!Files.isDirectory(requireNonNull(folder, "folder"))) {
      throw new IllegalArgumentException("loadCsvFolder must be a folder: " + folder);
    }
    this.extensions = extensions.withCsvFolder(folder.toAbsolutePath());
    return this;
  }

  /** Lets the database's Cypher call a procedure or a function, whose name must be new. */
  public KithBuilder register(Routine routine) {
    this.extensions =
        requireNonNull(routine, "routine") instanceof Procedure procedure
            ? extensions.with(procedure)
            : extensions.with((UserFunction) routine);
    return this;
  }

  Extensions extensions() {
    return extensions;
  }

  /** Makes a memory-only database without any rows. */
  public Kith empty() {
    return start(
        "an empty database in memory",
        pool -> {
          Workers workers = pool.uninterruptible();
          Version empty =
              schema == SNB
                  ? Version.empty(SNB).summarised(MessageSummary.DEFINITION, workers)
                  : Version.empty(schema);
          return new Kith(this, new Store(empty, workers), pool, null, false);
        });
  }

  /**
   * Makes a memory-only database from an SNB data set in any layout, in a folder or an archive,
   * from the folder of any export, or as a copy of a durable database. Nothing is written there.
   *
   * @throws DataException if the data set is missing or broken, or the heap is too small for it
   * @throws StorageException if the folder holds a database that cannot be read
   */
  public Kith load(Path data) {
    DatabaseFolder database = new DatabaseFolder(disk, requireNonNull(data, "data"));
    if (NewFolder.isStaged(data)) {
      throw new DataException(data.toString(), "these files were never finished; write them again");
    }
    if (until != null && updates == null && database.exists()) {
      throw new DataException(
          data.toString(), "this is a database, so it has no batches or update streams to apply");
    }
    if (Files.exists(data.resolve(AdminFiles.ARGUMENTS))) {
      return load(GraphFiles.in(data));
    }
    return start(
        data + " into memory",
        pool -> {
          Loader loader = new Loader(this, until, updates, pool);
          return database.exists() ? loader.copy(database) : loader.loadSnb(data);
        });
  }

  /**
   * Makes a memory-only database, without a schema, from the files of any graph. {@link Kith#save}
   * makes it durable.
   *
   * @throws DataException if a file is missing or broken, or the heap is too small
   */
  public Kith load(GraphFiles files) {
    requireNonNull(files, "files");
    if (until != null || updates != null) {
      throw new IllegalStateException(
          "only an SNB data set has batches or update streams to apply");
    }
    return start("a graph into memory", pool -> new Loader(this, null, null, pool).load(files));
  }

  /**
   * Opens a durable database for writing, and creates it if the folder is new or empty. One of an
   * older format is upgraded, after which older releases refuse it.
   *
   * @throws StorageException if it is locked, damaged or too new, or the folder holds other files
   */
  public Kith open(Path database) {
    return start(
        database + " for writing",
        pool -> {
          DurableWriter writer =
              DurableWriter.open(
                  new DatabaseFolder(disk, database),
                  ImpliedSnb.INSTANCE,
                  schema,
                  pool.uninterruptible(),
                  new LogOptions(sync, maxLogBytes, checkpointInterval));
          return new Kith(this, writer.store(), pool, writer, false);
        });
  }

  /**
   * Opens a durable database as it is now, without a lock and without writing to its folder.
   *
   * @throws StorageException if it is missing, damaged or too new
   */
  public Kith openReadOnly(Path database) {
    return start(
        database + " read-only",
        pool ->
            new Kith(
                this,
                new DatabaseFolder(disk, database)
                    .read(ImpliedSnb.INSTANCE, pool.uninterruptible()),
                pool,
                null,
                true));
  }

  /** Sends the database's file access through another disk, such as one that fails. */
  KithBuilder disk(Disk files) {
    this.disk = files;
    return this;
  }

  Disk disk() {
    return disk;
  }

  InputOptions inputOptions() {
    return new InputOptions(
        scratchFolder,
        maxUnpackedBytes,
        listener::unpacking,
        new FormatOptions(quoting, nullMarker, birthdayZone, keepsExtraColumns));
  }

  boolean isLenient() {
    return lenient;
  }

  private Kith start(String what, Function<Pool, Kith> opening) {
    LOG.log(System.Logger.Level.DEBUG, () -> "Opening " + what);
    long start = System.nanoTime();
    Pool pool = new Pool(threads, executor, listener::computing);
    Kith db = null;
    try {
      db = opening.apply(pool);
      long millis = (System.nanoTime() - start) / 1_000_000;
      LOG.log(System.Logger.Level.DEBUG, () -> "Opened " + what + " in " + millis + " ms");
      return db;
    } catch (RuntimeException | Error e) {
      try (pool) {
        if (db != null) {
          db.close();
        }
      }
      throw e;
    }
  }
}
