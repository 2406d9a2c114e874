package io.kithdb.server.bolt;

import static java.util.Objects.requireNonNull;

import io.kithdb.OpenTransaction;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.check.Statement;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.Query;
import io.kithdb.graph.TransactionConflictException;
import io.kithdb.snb.view.GraphView;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a client is in the middle of: a transaction from BEGIN, or one RUN that commits by itself,
 * with the results that it has not yet taken.
 */
final class ClientTransaction {
  private static final int MAX_OPEN_RESULTS = 1000;

  private final ServedDatabase database;
  private final Wire wire;
  private final RetryTickets.Holder holder;
  private final boolean mayWrite;
  private final boolean notifies;
  private final Duration timeout;
  private final @Nullable OpenTransaction explicit;
  private final Map<Long, ResultCursor> results = new HashMap<>();
  private final long startNanos = System.nanoTime();
  private long runs;
  private ServedDatabase.@Nullable KeptText firstText;

  /** What has made it the writer, until it writes. */
  private RetryTickets.@Nullable RetryTicket ticket;

  private volatile boolean isWriter;

  /**
   * How long it may be silent as the writer until it writes. It is 0 unless it is the writer out of
   * caution.
   */
  private volatile long patienceNanos;

  private volatile @Nullable BoltFailure stall;

  /** Begins with the options of a BEGIN or a RUN. */
  ClientTransaction(
      ServedDatabase database,
      Wire wire,
      BoltRequest request,
      boolean notifies,
      RetryTickets.Holder holder) {
    ServedDatabase.requireOwn(request);
    this.database = database;
    this.wire = wire;
    this.holder = holder;
    this.mayWrite = !request.option("mode", String.class, "w").equals("r");
    this.notifies = notifies(request, notifies);
    this.timeout = database.timeoutOf(request);
    this.explicit = request.type == RequestType.BEGIN ? database.kith.begin(timeout) : null;
  }

  /** Whether the options of a request ask for notifications. */
  static boolean notifies(BoltRequest request, boolean otherwise) {
    String least = request.option("notifications_minimum_severity", String.class, "");
    return (least.isEmpty() ? otherwise : !least.equals("OFF"))
        && !request
            .option("notifications_disabled_categories", List.class, List.of())
            .contains("UNRECOGNIZED");
  }

  boolean isExplicit() {
    return explicit != null;
  }

  /** Whether nothing is left of a RUN that commits by itself. */
  boolean isOver() {
    return explicit == null && results.isEmpty();
  }

  void run(BoltRequest request) {
    requireAlive();
    if (results.size() == MAX_OPEN_RESULTS) {
      throw BoltCode.INVALID.failure(
          "a transaction may have at most " + MAX_OPEN_RESULTS + " results open");
    }
    ServedDatabase.KeptText text = database.prepare(request.text(0));
    ResultCursor cursor = new ResultCursor(runs++, wire, database.memory, this::admit);
    results.put(cursor.number, cursor);
    // A wait for the turn to write is no part of how slow the client is.
    long ageNanos = System.nanoTime() - startNanos;
    CypherResult result;
    try {
      result = execute(text, text.cypher.with(request.map(1)).forEach(cursor));
    } catch (ResultCursor.Unwanted e) {
      result = null;
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (e instanceof TransactionConflictException) {
        requireNonNull(firstText).tickets.noteConflict(holder, ageNanos);
      }
      BoltFailure stalled = stall;
      BoltFailure failure =
          stalled != null
              ? stalled
              : e instanceof CypherException refusal && !cursor.hasBegun()
                  ? BoltFailure.ofText(refusal)
                  : BoltFailure.of(e);
      if (cursor.isBetweenRequests()) {
        throw new DeferredFailure(failure);
      }
      throw failure;
    }
    if (cursor.finish(result, notifies)) {
      results.remove(cursor.number);
    }
  }

  /** Answers a PULL or a DISCARD. */
  void serve(BoltRequest request) {
    requireAlive();
    long named = request.option("qid", Long.class, ResultCursor.LATEST);
    ResultCursor cursor = results.get(named == ResultCursor.LATEST ? runs - 1 : named);
    if (cursor == null) {
      throw BoltCode.INVALID.failure(request.type + " names no result that is open");
    }
    if (cursor.serve(request)) {
      results.remove(cursor.number);
    }
  }

