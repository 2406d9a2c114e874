package io.kithdb.engine.kernel;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The quantifiers, such as {@code all} and {@code any}, for the lists of a chunk side by side.
 *
 * @param listSlot where {@code singly} finds the list
 * @param singly the same test for one row at a time, if there is one, for the last few rows
 */
record Quantification(
    Expr.Quantified source,
    VectorExpr list,
    VectorPredicate where,
    int listSlot,
    @Nullable Rowwise singly)
    implements VectorPredicate {
  @Override
  public long[] test(Chunk chunk, Worker worker) {
    long mark = worker.inFlight().mark();
    Vector lists = list.evaluateCompact(chunk, worker);
    ListRounds rounds = new ListRounds(chunk, source.slot(), lists, source.at());
    Quantifier quantifier = source.quantifier();
    // Each quantifier counts the items with one answer, and is decided by the first or the second.
    long counted = quantifier == Quantifier.ALL ? 0 : 1;
    int deciding = quantifier == Quantifier.SINGLE ? 2 : 1;
    long[] answers = Selections.filled(LongVector.NULL, chunk.size);
    int[] counts = new int[chunk.size];
    boolean[] unknown = new boolean[chunk.size];
    while (true) {
      int[] places = new int[rounds.count()];
      int kept = 0;
      for (int i = 0; i < places.length; i++) {
        int row = rounds.rows()[i];
        if (counts[row] == deciding) {
          answers[row] = quantifier == Quantifier.ANY ? 1 : 0;
        } else if (rounds.hasNext(i)) {
          places[kept++] = i;
        } else if (!unknown[row]) {
          answers[row] =
              quantifier == Quantifier.SINGLE ? counts[row] : quantifier == Quantifier.ANY ? 0 : 1;
        }
      }
      rounds.keep(places, kept);
      if (kept == 0 || (kept < ListRounds.MIN_ROWS && singly != null)) {
        break;
      }
      long round = worker.inFlight().mark();
      long[] truths = where.test(rounds.next(worker), worker);
      worker.inFlight().releaseTo(round);
      for (int i = 0; i < kept; i++) {
        counts[rounds.rows()[i]] += truths[i] == counted ? 1 : 0;
        unknown[rounds.rows()[i]] |= truths[i] == LongVector.NULL;
      }
    }
    for (int i = 0; singly != null && i < rounds.count(); i++) {
      int row = rounds.rows()[i];
      Object items = requireNonNull(lists.get(row & Kernel.mask(lists)));
      answers[row] =
          Truths.of((Boolean) singly.evaluate(chunk, row, worker, new int[] {listSlot}, items));
    }
    worker.inFlight().releaseTo(mark);
    return answers;
  }
}
