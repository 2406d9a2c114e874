package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;

/**
 * {@code reduce}, for the lists of a chunk side by side while the totals are numbers or the like.
 *
 * @param listSlot where {@code singly} finds the list
 * @param singly the same for one row at a time, which starts afresh for the rows that are left
 */
record Reduction(
    Expr.Reduce source,
    VectorExpr list,
    VectorExpr initial,
    VectorExpr step,
    int listSlot,
    Rowwise singly)
    implements VectorExpr {
  @Override
  public Vector evaluate(Chunk chunk, Worker worker) {
    Vector lists = list.evaluate(chunk, worker);
    ListRounds rounds = new ListRounds(chunk, source.slot(), lists, source.at());
    Branches results = new Branches(chunk.size);
    long mark = worker.inFlight().mark();
    Vector totals =
        rounds.count() < ListRounds.MIN_ROWS
            ? null
            : initial.evaluate(chunk.keep(rounds.rows(), rounds.count()), worker);
    while (totals != null
        && Vectors.isFixedWidth(totals)
        && rounds.count() >= ListRounds.MIN_ROWS) {
      int[] going = new int[rounds.count()];
      int[] ended = new int[going.length];
      int kept = 0;
      for (int i = 0; i < going.length; i++) {
        going[kept] = i;
        ended[i - kept] = i;
        kept += rounds.hasNext(i) ? 1 : 0;
      }
      int done = going.length - kept;
      if (done > 0) {
        results.add(
            Selections.ints(rounds.rows(), ended, done, NONE), done, totals.keep(ended, done));
        totals = totals.keep(going, kept);
        rounds.keep(going, kept);
      }
      totals =
          kept == 0
              ? null
              : step.evaluate(rounds.next(worker).with(source.total(), totals), worker);
      worker.inFlight().releaseTo(mark);
    }
    worker.inFlight().releaseTo(mark);
    if (rounds.count() > 0) {
      Chunk rest = chunk.with(listSlot, lists).keep(rounds.rows(), rounds.count());
      results.add(rounds.rows(), rest.size, singly.evaluate(rest, worker));
    }
    return results.build(worker);
  }
}
