package io.kithdb.engine.kernel;

import io.kithdb.column.Automaton;
import io.kithdb.column.SymbolScanner;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.regex.LetterCase;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.TextVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.value.ListValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of {@code any(part IN parts WHERE text CONTAINS part)} and its like, for a constant
 * list. It reads each text once for as many parts as one automaton holds. Its operands are the text
 * and the list.
 */
final class AnySearch implements Kernel {
  /** An automaton has about a state for each character. */
  private static final int MAX_CHARACTERS = Automaton.MAX_STATES - 2 * Automaton.START;

  private final BinaryOperation operator;
  private final LetterCase letterCase;
  private final Rowwise general;

  AnySearch(Expr.Binary search, Rowwise general) {
    this.operator = search.operator();
    this.letterCase = TextSearch.caseOf(search.left());
    this.general = general;
  }

  /** An expression in that form, if it has it or is an OR of such searches for constants. */
  static Expr.@Nullable Quantified recognize(Expr expr, IntSupplier newSlot) {
    if (expr instanceof Expr.Quantified any) {
      boolean fits =
          any.quantifier() == Quantifier.ANY
              && VectorCompiler.isConstant(any.list())
              && any.where() instanceof Expr.Binary search
              && isSearch(search)
              && search.right().equals(new Expr.Variable(any.slot()))
              && !Exprs.reads(search.left()).get(any.slot());
      return fits ? any : null;
    }
    if (!(expr instanceof Expr.Or or
        && or.operands().get(0) instanceof Expr.Binary first
        && isSearch(first))) {
      return null;
    }
    List<Expr> parts = new ArrayList<>();
    for (Expr operand : or.operands()) {
      if (!(operand instanceof Expr.Binary search
          && search.operator() == first.operator()
          && search.left().equals(first.left())
          && (search.right() instanceof Expr.Literal
              || search.right() instanceof Expr.Parameter))) {
        return null;
      }
      parts.add(search.right());
    }
    int slot = newSlot.getAsInt();
    return new Expr.Quantified(
        Quantifier.ANY,
        slot,
        new Expr.ListOf(parts, or.at()),
        new Expr.Binary(first.operator(), first.left(), new Expr.Variable(slot), first.at()),
        or.at());
  }

  /** What a search reads, before any change of case. */
  static Expr textOf(Expr.Binary search) {
    return TextSearch.caseOf(search.left()) == LetterCase.AS_IS
        ? search.left()
        : Exprs.children(search.left()).get(0);
  }

  /** The text is read even for an empty list, so it must be one that hardly fails. */
  private static boolean isSearch(Expr.Binary binary) {
    if (!binary.operator().seeksPart()) {
      return false;
    }
    Expr text = textOf(binary);
    return (text instanceof Expr.Property property ? property.subject() : text)
        instanceof Expr.Variable;
  }

  @Override
  public @Nullable Vector apply(Vector[] operands, int count, Worker worker) {
    if (!(operands[0] instanceof TextVector texts) || count < KernelCall.MIN_ROWS) {
      return null;
    }
    PatternSearcher[] searchers =
        worker.state(this, PatternSearcher[].class, () -> open(operands[1].get(0), worker));
    Vector found = null;
    for (PatternSearcher searcher : searchers) {
      Vector next = searcher.test(texts);
      found = found == null ? next : either(found, next);
    }
    return found;
  }

  /** There are none unless the list has only strings, and the budget has room for all of them. */
  private PatternSearcher[] open(@Nullable Object list, Worker worker) {
    List<PatternSearcher> searchers = new ArrayList<>();
    List<?> parts = list instanceof List<?> items ? items : List.of();
    if (parts.stream().allMatch(String.class::isInstance)) {
      List<String> strings = parts.stream().map(String.class::cast).toList();
      for (int from = 0, to; from < strings.size(); from = to) {
        int characters = strings.get(from).length();
        for (to = from + 1;
            to < strings.size() && characters + strings.get(to).length() <= MAX_CHARACTERS;
            to++) {
          characters += strings.get(to).length();
        }
        searchers.add(searcherOf(strings.subList(from, to), worker));
      }
    }
    boolean fits = searchers.size() <= worker.budget().limit() / SymbolScanner.MAX_BYTES / 16;
    return fits || searchers.size() == 1
        ? searchers.toArray(PatternSearcher[]::new)
        : new PatternSearcher[0];
  }

  private PatternSearcher searcherOf(List<String> parts, Worker worker) {
    Vector list = Vectors.repeat(ListValue.wrap(parts.toArray()), 1);
    return new PatternSearcher(
        operator,
        letterCase,
        parts,
        texts -> general.apply(new Vector[] {texts, list}, texts.size, worker),
        worker);
  }

  /** Both are null for the same rows, which are those without a text. */
  private static Vector either(Vector first, Vector second) {
    long[] truths = Arrays.copyOf(Truths.of(first, TextPosition.NOWHERE), first.size);
    long[] others = Truths.of(second, TextPosition.NOWHERE);
    for (int i = 0; i < truths.length; i++) {
      truths[i] |= others[i];
    }
    return LongVector.booleans(truths);
  }
}
