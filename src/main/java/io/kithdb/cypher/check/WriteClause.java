package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.WriteTree;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.write.RowUpdate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked clause that changes the graph. It runs for all its rows before the next clause starts.
 * No update has a subquery, since a projection before it computes those.
 */
public sealed interface WriteClause {

  /** Its outermost expressions, and those of a query that it calls. */
  List<Expr> expressions();

  /**
   * CREATE, SET, REMOVE or DELETE: some updates for the first row, then for the second, and so on.
   */
  record RowUpdates(List<RowUpdate> updates) implements WriteClause {
    @Override
    public List<Expr> expressions() {
      return updates.stream().flatMap(update -> update.expressions().stream()).toList();
    }
  }

  /**
   * MERGE. The match and the creation bind the same slots.
   *
   * @param row a slot for the number of the row that a match belongs to
   * @param isNew the slot that says whether the pattern was made for a row
   */
  record MergeClause(
      Clause.Match match,
      List<RowUpdate> creation,
      List<RowUpdate> onCreate,
      List<RowUpdate> onMatch,
      int row,
      int isNew)
      implements WriteClause {
    @Override
    public List<Expr> expressions() {
      return Stream.concat(
              match.expressions().stream(),
              Stream.of(creation, onCreate, onMatch)
                  .flatMap(updates -> new RowUpdates(updates).expressions().stream()))
          .toList();
    }
  }

  /**
   * A subquery that writes, which is also what FOREACH becomes. Without results, it leaves its rows
   * as they are.
   */
  record WritingCall(Clause.Call call, @Nullable Batching batching) implements WriteClause {
    @Override
    public List<Expr> expressions() {
      return Stream.concat(
              call.expressions().stream(),
              Stream.ofNullable(batching).map(each -> each.rows.expr()))
          .toList();
    }
  }

  /**
   * IN TRANSACTIONS.
   *
   * @param status the slot of REPORT STATUS, or -1
   */
  record Batching(RowCount rows, WriteTree.OnError onError, int status) {}
}
