package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.store.DynamicPart;
import io.kithdb.store.PropertyColumn;
import org.jspecify.annotations.Nullable;

/**
 * Whether a node has a mark, or a property that is not declared, by a bit for each row of its
 * table. The bits stay in the processor's cache where the values would not.
 *
 * @param expected the answer for a node that has the label or the property
 * @param otherwise the same test, for the chunks that the bits do not serve
 */
record PresenceTest(
    int slot, String name, boolean isLabel, boolean expected, VectorPredicate otherwise)
    implements VectorPredicate {
  /** This way of computing an expression if it is such a test, and otherwise the given formula. */
  static VectorExpr around(Expr expr, VectorExpr formula) {
    Expr test = expr instanceof Expr.Not not ? not.operand() : expr;
    boolean negated = expr instanceof Expr.Not;
    VectorPredicate plain = VectorPredicate.of(formula, TextPosition.NOWHERE);
    if (test instanceof Expr.HasLabel label
        && label.subject() instanceof Expr.Variable node
        && !label.label().isEmpty()) {
      return new PresenceTest(node.slot(), label.label(), true, !negated, plain);
    }
    return test instanceof Expr.IsNull missing
            && missing.operand() instanceof Expr.Property property
            && property.subject() instanceof Expr.Variable node
        ? new PresenceTest(node.slot(), property.key(), false, negated, plain)
        : formula;
  }

  @Override
  public long[] test(Chunk chunk, Worker worker) {
    if (!(chunk.compactColumn(slot) instanceof NodeVector nodes)) {
      return otherwise.test(chunk, worker);
    }
    long[] bits = bitsOf(nodes, worker);
    if (bits == null) {
      return otherwise.test(chunk, worker);
    }
    long flip = flipOf(nodes) & 1;
    long[] truths = new long[nodes.size];
    for (int i = 0; i < truths.length; i++) {
      truths[i] = bit(bits, nodes.rows[i]) ^ flip;
    }
    worker.spend(nodes.size);
    return truths;
  }

  @Override
  public Chunk filter(Chunk chunk, Worker worker) {
    if (!(chunk.compactColumn(slot) instanceof NodeVector nodes)) {
      return otherwise.filter(chunk, worker);
    }
    long[] bits = bitsOf(nodes, worker);
    if (bits == null) {
      return otherwise.filter(chunk, worker);
    }
    int[] kept = new int[nodes.size];
    worker.spend(nodes.size);
    return chunk.keep(
        kept,
        nodes.isRun()
            ? selectRun(bits, flipOf(nodes), nodes.rows[0], kept)
            : select(bits, flipOf(nodes), nodes.rows, kept));
  }

  private static int select(long[] bits, long flip, int[] rows, int[] kept) {
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      kept[count] = i;
      count += (int) (bit(bits, rows[i]) ^ (flip & 1));
    }
    return count;
  }

  private static int selectRun(long[] bits, long flip, int first, int[] kept) {
    int count = 0;
    for (int row = first, end = first + kept.length; row < end; row = (row | 63) + 1) {
      long word = (wordOf(bits, row) ^ flip) >>> row;
      word &= end - row < Long.SIZE ? (1L << (end - row)) - 1 : -1;
      for (int left = Long.bitCount(word); left > 0; left--, word &= word - 1) {
        kept[count++] = row - first + Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }

  private static long bit(long[] bits, int row) {
    return (wordOf(bits, row) >>> row) & 1;
  }

  private static long wordOf(long[] bits, int row) {
    return bits[Math.min(row >>> 6, bits.length - 1)];
  }

  /**
   * All ones if the test holds for the rows without a bit. A mark takes away the table's own label.
   */
  private long flipOf(NodeVector nodes) {
    return expected == (isLabel && nodes.table.label().equals(name)) ? -1 : 0;
  }

  private long @Nullable [] bitsOf(NodeVector nodes, Worker worker) {
    GraphModel model = nodes.graph.model();
    if (nodes.size < KernelCall.MIN_ROWS
        || (isLabel
            ? model.whole().marks(nodes.table).find(name) < 0
            : model.property(nodes.table, name) != null)
        || (!nodes.ascending && NodeVector.anyNull(nodes.rows, nodes.size))) {
      return null;
    }
    DynamicPart part = worker.version().dynamic();
    PropertyColumn column =
        isLabel ? part.marks(nodes.table, name) : part.property(nodes.table, name);
    return model
        .summaries()
        .presence(column.cells(), worker.version().rows(nodes.table).rows(), nodes.size);
  }
}
