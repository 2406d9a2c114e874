package io.kithdb.engine.kernel;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.vector.AnswerTable;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula that is computed once for each node, where one variable holds nodes of a small table
 * and all rows share the others. Each thread keeps an array by row, from when it has seen enough
 * rows to pay for one.
 */
final class NodeMemo implements ArrayPool.Lender {
  /** For a formula of a few loops over numbers, which gains only when nodes recur often. */
  static final int CHEAP = 1;

  /** For a formula that reads text or runs a subquery. */
  static final int COSTLY = 16;

  /** The most that one thread remembers for one formula, or a sixteenth of a smaller budget. */
  private static final long MAX_BYTES = 8 << 20;

  private final VectorExpr formula;
  private final int[] reads;
  private final int cost;

  /** The cost is the number of the array's entries that each row seen pays for. */
  NodeMemo(VectorExpr formula, BitSet reads, int cost) {
    this.formula = formula;
    this.reads = reads.stream().toArray();
    this.cost = cost;
  }

  /**
   * The cost of an expression that may be worth a memo, and 0 for any other. It must read the
   * properties of only one variable, and do more than compare one. A conjunction is left to its
   * parts, which narrow the rows.
   */
  static int costOf(Expr expr) {
    if (expr instanceof Expr.And
        || expr instanceof Expr.Not
        || expr instanceof Expr.ListOf
        || expr instanceof Expr.MapOf
        || expr instanceof Expr.MapProjection) {
      return 0;
    }
    List<Expr> steps = new ArrayList<>();
    addSteps(expr, steps);
    BitSet subjects = new BitSet();
    boolean costly = false;
    for (Expr step : steps) {
      if (step instanceof Expr.Property property
          && property.subject() instanceof Expr.Variable node) {
        subjects.set(node.slot());
      }
      costly |=
          step instanceof Expr.Binary binary && TextSearch.OPERATORS.contains(binary.operator());
    }
    subjects.and(Exprs.reads(expr));
    if (subjects.cardinality() != 1 || !VectorCompiler.mayRepeat(expr)) {
      return 0;
    }
    return costly ? COSTLY : steps.size() > 2 ? CHEAP : 0;
  }

  private static void addSteps(Expr expr, List<Expr> steps) {
    List<Expr> operands = Exprs.children(expr);
    if (!operands.isEmpty() && Exprs.contains(expr, Expr.Variable.class::isInstance)) {
      steps.add(expr);
      operands.forEach(operand -> addSteps(operand, steps));
    }
  }

  static long maxBytes(Worker worker) {
    return Math.min(MAX_BYTES, worker.budget().limit() / 16);
  }

  @Override
  public Vector evaluateCompact(Chunk chunk, Worker worker) {
    Vector remembered = chunk.size < KernelCall.MIN_ROWS ? null : lookUp(chunk, worker);
    Vector results = remembered != null ? remembered : formula.evaluateCompact(chunk, worker);
    if (remembered != null || !(formula instanceof ArrayPool.Lender)) {
      worker.pool().settle(null);
    }
    return results;
  }

  private @Nullable Vector lookUp(Chunk chunk, Worker worker) {
    Vector[] variables = new Vector[reads.length];
    for (int i = 0; i < reads.length; i++) {
      variables[i] = chunk.compactColumn(reads[i]);
    }
    int place = Invariants.onlyVarying(variables);
    // The rows of a scan do not recur.
    if (place == NONE || !(variables[place] instanceof NodeVector nodes) || nodes.ascending) {
      return null;
    }
    int limit = nodes.graph.view(nodes.table).rowLimit();
    if ((long) AnswerTable.KEY_BYTES * limit > maxBytes(worker)) {
      return null;
    }
    NodeAnswers memory =
        worker.state(this, NodeAnswers.class, () -> new NodeAnswers(worker.budget().lease()));
    if (memory.others.change(variables)
        || memory.table != nodes.table
        || memory.lease.bytes() > 2 * maxBytes(worker)) {
      memory.restart(nodes.table);
    }
    memory.rows += chunk.size;
    if (memory.rows * cost < limit) {
      return null;
    }
    memory.answers.reserve(limit + 1);
    worker.spend(chunk.size);
    return memory.answers.lookUp(
        keys(nodes, limit),
        chunk.size,
        (rows, count) -> formula.evaluate(chunk.keep(rows, count), worker));
  }

  /** The rows, with the table's limit for null. */
  private static int[] keys(NodeVector nodes, int limit) {
    if (!NodeVector.anyNull(nodes.rows, nodes.size)) {
      return nodes.rows;
    }
    int[] keys = new int[nodes.size];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = nodes.rows[i] < 0 ? limit : nodes.rows[i];
    }
    return keys;
  }

  private static final class NodeAnswers {
    final Invariants others = new Invariants();
    final MemoryBudget.Lease lease;
    AnswerTable answers;
    @Nullable NodeTable table;
    long rows;

    NodeAnswers(MemoryBudget.Lease lease) {
      this.lease = lease;
      this.answers = new AnswerTable(lease);
    }

    void restart(NodeTable next) {
      lease.release();
      answers = new AnswerTable(lease);
      table = next;
      rows = 0;
    }
  }
}
