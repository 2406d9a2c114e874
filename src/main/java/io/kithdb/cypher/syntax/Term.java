package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.TypeSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Two terms are equal if they differ only in their positions. */
public sealed interface Term {
  /** Where it starts, or where its operator is. */
  TextPosition at();

  /** Null, a boolean, a number or a string. */
  record Literal(@Nullable Object value, TextPosition at) implements Term {}

  /** {@code $name}. */
  record Parameter(String name, TextPosition at) implements Term {}

  /** A variable, or in a label expression a label or a type. */
  record Name(String name, TextPosition at) implements Term {}

  /** {@code subject.key}. */
  record Property(Term subject, String key, TextPosition at) implements Term {}

  /** {@code subject[index]}. */
  record Index(Term subject, Term index, TextPosition at) implements Term {}

  /** {@code list[from..to]}. */
  record Slice(Term list, Term from, Term to, TextPosition at) implements Term {}

  /** {@code [a, b]}. */
  record ListOf(List<Term> items, TextPosition at) implements Term {}

  /** <code>{key: value}</code>. */
  record MapOf(List<Entry> entries, TextPosition at) implements Term {}

  /** An entry of a map. */
  record Entry(Name key, Term value) {}

  /** <code>subject {.*, .key, variable, key: value}</code>, with each entry spelled out. */
  record MapProjection(Name subject, boolean all, MapOf entries, TextPosition at) implements Term {}

  /** AND, or in a label expression an ampersand or a colon. */
  record And(List<Term> operands, TextPosition at) implements Term {}

  /** OR, or in a label expression a bar. */
  record Or(List<Term> operands, TextPosition at) implements Term {}

  /** NOT, or in a label expression an exclamation mark. */
  record Not(Term operand, TextPosition at) implements Term {}

  /** A plus or a minus sign. */
  record Signed(boolean negative, Term operand, TextPosition at) implements Term {}

  /** IS NULL. */
  record IsNull(Term operand, TextPosition at) implements Term {}

  /** {@code operand IS :: type}. */
  record HasType(Term operand, TypeSet type, TextPosition at) implements Term {}

  /** {@code a < b <= c}, with one operand more than comparisons. */
  record ComparisonChain(List<Term> operands, List<Comparison> comparisons, TextPosition at)
      implements Term {}

  /** Any other operator between two values. */
  record Binary(BinaryOperation operator, Term left, Term right, TextPosition at) implements Term {}

  /** {@code subject:labels}. */
  record HasLabels(Term subject, Term labels, TextPosition at) implements Term {}

  /** {@code $(names)} in a label expression, for a string or a list of them. */
  record ComputedLabel(Term names, TextPosition at) implements Term {}

  /** The {@code %} of a label expression. */
  record AnyLabel(TextPosition at) implements Term {}

  /**
   * Either form of CASE.
   *
   * @param compares whether the tests are conditions on a {@link CaseSubject}, and not values
   */
  record Case(
      @Nullable Term subject, boolean compares, List<When> whens, Term otherwise, TextPosition at)
      implements Term {}

  /** The subject of the nearest CASE, as the left side that {@code WHEN > 3} leaves out. */
  record CaseSubject(TextPosition at) implements Term {}

  /** A branch of CASE, which is taken if any of its tests is met. */
  record When(List<Term> tests, Term then) {}

  /** A call of a function or an aggregate. {@code count(*)} is one with {@code star}. */
  record Call(String name, boolean distinct, boolean star, List<Term> arguments, TextPosition at)
      implements Term {}

  /**
   * {@code [variable IN list WHERE where | value]}, with the parts that were left out filled in.
   */
  record Comprehension(Name variable, Term list, Term where, Term value, TextPosition at)
      implements Term {}

  /** {@code all(variable IN list WHERE where)} and its like. */
  record Quantified(Quantifier quantifier, Name variable, Term list, Term where, TextPosition at)
      implements Term {}

  /** {@code reduce(total = initial, variable IN list | step)}. */
  record Reduce(Name total, Term initial, Name variable, Term list, Term step, TextPosition at)
      implements Term {}

  /** A pattern that stands for whether it has a match. */
  record PatternTest(Tree.Chain pattern, TextPosition at) implements Term {}

  /** {@code [pattern WHERE condition | value]}. */
  record PatternComprehension(Tree.Match match, Term value, TextPosition at) implements Term {}

  /** EXISTS, COUNT or COLLECT with a query in braces. */
  record Subquery(SubqueryKind kind, Tree.Query query, TextPosition at) implements Term {}
}
