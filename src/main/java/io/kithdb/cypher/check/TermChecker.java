package io.kithdb.cypher.check;

import static io.kithdb.cypher.check.Type.ENTITY;
import static io.kithdb.cypher.check.Type.SCALABLE;
import static io.kithdb.cypher.check.Type.TIME;

import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns terms into expressions: resolves their names and refuses operands of the wrong type. */
final class TermChecker {

  private static final Type KEYED = ENTITY.or(Type.MAP);

  /** The names of floats, which a variable may hide. */
  private static final Map<String, Double> NOT_FINITE =
      Map.of(
          "nan", Double.NaN, "inf", Double.POSITIVE_INFINITY, "infinity", Double.POSITIVE_INFINITY);

  final Calls calls;
  private final Checker checker;
  private final Symbols symbols;

  /** What gives the subject of each CASE around the present term, the nearest first. */
  private final Deque<Supplier<Expr>> caseSubjects = new ArrayDeque<>();

  TermChecker(Checker checker) {
    this.checker = checker;
    this.symbols = checker.symbols;
    this.calls = new Calls(checker);
  }

  /** Checks a term that must be a boolean. Only here may a pattern stand for its existence. */
  Expr condition(Term term, NameScope scope) {
    if (term instanceof Term.PatternTest test) {
      return checker.pattern(
          new Tree.Match(false, List.of(test.pattern()), null, test.at()), null, scope);
    }
    return check(term, Type.BOOLEAN, scope);
  }

  Expr check(Term term, Type expected, NameScope scope) {
    return symbols.require(expected, check(term, scope), term.at());
  }

  Expr check(Term term, NameScope scope) {
    symbols.countExpression(term.at());
    Expr shorthand = scope.shorthand(term);
    if (shorthand != null) {
      return shorthand;
    } else if (term instanceof Term.Literal t) {
      return new Expr.Literal(t.value());
    } else if (term instanceof Term.Parameter t) {
      symbols.parameters().putIfAbsent(t.name(), t.at());
      return new Expr.Parameter(t.name(), t.at());
    } else if (term instanceof Term.Name t) {
      Double special =
          scope.find(t.name()) == null ? NOT_FINITE.get(t.name().toLowerCase(Locale.ROOT)) : null;
      return special != null ? new Expr.Literal(special) : new Expr.Variable(scope.slotOf(t));
    } else if (term instanceof Term.Property t) {
      Expr subject = keyed(t, scope);
      symbols.requireProperty(new Term.Name(t.key(), t.at()), symbols.typeOf(subject));
      return new Expr.Property(subject, t.key(), t.at());
    } else if (term instanceof Term.Index t) {
      return index(t, scope);
    } else if (term instanceof Term.Slice t) {
      return new Expr.Slice(
          check(t.list(), Type.LIST, scope),
          check(t.from(), Type.INTEGER, scope),
          check(t.to(), Type.INTEGER, scope),
          t.at());
    } else if (term instanceof Term.ListOf t) {
      return new Expr.ListOf(each(t.items(), item -> check(item, scope)), t.at());
    } else if (term instanceof Term.MapOf t) {
      return map(t, scope);
    } else if (term instanceof Term.MapProjection t) {
      Expr subject = check(t.subject(), KEYED, scope);
      return new Expr.MapProjection(subject, t.all(), map(t.entries(), scope), t.at());
    } else if (term instanceof Term.Case t) {
      return t.compares() ? comparingChoice(t, scope) : choice(t, t.subject(), scope);
    } else if (term instanceof Term.Call t) {
      return calls.function(t, scope);
    }
    return operator(term, scope);
  }

  private Expr operator(Term term, NameScope scope) {
    if (term instanceof Term.And t) {
      return allOf(each(t.operands(), operand -> condition(operand, scope)), t.at());
    } else if (term instanceof Term.Or t) {
      return new Expr.Or(each(t.operands(), operand -> condition(operand, scope)), t.at());
    } else if (term instanceof Term.Not t) {
      return new Expr.Not(condition(t.operand(), scope), t.at());
    } else if (term instanceof Term.Signed t) {
      Expr operand = check(t.operand(), SCALABLE, scope);
      if (t.negative() && operand instanceof Expr.Literal e && e.value() instanceof Double number) {
        return new Expr.Literal(-number);
      }
      return t.negative() ? new Expr.Negate(operand, t.at()) : operand;
    } else if (term instanceof Term.IsNull t) {
      return new Expr.IsNull(check(t.operand(), scope));
    } else if (term instanceof Term.HasType t) {
      return new Expr.HasType(check(t.operand(), scope), t.type());
    } else if (term instanceof Term.CaseSubject) {
      return caseSubjects.element().get();
    } else if (term instanceof Term.ComparisonChain t) {
      List<Expr> pairs = new ArrayList<>();
      for (int i = 0; i < t.comparisons().size(); i++) {
        Expr left = check(t.operands().get(i), scope);
        Expr right = check(t.operands().get(i + 1), scope);
        pairs.add(new Expr.Compare(t.comparisons().get(i), left, right));
      }
      return allOf(pairs, t.at());
    } else if (term instanceof Term.Binary t) {
      return binary(t, scope);
    } else if (term instanceof Term.HasLabels t) {
      Type type = symbols.typeOf(check(t.subject(), ENTITY, scope));
      return labelTest(t.labels(), () -> check(t.subject(), scope), type, scope);
    }
    return loop(term, scope);
  }