  OptionalLong commit() {
    try {
      return requireNonNull(explicit).commit();
    } catch (IllegalStateException e) {
      requireAlive();
      throw e;
    }
  }

  /** A failure as the client is told it: a time limit that it has set itself has its own code. */
  BoltFailure attribute(BoltFailure failure) {
    return failure.code == BoltCode.TIMED_OUT
            && stall == null
            && !timeout.equals(database.settings.timeout())
        ? BoltCode.CLIENT_TIMED_OUT.failure(String.valueOf(failure.getMessage()))
        : failure;
  }

  /** Rolls back what is not committed, and lets go of the results. */
  void close() {
    results.values().forEach(ResultCursor::release);
    results.clear();
    if (ticket != null) {
      requireNonNull(firstText).tickets.passOn(ticket);
      ticket = null;
    }
    if (explicit != null) {
      explicit.rollback();
    }
  }

  /** Rolls it back if it has held up other writers for too long. Any thread may call this. */
  void noteSilence(long nanos) {
    if (!isWriter || stall != null) {
      return;
    }
    long patience = patienceNanos;
    Duration limit = patience > 0 ? Duration.ofNanos(patience) : database.settings.stallTimeout();
    if (nanos > limit.toNanos()) {
      String silence = " its client was then silent for " + limit.toMillis() + " ms";
      stall =
          patience > 0
              ? BoltCode.CONFLICT.failure(
                  "the transaction was rolled back, since it was made the writer to spare it a conflict and"
                      + silence
                      + "; retry it")
              : BoltCode.TIMED_OUT.failure(
                  "the transaction was rolled back, since it had written and"
                      + silence
                      + "; there is one writer at a time, so if the client was waiting for a write in another session, that was waiting for this transaction");
      requireNonNull(explicit).rollback();
    }
  }

  private CypherResult execute(ServedDatabase.KeptText text, Query<CypherResult> query) {
    SharedMemory.Claim memory = database.memory.claim();
    Query<CypherResult> asClient = graph -> query.run(database.forClient(graph, memory));
    try {
      if (explicit == null) {
        return database.kith.execute(asClient, timeout);
      }
      if (firstText == null) {
        firstText = text;
        ticket = mayWrite ? text.tickets.take(holder) : null;
        if (ticket != null) {
          patienceNanos = ticket.patienceNanos(database.settings.stallTimeout().toNanos());
          isWriter = true;

          // Unlike lockForWriting, a statement waits for its turn only within its time limit.
          explicit.execute(
              graph -> requireNonNull(((GraphView) graph).writes()).current(), timeout);
        }
      }
      return explicit.execute(asClient, timeout);
    } finally {
      memory.release();
    }
  }

  private void admit(Statement statement) {
    boolean writes = ResultCursor.writes(statement);
    if (writes && !database.settings.writes()) {
      throw BoltCode.READ_ONLY.failure(
          "this statement writes, and the server only reads; start it with --write, or with writes(true)");
    } else if (writes && !mayWrite) {
      throw BoltCode.ACCESS_MODE.failure(
          "this statement writes, and its transaction was begun for reading");
    }
    isWriter = explicit != null && (isWriter || writes);
    patienceNanos = writes ? 0 : patienceNanos;
    if (writes && ticket != null) {
      requireNonNull(firstText).tickets.noteWrite(ticket);
      ticket = null;
    }
    if (writes || isWriter) {
      requireNonNull(results.get(runs - 1)).keepRows();
    }
  }

  private void requireAlive() {
    BoltFailure failure = stall;
    if (failure != null) {
      throw failure;
    }
  }

  /**
   * A query has failed when no request was waiting for an answer, so the next one gets the failure.
   */
  static final class DeferredFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final BoltFailure failure;

    DeferredFailure(BoltFailure failure) {
      super(null, null, false, false);
      this.failure = failure;
    }
  }
}
