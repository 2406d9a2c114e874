package io.kithdb.snb.batch;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.Bits;
import io.kithdb.engine.Mergeable;
import io.kithdb.engine.Tally;
import io.kithdb.engine.Work;
import io.kithdb.exec.MorselQueue;
import io.kithdb.graph.Scannable;
import io.kithdb.graph.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Rows that the query's threads take through the same steps, a batch at a time. Morsels go to
 * threads in no fixed way, so only results that do not depend on order are offered. An input of one
 * morsel stays on the calling thread.
 *
 * <p>Steps may read anything that the query has built, but change only their batch and what they
 * borrow from its {@link Batch#work}, which is taken back after each batch.
 */
public final class Morsels {
  /** The rows of a table in one batch: its columns then stay in the first-level cache. */
  public static final int SCAN_BATCH = 2048;

  /** The rows of a table that a scan with a condition looks at for one batch. */
  private static final int SELECTIVE_BATCH = 4 * SCAN_BATCH;

  /** The rows of a table in one morsel: some tens of microseconds of work. */
  private static final int SCAN_MORSEL = 8 * SCAN_BATCH;

  private final Work work;
  private final @Nullable Scannable scanned;
  private final @Nullable Batch listed;
  private final RunReader reader;
  private final int batchSize;
  private final int size;
  private final int morselSize;

  Morsels(Work work, Batch rows, int morselSize) {
    this.work = work;
    this.scanned = null;
    this.listed = rows;
    this.reader = Tuples::appendRun;
    this.batchSize = morselSize;
    this.size = rows.size;
    this.morselSize = morselSize;
  }

  private Morsels(Work work, Scannable rows, RunReader reader, int batchSize) {
    this.work = work;
    this.scanned = rows;
    this.listed = null;
    this.reader = reader;
    this.batchSize = batchSize;
    this.size = rows.positions();
    this.morselSize = SCAN_MORSEL;
  }

  /** The live rows of a table or a window. */
  public static Morsels scan(Work work, Scannable rows) {
    return new Morsels(work, rows, Tuples::appendRun, SCAN_BATCH);
  }

  /**
   * The live rows of a table or a window whose property, which must never be negative, is one of
   * some codes. The others cost far less than a filter would spend on them.
   */
  public static Morsels scanWhere(Work work, Scannable rows, IntProperty property, Codes codes) {
    return new Morsels(
        work,
        rows,
        (out, from, to) -> ColumnReads.select(out, property, codes, from, to),
        SELECTIVE_BATCH);
  }

  /** For each row that the steps lead to, the sum of its values, or its count without values. */
  public Tally tally(Table table, Steps steps) {
    return fold(work.tally(table), (own, batch) -> steps.apply(batch).addTo(own));
  }

  /** The set of the rows that the steps lead to. */
  public Bits toSet(Table table, Steps steps) {
    return fold(work.set(table), (own, batch) -> steps.apply(batch).addTo(own));
  }

  /** All tuples that the steps lead to. Those of one morsel stay together and in order. */
  public Batch collect(Steps steps) {
    return into(Batches.empty(work), steps);
  }

  /** The best tuples that the steps lead to, with their values as scores. */
  public Ranking rank(Order order, Steps steps) {
    return into(new Ranking(work, order), steps);
  }

  /** Adds to a sink all that the steps lead to. */
  public <S extends BatchSink<S>> S into(S sink, Steps steps) {
    return fold(sink, (own, batch) -> own.accept(steps.apply(batch)));
  }

  /** Hands each batch to an action, with the sink of the thread that it is on. */
  public <S extends Mergeable<S>> S fold(S sink, BiConsumer<S, Batch> action) {
    int morsels = (int) ((size + (morselSize - 1L)) / morselSize);
    MorselRun<S> job = new MorselRun<>(sink, action, morsels);
    work.forEach(Math.min(morsels, work.parallelism()), job);
    for (S partial : job.sinks) {
      if (partial != null && partial != sink) {
        sink.merge(partial);
      }
    }
    return sink;
  }

  /** What happens to each batch. */
  @FunctionalInterface
  public interface Steps {
    /** Returns the batch itself, changed, or another one of the same thread. */
    Batch apply(Batch batch);
  }

  /** Appends to a batch what a scan makes of some consecutive rows. */
  @FunctionalInterface
  private interface RunReader {
    void append(Tuples out, int from, int to);
  }

  private final class MorselRun<S extends Mergeable<S>> implements Work.Task {
    private final MorselQueue queue;
    private final S result;
    private final BiConsumer<S, Batch> action;
    private final List<@Nullable S> sinks;

    MorselRun(S result, BiConsumer<S, Batch> action, int morsels) {
      this.queue = new MorselQueue(0, morsels, work.parallelism());
      this.result = result;
      this.action = action;
      this.sinks = new ArrayList<>(Collections.nCopies(work.parallelism(), null));
    }

    @Override
    public void run(Work own, int worker, int task) {
      try {
        for (int morsel = queue.take(worker); morsel >= 0; morsel = queue.take(worker)) {
          process(own, worker, morsel);
        }
      } catch (RuntimeException | Error e) {
        queue.dropFrom(0);
        throw e;
      }
    }

    private void process(Work own, int worker, int morsel) {
      S sink = sinks.get(worker);
      if (sink == null) {
        sink = worker == 0 ? result : result.emptyFor(own);
        sinks.set(worker, sink);
      }
      int start = morsel * morselSize;
      int length = Math.min(morselSize, size - start);
      for (int done = 0; done < length; done += batchSize) {
        Work.Scope scope = own.scope();
        int from = start + done;
        action.accept(sink, read(own, from, from + Math.min(batchSize, length - done)));
        scope.close();
      }
    }

    private Batch read(Work own, int from, int to) {
      Batch batch = Batches.empty(own);
      if (scanned != null) {
        scanned.forEachRun(from, to, (first, end) -> reader.append(batch, first, end));
        own.spend(to - from);
      } else {
        batch.append(requireNonNull(listed), from, to);
      }
      return batch;
    }
  }
}
