package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.regex.LetterCase;
import io.kithdb.engine.vector.DictionaryVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Compiles CASE, so that what its branches share is computed once. */
record CaseCompiler(VectorCompiler compiler, IntSupplier newSlot, boolean nullMatchesNull) {
  VectorExpr compile(Expr.Case choice) {
    Expr subject = choice.subject();
    if (subject == null) {
      return searched(choice);
    } else if (nullMatchesNull
        && !choice.whens().stream().allMatch(Expr.Literal.class::isInstance)) {
      return compiler.rowwise(choice);
    }
    Expr.Variable bound = new Expr.Variable(newSlot.getAsInt());
    List<Expr> tests = new ArrayList<>();
    for (Expr when : choice.whens()) {
      boolean asksForNull = nullMatchesNull && when.equals(new Expr.Literal(null));
      tests.add(
          asksForNull ? new Expr.IsNull(bound) : new Expr.Compare(Comparison.EQUAL, bound, when));
    }
    return let(
        bound,
        subject,
        new Expr.Case(null, tests, choice.thens(), choice.otherwise(), choice.at()));
  }

  private VectorExpr let(Expr.Variable bound, Expr value, Expr.Case body) {
    VectorExpr first = compiler.compile(value);
    VectorExpr rest = searched(body);
    return (chunk, worker) ->
        rest.evaluate(chunk.with(bound.slot(), first.evaluate(chunk, worker)), worker);
  }

  private VectorExpr searched(Expr.Case choice) {
    List<Expr> values = new ArrayList<>(choice.thens());
    values.add(choice.otherwise());
    List<Expr> later = new ArrayList<>(choice.whens().subList(1, choice.whens().size()));
    later.addAll(values);
    Expr shared = sharedPart(choice.whens().get(0), later);
    if (shared != null) {
      Expr.Variable bound = new Expr.Variable(newSlot.getAsInt());
      return let(bound, shared, (Expr.Case) replace(choice, shared, bound));
    }
    Vector literals = null;
    if (values.stream().allMatch(Expr.Literal.class::isInstance)) {
      Vector all =
          Vectors.of(
              values.stream().map(each -> ((Expr.Literal) each).value()).toArray(), values.size());
      literals = Objects.requireNonNullElse(DictionaryVector.encode(all), all);
    }
    return new CaseWhen(
        choice.whens().stream().map(when -> compiler.condition(when, choice.at())).toList(),
        values.stream().map(compiler::compile).toList(),
        literals,
        values.stream()
            .allMatch(each -> each instanceof Expr.Literal || each instanceof Expr.Variable));
  }

  /** A part that the first condition computes for every row, and that a later branch has too. */
  private static @Nullable Expr sharedPart(Expr part, List<Expr> later) {
    if (Exprs.children(part).isEmpty()
        || part instanceof Expr.Reduce
        || VectorCompiler.isConstant(part)
        || !VectorCompiler.mayRepeat(part)) {
      return null;
    } else if (!isCaseChange(part)
        && later.stream().anyMatch(branch -> Exprs.contains(branch, part::equals))) {
      return part;
    }
    List<Expr> operands = Exprs.children(part);
    boolean needsAll = part instanceof Expr.Compare || part instanceof Expr.Binary;
    for (Expr operand : needsAll ? operands : operands.subList(0, 1)) {
      Expr found = sharedPart(operand, later);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** A search in another case needs no copy of the text. */
  private static boolean isCaseChange(Expr part) {
    return TextSearch.caseOf(part) != LetterCase.AS_IS;
  }

  private static Expr replace(Expr expr, Expr part, Expr.Variable bound) {
    return expr.equals(part)
        ? bound
        : Exprs.mapChildren(expr, child -> replace(child, part, bound));
  }
}
