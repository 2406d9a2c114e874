package io.kithdb.cypher.write;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.WriteClause;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.syntax.WriteTree;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.CollectorState;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.RowBuffer;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.store.write.WriteAccess;
import io.kithdb.value.MapValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * CALL { } IN TRANSACTIONS. Its rows come from a snapshot while it commits, so they need not fit in
 * memory, and other writers get their turn between its transactions.
 */
final class TransactionsStep implements WriteStep {
  private final @Nullable ReadStep source;
  private final WriteStep call;
  private final WriteClause.Batching batching;
  private final ScalarCompiler scalars;

  private final int[] inputs;

  /** The variables that the call gives; the status is not among them. */
  private final StepSlots slots;

  /**
   * Describes the step.
   *
   * @param source the clauses just before it, if any
   * @param bound the variables of the rows that the call runs for
   */
  TransactionsStep(
      @Nullable ReadStep source,
      WriteClause.WritingCall called,
      StepPlanner planner,
      BitSet bound,
      BitSet wanted) {

    this.source = source;
    this.call = planner.call(called.call(), new BitSet(), bound, wanted);
    this.batching = requireNonNull(called.batching());
    this.scalars = planner.scalars();

    this.inputs = bound.stream().toArray();
    this.slots = new StepSlots(bound, Slots.of(CallStep.resultsOf(called.call())), wanted);
  }

  /** The variables of the rows that it gives. */
  int[] outputs() {
    return batching.status() < 0
        ? slots.all()
        : IntStream.concat(IntStream.of(slots.all()), IntStream.of(batching.status())).toArray();
  }

  @Override
  public Chunk run(Chunk rows, Chunk seed, WriteRun run) {
    long size =
        scalars.compile(batching.rows().expr()).evaluate(run.frame()) instanceof Long given
            ? given
            : 0;
    if (size < 1) {
      throw batching.rows().at().error("the rows of a transaction must be an integer from 1 up");
    }
    BatchRun batches = new BatchRun(run, size);
    try {
      if (source != null) {
        source.stream(rows, run, batches);
      } else {
        CollectorState.inChunks(rows, batches);
      }
      return batches.finish();
    } catch (KithException e) {
      throw batches.withCommitted(e);
    }
  }

  @Override
  public void describe(PlanListing plan, int depth) {
    if (source != null) {
      source.describe(plan, depth);
    }
    plan.add(
        this,
        depth,
        "InTransactions",
        "OF " + plan.print(batching.rows().expr()) + " ROWS ON ERROR " + batching.onError());
    call.describe(plan, depth + 1);
  }

  /** Takes the rows of one run, and commits whenever it has enough. */
  private final class BatchRun implements ChunkSink {
    private final WriteRun run;
    private final long size;
    private final RowBuffer waiting;
    private final MemoryBudget.Lease kept;

    /** The rows that each transaction has given, with its status. */
    private final List<Chunk> done = new ArrayList<>();

    /** The rows whose transactions have committed. */
    private long committed;

    private boolean isBroken;

    BatchRun(WriteRun run, long size) {
      this.run = run;
      this.size = size;
      this.waiting = new RowBuffer(inputs.length, run.budget().lease());
      this.kept = run.budget().lease();
    }

    @Override
    public boolean accept(Chunk chunk) {
      for (int from = 0; from < chunk.size; ) {
        int count = (int) Math.min(chunk.size - from, size - waiting.size());
        waiting.add(StepSlots.columns(chunk.slice(from, from + count), inputs), count);
        from += count;
        if (waiting.size() == size) {
          flush();
        }
      }
      return true;
    }

    /**
     * Commits the last rows, and gives all results as the newest state of the database has them.
     */
    Chunk finish() {
      if (waiting.size() > 0) {
        flush();
      }
      run.takeSnapshot();
      kept.release();
      int[] all = outputs();
      RowBuffer rows = new RowBuffer(all.length, kept);
      done.forEach(part -> rows.add(StepSlots.columns(run.adopt(part, all), all), part.size));
      return Chunk.of(all, rows.columns(), rows.size());
    }

    private void flush() {
      Chunk batch = Chunk.of(inputs, waiting.columns(), waiting.size());
      waiting.clear();
      if (isBroken) {
        keep(unanswered(batch), false, null, null);
        return;
      }
      try {
        Chunk[] results = new Chunk[1];
        long commit =
            run.transact(
                own ->
                    results[0] =
                        own.finish(
                            own.all(List.of(call), own.adopt(batch, inputs), Chunk.UNIT),
                            slots.all()));
        committed += batch.size;
        keep(results[0], true, commit == WriteAccess.NO_COMMIT ? null : "commit-" + commit, null);
      } catch (CypherException | UpdateRefusedException e) {
        if (batching.onError() == WriteTree.OnError.FAIL) {
          throw e;
        }
        isBroken = batching.onError() == WriteTree.OnError.BREAK;
        keep(unanswered(batch), true, null, String.valueOf(e.getMessage()));
      }
    }

    /** A failure, with how far the statement has come if that shows where to go on. */
    KithException withCommitted(KithException failure) {
      if (committed > 0 && batching.onError() == WriteTree.OnError.FAIL) {
        failure.addSuppressed(
            new KithException(
                (committed == 1 ? "the first row stays" : "the first " + committed + " rows stay")
                    + " committed",
                null));
      }
      return failure;
    }

    /** Some rows, with null for each of the call's columns. */
    private Chunk unanswered(Chunk rows) {
      Vector[] nulls = new Vector[slots.made().length];
      Arrays.fill(nulls, Vectors.repeat(null, rows.size));
      return rows.with(slots.made(), nulls);
    }

    private void keep(Chunk rows, boolean started, @Nullable String id, @Nullable String error) {
      Vector[] columns = StepSlots.columns(rows, slots.all());
      kept.take(Stream.of(columns).mapToLong(Vector::bytes).sum());
      Chunk part = Chunk.of(slots.all(), columns, rows.size);
      if (batching.status() >= 0) {
        Map<String, @Nullable Object> status = new LinkedHashMap<>();
        status.put("started", started);
        status.put("committed", started && error == null);
        status.put("transactionId", id);
        status.put("errorMessage", error);
        part = part.withShared(batching.status(), Vectors.repeat(new MapValue(status), 1));
      }
      if (part.size > 0) {
        done.add(part);
      }
    }
  }
}
