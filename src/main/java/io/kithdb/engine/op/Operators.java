package io.kithdb.engine.op;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.Unwinding;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.GroupTable;
import io.kithdb.engine.vector.HashGroupTable;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.CypherException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simple steps. */
public final class Operators {
  private Operators() {}

  /** Keeps the rows for which a condition is true. */
  public static Operator filter(VectorPredicate condition) {
    return (in, worker, next) -> ChunkSplitter.filter(condition, in, worker, next::accept);
  }

  /** Binds a slot to each of some formulas. */
  public static Operator project(int[] slots, List<VectorExpr> formulas) {
    List<VectorExpr> compact = formulas.stream().map(VectorExpr::compactly).toList();
    return (in, worker, next) ->
        ChunkSplitter.evaluate(
            compact, in, worker, (piece, values) -> next.accept(with(piece, slots, values)));
  }

  /** Later steps gain by knowing which values all rows share. */
  private static Chunk with(Chunk rows, int[] slots, Vector[] values) {
    Chunk out = rows.with(slots, values);
    for (int i = 0; i < slots.length; i++) {
      out = values[i].size < rows.size ? out.withShared(slots[i], values[i]) : out;
    }
    return out;
  }

  /** Gives a row for each item of a list. */
  public static Operator unwind(VectorExpr list, int slot) {
    return (in, worker, next) ->
        ChunkSplitter.evaluate(
            List.of(list),
            in,
            worker,
            (piece, lists) ->
                Unwinding.forEach(
                    lists[0],
                    worker,
                    (rows, items) ->
                        next.accept(piece.select(rows, items.size).with(slot, items))));
  }

  /** Keeps the first row with each combination of some variables. One thread must see all rows. */
  public static Operator firstOfEach(BitSet variables) {
    Object owner = new Object();
    List<VectorExpr> keys = variables.stream().mapToObj(VectorExpr::of).toList();
    return (in, worker, next) -> {
      GroupTable seen =
          worker.state(
              owner,
              GroupTable.class,
              () -> new HashGroupTable(keys.size(), worker.budget().lease(), worker));
      int before = seen.size();
      int[] firsts =
          seen.firstRows(seen.number(VectorExpr.evaluateAll(keys, in, worker), in.size), before);
      worker.spend(in.size);
      return firsts.length == 0 || next.accept(in.keep(firsts, firsts.length));
    };
  }

  /** Lets each row stand for a number of equal rows, and drops it if that is 0. */
  public static Operator weigh(VectorExpr count, TextPosition at) {
    return (in, worker, next) -> {
      worker.spend(in.size);
      return keepCounted(in, ((LongVector) count.evaluate(in, worker)).values, true, at, next);
    };
  }

  /**
   * Gives a sink the rows whose count is above 0, which it may also multiply into their weights.
   */
  public static boolean keepCounted(
      Chunk in, long[] counts, boolean weighs, TextPosition at, ChunkSink next) {
    int[] kept = new int[in.size];
    int size = 0;
    for (int i = 0; i < in.size; i++) {
      kept[size] = i;
      size += (int) (-counts[i] >>> 63);
    }
    Chunk out = weighs ? in.with(Chunk.WEIGHT, multiply(counts, in.weights(), in.size, at)) : in;
    return size == 0 || next.accept(out.keep(kept, size));
  }

  static LongVector multiply(long[] counts, long @Nullable [] weights, int size, TextPosition at) {
    long[] products = weights == null ? counts : new long[size];
    for (int i = 0; weights != null && i < size; i++) {
      products[i] = counts[i] * weights[i];
      if (Math.multiplyHigh(counts[i], weights[i]) != 0 || products[i] < 0) {
        throw tooMany(at);
      }
    }
    return new LongVector(LongVector.Meaning.INTEGER, products, size);
  }

  /** The sum of two counts. */
  static long add(long count, long more, TextPosition at) {
    if (count + more < 0) {
      throw tooMany(at);
    }
    return count + more;
  }

  private static CypherException tooMany(TextPosition at) {
    return at.error("the count of rows is too large for an integer");
  }
}
