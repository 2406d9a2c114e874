package io.kithdb.server.bolt;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.plan.RowTaker;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.catalog.DatabaseFacts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The result of one RUN, which the client takes in parts with PULL and DISCARD.
 *
 * <p>The query runs on the connection's thread. When it has a row that the client has not asked
 * for, it waits right there for the next request, so memory does not grow with the result. The rows
 * are kept instead, already encoded, if the query runs as the writer, whom no client may hold up,
 * or if the client starts on another result first.
 */
final class ResultCursor implements RowTaker, Consumer<CypherResult.Row> {
  /** A slow query's rows are sent at least this often. */
  private static final long FLUSH_NANOS = 20_000_000;

  /** The number by which a client means the latest result. */
  static final long LATEST = -1;

  final long number;
  private final Wire wire;
  private final Packer kept;
  private final Consumer<Statement> admission;
  private final long startNanos = System.nanoTime();
  private final Map<String, Object> summary = new HashMap<>();
  private @Nullable Statement statement;
  private boolean keepsRows;
  private boolean hasAnsweredRun;
  private long firstMillis;
  private long flushedNanos = startNanos;

  /** The rows that the request in hand still wants, and whether only to drop them. */
  private long wanted;

  private boolean discards;

  /** Whether it has had them all. Its answer waits until it is known whether more follow. */
  private boolean isSatisfied;

  /** The admission may refuse the statement, or call {@link #keepRows}, before it runs. */
  ResultCursor(long number, Wire wire, SharedMemory memory, Consumer<Statement> admission) {
    this.number = number;
    this.wire = wire;
    this.kept = new Packer(memory.claimForResult());
    this.admission = admission;
  }

  /** Whether a statement changes data or the schema. */
  static boolean writes(Statement statement) {
    return statement.mode() != Mode.EXPLAIN
        && (statement.command() != null || statement.query().writes());
  }

  void keepRows() {
    keepsRows = true;
  }

  /** Whether the statement has passed all checks of its text. */
  boolean hasBegun() {
    return statement != null;
  }

  /** Whether every request so far has been answered. */
  boolean isBetweenRequests() {
    return hasAnsweredRun && wanted == 0 && !isSatisfied;
  }

  @Override
  public void begin(Statement checked) {
    statement = checked;
    admission.accept(checked);
  }

  @Override
  public void take(List<@Nullable Object[]> rows) {
    for (@Nullable Object[] row : rows) {
      if (wanted == 0 && !keepsRows) {
        awaitDemand();
      }
      if (keepsRows) {
        kept.message(Wire.RECORD, row);
        continue;
      }
      if (!discards) {
        wire.record(row);
      }
      wanted--;
      isSatisfied = wanted == 0;
    }
    long now = System.nanoTime();
    if (!keepsRows && now - flushedNanos > FLUSH_NANOS) {
      wire.flush();
      flushedNanos = now;
    }
  }

  @Override
  public void accept(CypherResult.Row row) {
    throw new IllegalStateException("a taker gets its rows in batches");
  }

  /**
   * Notes the end of the query, which has no result if it was stopped. Returns whether the client
   * has had all of it.
   */
  boolean finish(@Nullable CypherResult result, boolean notifies) {
    Statement run = requireNonNull(statement);
    summary.put("type", ResultSummary.typeOf(run));
    summary.put("db", DatabaseFacts.NAME);
    if (result != null) {
      ResultSummary.describe(result, run, notifies, summary);
    }
    if (!hasAnsweredRun) {
      answerRun();
    }
    return !isBetweenRequests() && serveKept();
  }

  /**
   * Answers a PULL or a DISCARD once the query has ended. Returns whether the client has had all.
   */
  boolean serve(BoltRequest request) {
    note(request);
    return serveKept();
  }

  void release() {
    kept.release();
  }

  private boolean serveKept() {
    for (; wanted > 0 && kept.size() > 0; wanted--) {
      if (discards) {
        kept.moveMessage(null);
      } else {
        wire.recordFrom(kept);
      }
    }
    wanted = 0;
    isSatisfied = false;
    if (kept.size() > 0) {
      wire.success(Map.of("has_more", true));
      return false;
    }
    release();
    summary.put("t_last", millis() - firstMillis);
    wire.success(summary);
    return true;
  }

  private void awaitDemand() {
    if (!hasAnsweredRun) {
      answerRun();
    } else {
      wire.success(Map.of("has_more", true));
      isSatisfied = false;
    }
    BoltRequest next = wire.peek();
    if (wire.inbox.isResetting()) {
      throw new Unwanted();
    }
    switch (next.type) {
      case PULL, DISCARD -> {
        long named = next.option("qid", Long.class, LATEST);
        keepsRows = named != LATEST && named != number;
        if (!keepsRows) {
          note(next);
          wire.take().close();
          if (discards
              && wanted == Long.MAX_VALUE
              && requireNonNull(statement).mode() == Mode.RUN) {
            throw new Unwanted();
          }
        }
      }
      case RUN, TELEMETRY -> keepsRows = true;
      default -> throw new Unwanted();
    }
  }

  private void note(BoltRequest request) {
    long count = request.option("n", Long.class, 0L);
    if (count < 1 && count != -1) {
      throw BoltCode.INVALID.failure("in " + request.type + ", n must be positive, or -1 for all");
    }
    wanted = count < 0 ? Long.MAX_VALUE : count;
    discards = request.type == RequestType.DISCARD;
  }

  private void answerRun() {
    firstMillis = millis();
    wire.success(
        Map.of(
            "fields", requireNonNull(statement).columns(), "t_first", firstMillis, "qid", number));
    hasAnsweredRun = true;
  }

  private long millis() {
    return (System.nanoTime() - startNanos) / 1_000_000;
  }

  /** Stops a query whose further rows the client does not want. */
  static final class Unwanted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unwanted() {
      super(null, null, false, false);
    }
  }
}
