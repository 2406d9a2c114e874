package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of {@code time.year = 2012} and its like, whose operands are the time and the year. It
 * compares datetimes with the ends of a period, and does not take them apart.
 */
final class YearComparison implements Kernel {
  private final Comparison comparison;
  private final Kernel field;

  YearComparison(Expr.Compare compare) {
    this.comparison = compare.comparison();
    this.field = new PropertyReads(((Expr.Property) compare.left()).key(), NodeKinds.ANY);
  }

  static boolean fits(Expr.Compare compare) {
    return compare.comparison() != Comparison.NOT_EQUAL
        && compare.left() instanceof Expr.Property property
        && property.key().equals("year")
        && (compare.right() instanceof Expr.Literal || compare.right() instanceof Expr.Parameter);
  }

  @Override
  public @Nullable Vector apply(Vector[] operands, int count, Worker worker) {
    long[] millis = Kernel.longs(operands[0], LongVector.Meaning.DATETIME);
    if (millis == null || !(operands[1].get(0) instanceof Long year)) {
      Vector years = field.apply(new Vector[] {operands[0]}, count, worker);
      return years == null
          ? null
          : Comparisons.of(comparison).apply(new Vector[] {years, operands[1]}, years.size, worker);
    }
    long first = DateUnit.YEAR.first(comparison, year);
    long last = DateUnit.YEAR.end(comparison, year) - 1;
    long[] truths = worker.pool().longs(count);
    for (int i = 0; i < count; i++) {
      long time = millis[i];
      truths[i] = Comparisons.orNull(~((time - first) | (last - time)) >>> 63, time & -time);
    }
    return Truths.vector(truths, count);
  }
}
