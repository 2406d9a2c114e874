package io.kithdb;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.exec.Pool;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.persist.DurableWriter;
import io.kithdb.schema.Change;
import io.kithdb.snb.files.find.DataSet;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.store.Sizes;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.update.Mutation;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An in-memory database for any property graph. SNB's also has built-in queries and updates.
 *
 * <pre>{@code
 * try (Kith db = Kith.load(Path.of("sf1"))) {
 *   CypherResult tags = db.execute("MATCH (t:Tag) RETURN t.name LIMIT $top", Map.of("top", 3));
 *   List<TagEvolution.Row> rows = db.query(new TagEvolution(LocalDate.of(2012, 6, 1), "Writer"));
 *   db.apply(new AddFriendship(933, 4139, Instant.now()));
 * }
 * }</pre>
 *
 * <p><b>Threads.</b> Every method may be called from any thread. A query sees exactly one committed
 * state, which includes every update that returned before the query began. Queries never wait for
 * updates, compaction or checkpoints. Updates are serialised.
 *
 * <p><b>Interrupts.</b> An interrupt stops the interrupted thread's query or its reading of a data
 * set. Commits, checkpoints, saves and exports run to their end, and leave the interrupt set.
 *
 * <p><b>Failures.</b> An update that throws has changed nothing. A durable database that cannot be
 * sure of its files, as after a failed sync, refuses all writes until it is opened again, and goes
 * on answering queries from its last committed state. After {@link #close}, every other method
 * throws {@link IllegalStateException}. No method takes or returns null, except that {@link
 * #transact} returns what its body does.
 */
public final class Kith implements AutoCloseable {
  private final Store store;
  private final Compactor compactor;
  private final Counters counters = new Counters();
  private final Writer writer;
  private final Feed feed;
  private final QueryRunner queries;
  private final Statements statements;
  private final OpenScopes transactions;
  private final Pool pool;
  private final Transfers transfers;
  private final @Nullable DurableWriter durable;

  Kith(
      KithBuilder options,
      Store store,
      Pool pool,
      @Nullable DurableWriter durable,
      boolean readOnly) {
    this.store = store;
    this.compactor = new Compactor(store, pool.uninterruptible());
    this.feed = new Feed(store);
    this.writer = new Writer(store, durable, readOnly, compactor, counters, feed);
    this.queries = new QueryRunner(pool, counters, options.extensions());
    this.statements = new Statements(store, queries, writer, counters);
    this.transactions = new OpenScopes(store, writer, counters);
    this.pool = pool;
    this.transfers = new Transfers(options, store, pool);
    this.durable = durable;
  }

  /** Starts a database with options. */
  public static KithBuilder builder() {
    return new KithBuilder();
  }

  /** {@link KithBuilder#load} with the default options. */
  public static Kith load(Path data) {
    return builder().load(data);
  }

  /** {@link KithBuilder#open} with the default options. */
  public static Kith open(Path database) {
    return builder().open(database);
  }

  /** {@link KithBuilder#empty} with the default options. */
  public static Kith empty() {
    return builder().empty();
  }

  /**
   * Runs a query on the newest committed state.
   *
   * @throws QueryAbortedException if the thread is interrupted
   */
  public <R> R query(Query<R> query) {
    return statements.run(query, store.current(), null);
  }

  /**
   * Runs a query on the newest committed state, for at most about a given time.
   *
   * @throws QueryAbortedException if the time passes or the thread is interrupted
   */
  public <R> R query(Query<R> query, Duration timeout) {
    return statements.run(query, store.current(), requireNonNull(timeout, "timeout"));
  }

  /** Runs a statement without parameters, as {@link #execute(String, Map)} does. */
  public CypherResult execute(String text) {
    return execute(text, Map.of());
  }

  /**
   * Runs a statement as {@link Cypher#prepare} reads it. The plans of the texts in use are kept, so
   * pass values as parameters.
   *
   * @throws io.kithdb.graph.CypherException if the text is malformed, a parameter has no value, or
   *     an expression fails
   */
  public CypherResult execute(String text, Map<String, ? extends @Nullable Object> parameters) {
    return execute(queries.prepare(text).with(parameters));
  }

  /**
   * Runs a prepared statement. One that only reads runs as {@link #query} would run it. One that
   * writes is a transaction of its own.
   *
   * @throws UpdateRefusedException if what it writes does not fit the graph
   * @throws IllegalStateException if it writes, and the database is read-only
   */
  public <R> R execute(Query<R> statement) {
    return statements.execute(statement, null);
  }

  /** As {@link #execute(Query)}, for at most about a given time. */
  public <R> R execute(Query<R> statement, Duration timeout) {
    return statements.execute(statement, requireNonNull(timeout, "timeout"));
  }

  /**
   * Runs a Cypher query on the newest committed state, and gives its rows as they come. Memory does
   * not grow with their number, except in a step that sorts, groups or joins.
   *
   * <p>The query runs on a thread of its own, a little ahead of the reader. Close the stream, which
   * stops that thread and lets go of the state. Reading throws what {@link #query} would, perhaps
   * after some rows, and {@link IllegalStateException} once the stream or the database is closed.
   */
  public Stream<CypherResult.Row> stream(Cypher query) {
    return statements.stream(query, store.current(), null);
  }

  /**
   * As {@link #stream(Cypher)}, for at most about a given time. The reader's time does not count.
   */
  public Stream<CypherResult.Row> stream(Cypher query, Duration timeout) {
    return statements.stream(query, store.current(), requireNonNull(timeout, "timeout"));
  }

  /** Keeps the newest committed state for several queries. O(1). */
  public Snapshot snapshot() {
    return statements.snapshot(store.current());
  }

  /** Commits one update, as {@link #applyAll} does. */
  public UpdateResult apply(Update update) {
    return apply((Mutation) update);
  }

  /** Commits one edit or other mutation, as {@link #applyAll} does. */
  public UpdateResult apply(Mutation mutation) {
    return commit(List.of(MutationChanges.of(mutation)));
  }

  /**
   * Commits updates in order, all or none. In a durable database they survive a crash once this
   * returns.
   *
   * @throws UpdateRefusedException if one does not fit the graph
   * @throws StorageException if they cannot be logged, or the database refuses writes. If the disk
   *     would not even take them out of the log again, the message says so
   * @throws IllegalStateException if the database is read-only
   */
  public UpdateResult applyAll(List<? extends Mutation> updates) {
    return commit(MutationChanges.of(updates));
  }

  /**
   * Runs reads and writes as one serialisable transaction. It commits when the body returns, and is
   * then as durable as {@link #applyAll}. What the body throws reaches the caller unchanged, and
   * nothing of the transaction remains.
   *
   * <p>The body runs once, on the calling thread. Other writers wait for it, so it should be short,
   * and must not wait for a thread that writes, compacts or closes: such a call that has waited 30
   * seconds for one body gives up with a {@link KithException}. Readers never wait.
   *
   * @throws StorageException as {@link #applyAll} does
   * @throws IllegalStateException if the database is read-only, or if the body writes to the
   *     database itself, compacts it, checkpoints it or closes it
   */
  public <T extends @Nullable Object> T transact(Function<? super Transaction, T> body) {
    return BodyScope.run(queries, writer, requireNonNull(body, "body"));
  }

  /** {@link #begin(Duration)} with a limit of 30 seconds. */
  public OpenTransaction begin() {
    return begin(OpenScopes.DEFAULT_LIMIT);
  }

  /**
   * Begins a transaction that the caller must commit or close. It is rolled back once it has been
   * open for a given time, not counting its wait for the turn to write.
   */
  public OpenTransaction begin(Duration limit) {
    return new OpenTransaction(queries, transactions.begin(limit));
  }

  /**
   * The number of the commit that the calling thread's last write has made, by any method. It is
   * empty if that write failed, or needed no commit.
   */
  public OptionalLong lastCommit() {
    writer.requireOpen();
    return writer.lastCommit();
  }

  /** {@link #subscribe(CommitListener, long)} with a queue of a sixteenth of the largest heap. */
  public Subscription subscribe(CommitListener listener) {
    return subscribe(listener, Runtime.getRuntime().maxMemory() / Feed.HEAP_SHARE);
  }

  /**
   * Tells a listener of every later commit, until the subscription or the database is closed. No
   * commit waits for it. One that does not fit into its queue is {@linkplain CommitListener#missed
   * missed}.
   *
   * @param maxQueuedBytes about the most heap that the commits in its queue may take
   */
  public Subscription subscribe(CommitListener listener, long maxQueuedBytes) {
    return feed.subscribe(listener, maxQueuedBytes);
  }

  /**
   * Opens the batches or the update streams of a data set, to apply them a day at a time. The path
   * names a folder or an archive with the data set, or with only its updates, or a single stream. A
   * data set without any, or a database, gives a replay without days.
   *
   * @throws DataException if the path names none of these
   */
  public Replay replay(Path data) {
    writer.requireWritable();
    return transfers.replay(this, data);
  }

  /**
   * Rebuilds the graph in its smallest form now, which otherwise happens in the background when it
   * is due. Commits go on meanwhile, as far as the heap has room for them.
   *
   * @throws KithException if the heap has no room for a second copy of the live graph, or after
   *     waiting 30 seconds for one transaction's body; nothing has changed then
   */
  public void compact() {
    writer.compact();
  }

  /**
   * Writes a checkpoint and drops the log up to it now, which otherwise happens in the background
   * when it is due. Commits go on meanwhile.
   *
   * @throws StorageException if it cannot be written; no commit is lost
   * @throws IllegalStateException unless the database is durable and open for writing
   */
  public void checkpoint() {
    writer.checkpoint();
  }

  /**
   * Writes the newest committed state as a new database, for {@link #open}, whole or not at all.
   * Commits go on meanwhile, and do not reach the copy.
   *
   * @throws StorageException if the folder is not new or empty, or cannot be written
   */
  public void save(Path database) {
    transfers.save(database);
  }

  /**
   * Writes the newest committed state as CSV files, whole or not at all. Commits go on meanwhile.
   * SNB's graph gets the composite-merged-fk layout, with a folder {@code additions} for what its
   * schema does not declare. Any other gets {@link GraphFormat#NEO4J_CSV}.
   *
   * @throws StorageException if the folder is not new or empty, or cannot be written
   */
  public void export(Path folder) {
    transfers.exportInOwnLayout(folder, false);
  }

  /**
   * Writes what {@link #export(Path)} does as Parquet files.
   *
   * @throws StorageException as that does, or if an optional dependency is missing, which it names
   */
  public void exportParquet(Path folder) {
    transfers.exportInOwnLayout(folder, true);
  }

  /**
   * Writes the newest committed state of any graph, whole or not at all. Commits go on meanwhile.
   *
   * @throws StorageException as {@link #exportParquet} does
   * @throws KithException if the format cannot hold some value, which it names
   */
  public void export(Path folder, GraphFormat format) {
    transfers.export(folder, requireNonNull(format, "format"));
  }

  /** The rows and the memory of each table. O(1). */
  public List<TableStatistics> statistics() {
    return Sizes.of(store.current(), TableStatistics::new);
  }

  /** Counts and sizes for monitoring. It takes no lock, and is O(1). */
  public Metrics metrics() {
    return new Metrics(counters, durable, compactor.isRunning(), Sizes.total(store.current()));
  }

  /**
   * Waits for the commits and checkpoints in progress, abandons a compaction and any streams, rolls
   * back the open transactions, releases the files and the graph, and ends the database's own
   * threads. Queries in progress finish. Closing again does nothing.
   *
   * @throws StorageException if the log cannot be marked as closed; the database is closed anyway
   * @throws KithException after waiting 30 seconds for one transaction's body, which may itself be
   *     waiting for this call; the database then stays open
   */
  @Override
  public void close() {
    writer.requireNoTransaction();
    feed.awaitListeners();
    if (transactions.shut()) {
      try (pool) {
        statements.stopStreams();
        writer.close();
      }
    }
  }

  UpdateResult commit(List<? extends Change> changes) {
    return writer.commit(changes);
  }

  <T> T write(Function<PendingCommit, T> body) {
    return writer.transact(body);
  }

  Replay replay(DataSet data, LoadReport report) {
    return transfers.replay(this, data, report);
  }
}
