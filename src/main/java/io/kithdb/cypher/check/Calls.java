package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Term;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.procedure.UserFunction;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks calls of functions and aggregates against their signatures. */
final class Calls {
  private static final Map<String, Function> FUNCTIONS =
      Stream.of(Function.values()).collect(Collectors.toMap(f -> lower(f.spelling()), f -> f));
  private static final Map<String, Aggregator> AGGREGATORS =
      Stream.of(Aggregator.values()).collect(Collectors.toMap(f -> lower(f.spelling()), f -> f));

  private final Checker checker;
  private final Symbols symbols;

  Calls(Checker checker) {
    this.checker = checker;
    this.symbols = checker.symbols;
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  static boolean isAggregate(Term.Call call) {
    return AGGREGATORS.containsKey(lower(call.name()));
  }

  /** A call that equals the same call in another case. */
  static Term normalised(Term.Call call) {
    return new Term.Call(
        lower(call.name()), call.distinct(), call.star(), call.arguments(), call.at());
  }

  Expr function(Term.Call call, NameScope scope) {
    String name = lower(call.name());
    Function function = FUNCTIONS.get(name);
    if (name.equals("exists") && call.arguments().size() == 1) {
      return checker.terms.condition(call.arguments().get(0), scope);
    } else if (isAggregate(call)) {
      throw call.at()
          .error(
              "the aggregate "
                  + call.name()
                  + "() cannot stand here; compute it in a column of WITH or RETURN, outside other"
                  + " aggregates and loops");
    } else if (call.distinct()
        && (function != null || symbols.vocabulary().extensions().function(name) != null)) {
      throw call.at().error("DISTINCT applies only to aggregates");
    } else if (function == null) {
      return other(call, scope);
    }
    List<Expr> arguments = arguments(call, Inference.signature(function), scope);
    return new Expr.Call(function, arguments, call.at());
  }

  /** A function of LOAD CSV, or one that a program has registered. */
  private Expr other(Term.Call call, NameScope scope) {
    String name = lower(call.name());
    UserFunction registered = symbols.vocabulary().extensions().function(name);
    if (NameScope.CSV_PLACE.contains(name + "()")) {
      arguments(call, Signature.parse(name + "(): ANY"), scope);
      Integer slot = scope.find(name + "()");
      return slot == null ? new Expr.Literal(null) : new Expr.Variable(slot);
    } else if (registered != null) {
      return new Expr.UserCall(
          registered,
          new ProcedureChecker(checker)
              .arguments(registered.signature(), call.arguments(), call.at(), scope),
          call.at());
    } else if (symbols.vocabulary().extensions().allProcedures().containsKey(call.name())) {
      throw call.at()
          .error(Texts.quote(call.name()) + " is a procedure, not a function; run it with CALL");
    } else if (!symbols.vocabulary().defers(name)) {
      throw call.at().error("unknown function " + Texts.quote(call.name()) + advice(name));
    }
    // Until the function is known, the call stands for any value that its arguments may lead to.
    List<Expr> arguments =
        call.arguments().stream().map(each -> checker.terms.check(each, scope)).toList();
    return new Expr.Index(
        new Expr.Parameter(name, call.at()), new Expr.ListOf(arguments, call.at()), call.at());
  }

  /** A registered function is not among these: an aggregate calls it once for each row. */
  private static boolean isRandom(Expr expr) {
    return Exprs.contains(
        expr,
        part ->
            (part instanceof Expr.Call call && !call.function().isDeterministic())
                || (part instanceof Expr.Subquery subquery
                    && subquery.query().expressions().stream().anyMatch(Calls::isRandom)));
  }

  boolean isFunction(String name) {
    return FUNCTIONS.containsKey(lower(name))
        || AGGREGATORS.containsKey(lower(name))
        || symbols.vocabulary().extensions().function(name) != null;
  }

  /** Offers a name that lacks only its namespace, or else the nearest. */
  static String hint(String typed, Collection<String> known) {
    return known.stream()
        .filter(name -> lower(name).endsWith("." + lower(typed)))
        .sorted()
        .findFirst()
        .map(name -> "; did you mean " + Texts.quote(name) + "?")
        .orElseGet(() -> Spelling.hint(typed, known));
  }

  private String advice(String name) {
    if (name.startsWith("apoc.") || name.startsWith("gds.")) {
      return "; APOC and GDS are not supported, but 'kith queries' lists the built-in queries";
    } else if (name.equals("point") || name.startsWith("point.")) {
      return "; points are not supported";
    }
    return hint(
        name,
        Stream.of(
                Stream.of(Function.values()).map(Function::spelling),
                Stream.of(Aggregator.values()).map(Aggregator::spelling),
                symbols.vocabulary().extensions().functions().values().stream()
                    .map(UserFunction::name))
            .flatMap(names -> names)
            .toList());
  }

  /** Checks a call for which {@link #isAggregate} holds, and gives it a slot. */
  AggregateCall aggregate(Term.Call call, NameScope input) {
    Aggregator function = Objects.requireNonNull(AGGREGATORS.get(lower(call.name())));
    Signature signature = Signature.parse(function.declaration());
    List<Expr> arguments = call.star() ? List.of() : arguments(call, signature, input);
    if (arguments.stream().anyMatch(Calls::isRandom)) {
      throw call.at().error("an aggregate cannot take a random value; compute it in a WITH before");
    }
    Type taken = call.star() ? Type.ANY : symbols.typeOf(arguments.get(0));
    Type type =
        switch (function) {
          case MIN, MAX -> taken;
          case COLLECT -> Type.listOf(taken);
          // The sum of no floats is the integer 0.
          case SUM -> taken.isWithin(Type.NUMBER) ? taken.or(Type.INTEGER) : signature.result();
          case AVG -> taken.isWithin(Type.NUMBER) ? Type.FLOAT : signature.result();
          default -> signature.result();
        };
    int slot = symbols.newSlot(function.spelling() + "_" + symbols.slots().size(), type);
    return new AggregateCall(slot, function, call.distinct(), arguments, call.at());
  }

  private List<Expr> arguments(Term.Call call, Signature signature, NameScope scope) {
    int count = call.arguments().size();
    if (count < signature.least() || count > signature.most()) {
      throw call.at().error(signature.name() + "() takes " + signature.arity() + ", not " + count);
    }
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      arguments.add(checker.terms.check(call.arguments().get(i), signature.parameter(i), scope));
    }
    return arguments;
  }
}