  /** Checks a term that defines variables of its own. */
  private Expr loop(Term term, NameScope scope) {
    NameScope body = scope.inner();
    if (term instanceof Term.Comprehension t) {
      Expr list = check(t.list(), Type.LIST, scope);
      int slot = declareItem(t.variable(), list, body);
      return new Expr.Comprehension(
          slot, list, condition(t.where(), body), check(t.value(), body), t.at());
    } else if (term instanceof Term.Quantified t) {
      Expr list = check(t.list(), Type.LIST, scope);
      int slot = declareItem(t.variable(), list, body);
      return new Expr.Quantified(t.quantifier(), slot, list, condition(t.where(), body), t.at());
    } else if (term instanceof Term.Reduce t) {
      Expr initial = check(t.initial(), scope);
      Expr list = check(t.list(), Type.LIST, scope);
      int total = symbols.declare(t.total(), Type.ANY, body);
      int slot = declareItem(t.variable(), list, body);
      return new Expr.Reduce(total, initial, slot, list, check(t.step(), body), t.at());
    } else if (term instanceof Term.PatternComprehension t) {
      return checker.pattern(t.match(), t.value(), scope);
    } else if (term instanceof Term.Subquery t) {
      return checker.subquery(t, scope);
    }
    throw term.at()
        .error("a pattern is a condition, not a value; use EXISTS { }, COUNT { } or [pattern | x]");
  }

  private int declareItem(Term.Name variable, Expr list, NameScope body) {
    return symbols.declare(variable, Inference.itemOf(symbols.typeOf(list)), body);
  }

  /** Turns a label expression into a test of each of its names on a subject of a type. */
  Expr labelTest(Term labels, Supplier<Expr> subject, Type type, NameScope scope) {
    if (labels instanceof Term.And t) {
      return allOf(each(t.operands(), part -> labelTest(part, subject, type, scope)), t.at());
    } else if (labels instanceof Term.Or t) {
      return new Expr.Or(each(t.operands(), part -> labelTest(part, subject, type, scope)), t.at());
    } else if (labels instanceof Term.Not t) {
      return new Expr.Not(labelTest(t.operand(), subject, type, scope), t.at());
    } else if (labels instanceof Term.AnyLabel any) {
      // Every relationship has a type. Null gives null.
      return type.is(Kind.RELATIONSHIP)
          ? new Expr.Compare(Comparison.EQUAL, subject.get(), subject.get())
          : new Expr.HasLabel(subject.get(), "", any.at());
    } else if (labels instanceof Term.ComputedLabel computed) {
      return computedLabelTest(computed, subject.get(), type, scope);
    }
    Term.Name label = (Term.Name) labels;
    symbols.requireLabel(label, type);
    return new Expr.HasLabel(subject.get(), label.name(), label.at());
  }

  /** Whether a subject has all the labels, or the type, that a string or a list names. */
  private Expr computedLabelTest(
      Term.ComputedLabel label, Expr subject, Type type, NameScope scope) {
    TextPosition at = label.at();
    Expr names =
        new Expr.Binary(
            BinaryOperation.ADD,
            new Expr.ListOf(List.of(), at),
            check(label.names(), Type.STRING.or(Type.LIST), scope),
            at);
    int name = symbols.newSlot("label", Type.ANY);
    Expr own =
        type.is(Kind.RELATIONSHIP)
            ? new Expr.ListOf(List.of(new Expr.Call(Function.TYPE, List.of(subject), at)), at)
            : new Expr.Call(Function.LABELS, List.of(subject), at);
    return new Expr.Quantified(
        Quantifier.ALL,
        name,
        names,
        new Expr.Binary(BinaryOperation.IN, new Expr.Variable(name), own, at),
        at);
  }

