package io.kithdb.cypher.logical;

import io.kithdb.column.RowDirectory;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.scalar.Frame;
import io.kithdb.engine.scalar.Guard;
import io.kithdb.engine.scalar.Scalar;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.graph.CypherException;
import io.kithdb.schema.NodeTable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates expressions while a statement is planned, and gives up on any that is costly or fails.
 */
final class Sampler implements Guard {
  private static final int SAMPLE = 256;

  /** The sample of a rare condition grows to this share of a table, and to at most so many rows. */
  private static final int TABLE_SHARE = 64;

  private static final int MAX_SAMPLE = 2048;
  private static final int ENOUGH_KEPT = 16;

  /** Steps of this share of a table never fall in with a period of its rows. */
  private static final double GOLDEN_STEP = 0.6180339887498949;

  private static final long MAX_BYTES = 1 << 20;

  private final StoredGraph graph;
  private final Frame frame;

  /** A sampler for some expressions that it {@link #canEvaluate}. */
  Sampler(StoredGraph graph, Bindings bindings, List<Expr> exprs) {
    BitSet slots = Slots.readBy(exprs);
    for (Expr expr : exprs) {
      Exprs.contains(
          expr,
          part -> {
            slots.set(part instanceof Expr.Quantified each ? each.slot() : 0);
            return false;
          });
    }
    this.graph = graph;
    this.frame = new Frame(slots.length(), bindings, this, null);
  }

  /** Whether an expression takes little time, and needs neither a plan nor a random number. */
  static boolean canEvaluate(Expr expr) {
    return Exprs.isDeterministic(expr)
        && !Exprs.contains(
            expr,
            part ->
                part instanceof Expr.Subquery || (CostModel.isLoop(part) && !isOverLiteral(part)));
  }

  /** Whether a loop runs over a list that is written out, and has no other loop in it. */
  private static boolean isOverLiteral(Expr loop) {
    return loop instanceof Expr.Quantified each
        && each.list() instanceof Expr.ListOf
        && !Exprs.contains(each.where(), CostModel::isLoop);
  }

  static Scalar compile(Expr expr, GraphModel model) {
    return new ScalarCompiler(model.isInteractive(), any -> null).compile(expr);
  }

  /** The value, or null if it cannot be computed. */
  @Nullable Object valueOf(Scalar scalar) {
    try {
      return scalar.evaluate(frame);
    } catch (CypherException | TooLarge e) {
      return null;
    }
  }

  /** The share of a sample of some nodes that a condition keeps, or a guess if that is no worse. */
  double share(Expr condition, int slot, NodeKinds kinds, double guess) {
    NodeTable table = kinds.tables().get(0);
    RowDirectory rows = graph.version().table(table).rows();
    Scalar scalar = compile(condition, graph.model());
    int tried = 0;
    int kept = 0;
    int size = rows.rows();
    int most = Math.min(size, Math.max(SAMPLE, Math.min(MAX_SAMPLE, size / TABLE_SHARE)));
    for (int i = 0; i < most && (i < SAMPLE || kept < ENOUGH_KEPT); i++) {
      int row = most == size ? i : (int) (i * GOLDEN_STEP % 1 * size);
      if (!rows.deleted().contains(row) && kinds.admits(graph.version(), table, row)) {
        frame.slots()[slot] = new StoredNode(graph, table, row);
        kept += Boolean.TRUE.equals(valueOf(scalar)) ? 1 : 0;
        tried++;
      }
    }
    return kept > 0 ? kept / (double) tried : Math.min(guess, 1.0 / (1 + 2 * tried));
  }

  @Override
  public void tick() {
    graph.views().workers().checkCancelled();
  }

  @Override
  public void reserve(long bytes) {
    if (bytes > MAX_BYTES) {
      throw new TooLarge();
    }
  }

  @Override
  public void retain(long bytes) {
    reserve(bytes);
  }

  private static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super(null, null, false, false);
    }
  }
}
