package io.kithdb.cypher.check;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.procedure.Procedure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A step of a query, from rows to rows. */
public sealed interface Clause {
  /** Adds the slots that it reads to a set, and perhaps some that it binds itself. */
  default void addUses(BitSet used) {
    if (this instanceof Writes writes && writes.line() >= 0) {
      used.set(writes.line());
    }
    WriteClause write = this instanceof Writes writes ? writes.what() : null;
    Clause inner =
        write instanceof WriteClause.WritingCall called
            ? called.call()
            : write instanceof WriteClause.MergeClause merge ? merge.match() : this;
    if (inner instanceof Call call) {
      call.imports().forEach(used::set);
      return;
    } else if (inner instanceof Match match) {
      for (PathPattern pattern : match.patterns()) {
        pattern.nodes().forEach(node -> used.set(node.slot()));
        pattern.connections().forEach(connection -> used.set(connection.slot()));
      }
    }
    expressions().forEach(expr -> used.or(Exprs.reads(expr)));
  }

  /** Its outermost expressions, and those of a query that it calls. */
  default List<Expr> expressions() {
    List<Expr> found = new ArrayList<>();
    if (this instanceof Match match) {
      match.patterns().forEach(pattern -> found.addAll(pattern.expressions()));
      found.addAll(Exprs.conjuncts(match.where()));
    } else if (this instanceof Unwind unwind) {
      found.add(unwind.list());
    } else if (this instanceof Yielded call) {
      found.addAll(call.arguments());
    } else if (this instanceof Call call) {
      found.addAll(call.query().expressions());
    } else if (this instanceof Writes writes) {
      found.addAll(writes.what().expressions());
    } else if (this instanceof Projection projection) {
      projection.keys().forEach(key -> found.add(key.expr()));
      projection.aggregates().forEach(aggregate -> found.addAll(aggregate.arguments()));
      projection.items().forEach(item -> found.add(item.expr()));
      projection.order().forEach(key -> found.add(key.expr()));
      Stream.ofNullable(projection.skip()).forEach(count -> found.add(count.expr()));
      Stream.ofNullable(projection.limit()).forEach(count -> found.add(count.expr()));
      found.addAll(Exprs.conjuncts(projection.where()));
    }
    return found;
  }

  /**
   * MATCH. Its {@code where} includes those tests inside the patterns that hold of a whole match.
   */
  record Match(boolean optional, List<PathPattern> patterns, @Nullable Expr where, TextPosition at)
      implements Clause {}

  /** UNWIND. Null gives no row, and any other value that is not a list gives one. */
  record Unwind(Expr list, int slot) implements Clause {}

  /** The rows of a procedure, with a slot for each of its columns. */
  record Yielded(Procedure procedure, List<Expr> arguments, List<Integer> slots, TextPosition at)
      implements Clause {}

  /**
   * CALL. The query runs for each row, and its results are added to that row. The imported slots
   * may be read anywhere in it, even after an aggregation. An importing WITH is not among its
   * clauses.
   *
   * @param optional for OPTIONAL CALL, new slots for the results, which are null if there are none
   */
  record Call(List<Integer> imports, Union query, @Nullable List<Integer> optional)
      implements Clause {}

  /**
   * WITH or RETURN, whose parts apply in the order of the components.
   *
   * <p>Without aggregates there are no keys, and the items read the input. With them, the items
   * read only keys and aggregates. A key or an item that is a plain variable keeps that variable's
   * slot, so two items may share one. The order and {@code where} read the items, and also the
   * input if there is neither an aggregate nor DISTINCT. Skip and limit read no variable.
   */
  record Projection(
      List<Key> keys,
      List<AggregateCall> aggregates,
      List<Item> items,
      boolean distinct,
      List<SortKey> order,
      @Nullable RowCount skip,
      @Nullable RowCount limit,
      @Nullable Expr where,
      TextPosition at)
      implements Clause {
    /** A projection that only computes some items, and tests a condition if it has one. */
    static Projection of(List<Item> items, @Nullable Expr where, TextPosition at) {
      return new Projection(List.of(), List.of(), items, false, List.of(), null, null, where, at);
    }
  }

  /**
   * A clause that writes.
   *
   * @param visible the variables that have values before it
   * @param line the slot with the number of the record that LOAD CSV has given, for errors; or -1
   */
  record Writes(WriteClause what, BitSet visible, int line, TextPosition at) implements Clause {
    /** A call, whose own clauses know their line. */
    Writes(WriteClause what, BitSet visible, TextPosition at) {
      this(what, visible, -1, at);
    }

    /** Another write in the same place. */
    public Writes with(WriteClause other) {
      return new Writes(other, visible, line, at);
    }
  }

  /**
   * Stands for the rows that a clause which writes has passed on, and that number about so many.
   */
  record Carried(List<Integer> slots, double rows) implements Clause {}

  /** A value that rows are grouped by. No two keys of a projection share a slot. */
  record Key(int slot, Expr expr) {}

  /** A column of a projection. */
  record Item(String name, int slot, Expr expr) {}

  /** A value that rows are sorted by. Null is the greatest. */
  record SortKey(Expr expr, boolean descending) {}
}