  private Expr index(Term.Index term, NameScope scope) {
    Expr subject = check(term.subject(), KEYED.or(Type.LIST), scope);
    Type type = symbols.typeOf(subject);
    Type key = type.is(Kind.LIST) ? Type.INTEGER : type.isWithin(KEYED) ? Type.STRING : Type.ANY;
    return new Expr.Index(subject, check(term.index(), key, scope), term.at());
  }

  private Expr.MapOf map(Term.MapOf map, NameScope scope) {
    Map<String, Expr> entries = new LinkedHashMap<>();
    for (Term.Entry entry : map.entries()) {
      entries.put(entry.key().name(), check(entry.value(), scope));
    }
    return new Expr.MapOf(List.copyOf(entries.keySet()), List.copyOf(entries.values()), map.at());
  }

  /** The conditions repeat the subject, unless it is random. Then a loop binds it once. */
  private Expr comparingChoice(Term.Case term, NameScope scope) {
    Term written = Objects.requireNonNull(term.subject());
    Expr subject = check(written, scope);
    Expr.Variable bound =
        Exprs.isDeterministic(subject)
            ? null
            : new Expr.Variable(symbols.newSlot("subject", symbols.typeOf(subject)));
    caseSubjects.push(() -> bound != null ? bound : check(written, scope));
    Expr choice = choice(term, null, scope);
    caseSubjects.pop();
    if (bound == null) {
      return choice;
    }
    Expr one = new Expr.ListOf(List.of(subject), term.at());
    return new Expr.Index(
        new Expr.Comprehension(bound.slot(), one, new Expr.Literal(true), choice, term.at()),
        new Expr.Literal(0L),
        term.at());
  }

  private Expr choice(Term.Case term, @Nullable Term written, NameScope scope) {
    Expr subject = written == null ? null : check(written, scope);
    List<Expr> whens = new ArrayList<>();
    List<Expr> thens = new ArrayList<>();
    for (Term.When when : term.whens()) {
      for (Term test : when.tests()) {
        whens.add(subject == null ? condition(test, scope) : check(test, scope));
        thens.add(check(when.then(), scope));
      }
    }
    return new Expr.Case(subject, whens, thens, check(term.otherwise(), scope), term.at());
  }

  private Expr binary(Term.Binary term, NameScope scope) {
    BinaryOperation operator = term.operator();
    if (operator == BinaryOperation.XOR) {
      return new Expr.Binary(
          operator, condition(term.left(), scope), condition(term.right(), scope), term.at());
    }
    Type operands =
        switch (operator) {
          case SUBTRACT -> Type.NUMBER.or(TIME);
          case MULTIPLY, DIVIDE -> SCALABLE;
          case REMAINDER, POWER -> Type.NUMBER;
          case CONCATENATE -> Type.STRING.or(Type.LIST);
          default -> Type.ANY;
        };
    Expr left = check(term.left(), operands, scope);
    Expr right = check(term.right(), operator == BinaryOperation.IN ? Type.LIST : operands, scope);
    return new Expr.Binary(operator, left, right, term.at());
  }

  private static Expr allOf(List<Expr> conditions, TextPosition at) {
    return Objects.requireNonNull(Exprs.and(conditions, at));
  }

  private interface TermRule {
    Expr check(Term term);
  }

  /** A loop takes less of the stack than a stream, at each level of a deep expression. */
  private static List<Expr> each(List<Term> terms, TermRule rule) {
    List<Expr> exprs = new ArrayList<>(terms.size());
    for (Term term : terms) {
      exprs.add(rule.check(term));
    }
    return exprs;
  }

  private Expr keyed(Term.Property read, NameScope scope) {
    Expr subject = check(read.subject(), scope);
    if (read.subject() instanceof Term.Name list
        && symbols.typeOf(subject).kinds().equals(Set.of(Kind.LIST))) {
      if (scope.find(NameScope.CSV_PLACE.get(0)) != null
          && symbols.typeOf(subject).item().mayBe(Type.STRING)) {
        throw list.at()
            .error(
                "expected a map but found a list; write LOAD CSV WITH HEADERS to read fields by their names, or else "
                    + list.name()
                    + "[0]");
      }
      throw list.at()
          .error(
              "expected a map, a node or a relationship but found a list; a variable of a repeated pattern is a list outside it, so write all(x IN %s WHERE x.%s ...) or put the condition inside"
                  .formatted(list.name(), read.key()));
    }
    return symbols.require(KEYED.or(TIME), subject, read.subject().at());
  }
}
