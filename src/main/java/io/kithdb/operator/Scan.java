package io.kithdb.operator;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Scannable;
import io.kithdb.graph.Table;
import io.kithdb.graph.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parallel scans. The input is cut into morsels, each worker folds those it claims into its own
 * accumulator, and the accumulators are merged at the end.
 *
 * <p>A step gets a range rather than a row, so the loop inside it is the query's own and compiles
 * as such. Morsels go to workers in no fixed way: for a result that does not depend on the number
 * of threads, folding and merging must not depend on order.
 */
public final class Scan {
  /** Rows in one morsel: some tens of microseconds of work. A smaller input stays on one thread. */
  private static final int MORSEL_ROWS = 1 << 14;

  private Scan() {}

  /** Folds the rows of a table or a window. The step gets runs of live rows. */
  public static <A> A rows(
      Graph graph, Scannable input, Supplier<A> create, Step<A> step, BiConsumer<A, A> merge) {
    // A table of few morsels is cut finer, since its work may all lie at one end.
    int positions = input.positions();
    int morselSize = positions <= MORSEL_ROWS ? MORSEL_ROWS : Math.min(MORSEL_ROWS, positions / 32);
    return range(
        graph,
        positions,
        morselSize,
        create,
        (accumulator, from, to) ->
            input.forEachRun(from, to, (first, end) -> step.fold(accumulator, first, end)),
        merge);
  }

  /**
   * Folds the indexes {@code [0, size)}, in morsels of {@code morselSize}.
   *
   * @throws IllegalArgumentException if the size is negative or the morsel size is not positive
   */
  public static <A> A range(
      Graph graph,
      int size,
      int morselSize,
      Supplier<A> create,
      Step<A> step,
      BiConsumer<A, A> merge) {
    Require.nonNegative(size, "size");
    Require.positive(morselSize, "morselSize");
    Workers workers = graph.workers();
    int morsels = (int) ((size + (morselSize - 1L)) / morselSize);
    List<@Nullable A> partials = new ArrayList<>(Collections.nCopies(workers.parallelism(), null));
    workers.forEach(
        morsels,
        (worker, morsel) -> {
          A partial = partials.get(worker);
          if (partial == null) {
            partial = requireNonNull(create.get(), "an accumulator");
            partials.set(worker, partial);
          }
          int from = morsel * morselSize;
          step.fold(partial, from, from + Math.min(morselSize, size - from));
        });
    A result = null;
    for (A partial : partials) {
      if (result == null) {
        result = partial;
      } else if (partial != null) {
        merge.accept(result, partial);
      }
    }
    return result != null ? result : create.get();
  }

  /** Folds some rows one at a time, for work that is heavy enough on each to be worth a call. */
  public static <A> A each(
      Graph graph,
      int[] rows,
      int morselSize,
      Supplier<A> create,
      ObjIntConsumer<A> step,
      BiConsumer<A, A> merge) {
    return range(
        graph,
        rows.length,
        morselSize,
        create,
        (accumulator, from, to) -> {
          for (int i = from; i < to; i++) {
            step.accept(accumulator, rows[i]);
          }
        },
        merge);
  }

  /** Counts the rows of a table or a window by key, for keys that are rows of another table. */
  public static Counts count(Graph graph, Scannable input, Table keys, Step<Counts> step) {
    return rows(graph, input, () -> new Counts(keys), step, Counts::addAll);
  }

  /**
   * Folds one range into an accumulator.
   *
   * @param <A> the accumulator
   */
  @FunctionalInterface
  public interface Step<A> {
    /** Folds {@code [from, to)}. */
    void fold(A accumulator, int from, int to);
  }
}
