package io.kithdb.cypher.check;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import java.util.List;

/**
 * A query: one branch, or several that UNION joins.
 *
 * @param distinct whether equal rows are given once; false for a single branch
 * @param results the slots of the columns: the branch's own if there is one, and otherwise new
 *     ones, which each branch fills by position
 */
public record Union(List<SingleQuery> branches, boolean distinct, List<Integer> results)
    implements Expr.Query {
  @Override
  public boolean isDeterministic() {
    return branches.stream()
        .flatMap(branch -> branch.clauses().stream())
        .allMatch(Union::isDeterministic);
  }

  private static boolean isDeterministic(Clause clause) {
    return clause instanceof Clause.Call call
        ? call.query().isDeterministic()
        : clause.expressions().stream().allMatch(Exprs::isDeterministic)
            && !(clause instanceof Clause.Yielded yielded
                && !yielded.procedure().isDeterministic());
  }

  @Override
  public List<Expr> expressions() {
    return branches.stream()
        .flatMap(branch -> branch.clauses().stream())
        .flatMap(clause -> clause.expressions().stream())
        .toList();
  }

  /** Whether any of its clauses changes the graph. */
  public boolean writes() {
    return branches.stream()
        .flatMap(branch -> branch.clauses().stream())
        .anyMatch(Clause.Writes.class::isInstance);
  }

  /**
   * Clauses in a row. The last is a projection, except in EXISTS and COUNT, where there may be no
   * results. A slot may be the result of several columns.
   */
  public record SingleQuery(List<Clause> clauses, List<Integer> results) {}
}
