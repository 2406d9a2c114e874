package io.kithdb.engine.expr;

import io.kithdb.value.TypeSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression. It holds no aggregate: a projection has those apart. Equality ignores
 * positions, which only the expressions that can fail have. {@link Exprs} walks and rewrites them.
 */
public sealed interface Expr {
  /** Null, a boolean, a number or a string. */
  record Literal(@Nullable Object value) implements Expr {}

  /** A value that comes with the text. */
  record Parameter(String name, TextPosition at) implements Expr {}

  /** The value in a slot. */
  record Variable(int slot) implements Expr {}

  /** A property of an entity, an entry of a map, or a field of a time. */
  record Property(Expr subject, String key, TextPosition at) implements Expr {}

  /** An item of a list, or a property whose name is computed. */
  record Index(Expr subject, Expr index, TextPosition at) implements Expr {}

  /** A part of a list. A bound that was left out is 0 or the greatest integer. */
  record Slice(Expr list, Expr from, Expr to, TextPosition at) implements Expr {}

  /** A list literal. */
  record ListOf(List<Expr> items, TextPosition at) implements Expr {}

  /** A map literal. Its keys differ. */
  record MapOf(List<String> keys, List<Expr> values, TextPosition at) implements Expr {}

  /** The entries, after all the subject's own if {@code all}; null if the subject is. */
  record MapProjection(Expr subject, boolean all, MapOf entries, TextPosition at) implements Expr {}

  /** Two or more conditions, none of them an {@code And}, that must all hold. */
  record And(List<Expr> operands, TextPosition at) implements Expr {}

  /** Two or more conditions, of which one must hold. */
  record Or(List<Expr> operands, TextPosition at) implements Expr {}

  /** NOT. */
  record Not(Expr operand, TextPosition at) implements Expr {}

  /** The minus sign. */
  record Negate(Expr operand, TextPosition at) implements Expr {}

  /** IS NULL. IS NOT NULL is its negation. */
  record IsNull(Expr operand) implements Expr {}

  /** {@code IS ::}. */
  record HasType(Expr operand, TypeSet type) implements Expr {}

  /** One comparison. */
  record Compare(Comparison comparison, Expr left, Expr right) implements Expr {}

  /** Arithmetic, IN, XOR or a predicate on strings. */
  record Binary(BinaryOperation operator, Expr left, Expr right, TextPosition at) implements Expr {}

  /** Whether a node has a label, or a relationship a type. */
  record HasLabel(Expr subject, String label, TextPosition at) implements Expr {}

  /** CASE. With a subject each WHEN is a value, and without one a condition. */
  record Case(
      @Nullable Expr subject, List<Expr> whens, List<Expr> thens, Expr otherwise, TextPosition at)
      implements Expr {}

  /** A call of a function that is not an aggregate. */
  record Call(Function function, List<Expr> arguments, TextPosition at) implements Expr {}

  /** A call of a function that a program has registered. */
  record UserCall(Callee function, List<Expr> arguments, TextPosition at) implements Expr {}

  /** {@code [slot IN list WHERE where | value]}, with the parts that were left out filled in. */
  record Comprehension(int slot, Expr list, Expr where, Expr value, TextPosition at)
      implements Expr {}

  /** {@code all(slot IN list WHERE where)} and its like. */
  record Quantified(Quantifier quantifier, int slot, Expr list, Expr where, TextPosition at)
      implements Expr {}

  /** {@code reduce(total = initial, slot IN list | step)}. */
  record Reduce(int total, Expr initial, int slot, Expr list, Expr step, TextPosition at)
      implements Expr {}

  /**
   * A query as a value, which is also what a pattern in an expression becomes.
   *
   * @param imports the slots from outside that it reads, in ascending order; they may be read
   *     anywhere in it, even after an aggregation
   */
  record Subquery(SubqueryKind kind, List<Integer> imports, Query query, TextPosition at)
      implements Expr {}

  /** What a subquery runs: its checked clauses, or the plan that was made of them. */
  interface Query {
    /** The slots of its columns. */
    List<Integer> results();

    /** The outermost expressions of all its parts. */
    List<Expr> expressions();

    /** Whether all its expressions and its procedures are deterministic. */
    boolean isDeterministic();
  }
}
