package io.kithdb.cypher.check;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.value.Kind;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.TypeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks the call of a procedure against its signature. */
final class ProcedureChecker {
  private final Checker checker;
  private final Symbols symbols;

  ProcedureChecker(Checker checker) {
    this.checker = checker;
    this.symbols = checker.symbols;
  }

  /** What ends a statement that has no columns, and so gives no rows. */
  static Clause noRows(Tree.Invoke last) {
    return Clause.Projection.of(List.of(), new Expr.Literal(false), last.at());
  }

  /** The rows of SHOW or LOAD CSV, with a variable for each column. */
  Clause listing(Tree.Yield call, NameScope scope) {
    ProcedureSignature signature = call.procedure().signature();
    List<Expr> arguments = arguments(signature, call.arguments(), call.at(), scope);
    List<Integer> slots = new ArrayList<>();
    for (Term.Name variable : call.variables()) {
      if (!NameScope.CSV_PLACE.contains(variable.name())) {
        scope.requireFree(variable.name(), variable.at());
      }
      slots.add(
          symbols.declare(variable, Type.of(signature.outputs().get(slots.size()).type()), scope));
    }
    return new Clause.Yielded(call.procedure(), arguments, slots, call.at());
  }

  /** A call that is the whole statement. It may leave out its arguments and its YIELD. */
  Checker.Result standalone(Tree.Invoke call) {
    Procedure procedure = find(call);
    ProcedureSignature signature = procedure.signature();
    List<Term> arguments =
        call.arguments() != null
            ? call.arguments()
            : signature.arguments().subList(0, signature.required()).stream()
                .<Term>map(argument -> new Term.Parameter(argument.name(), call.name().at()))
                .toList();
    List<Tree.Item> columns =
        !call.columns().isEmpty()
            ? call.columns()
            : signature.outputNames().stream()
                .map(name -> new Tree.Item(new Term.Name(name, call.at()), name, true, call.at()))
                .toList();
    NameScope scope = new NameScope(null, null);
    List<Clause> clauses = new ArrayList<>(clauses(procedure, call, arguments, columns, scope));
    if (columns.isEmpty()) {
      clauses.add(noRows(call));
    }
    List<String> names = columns.stream().map(Tree.Item::name).toList();
    return new Checker.Result(
        query(clauses, names.stream().map(name -> requireNonNull(scope.find(name))).toList()),
        names);
  }

  /** A call among other clauses, which adds the variables that it yields to a scope. */
  List<Clause> call(Tree.Invoke call, NameScope scope) {
    Procedure procedure = find(call);
    ProcedureSignature signature = procedure.signature();
    if (call.arguments() == null && !signature.arguments().isEmpty()) {
      throw call.name()
          .at()
          .error("a call within a query needs its arguments in parentheses: " + signature.head());
    } else if (call.columns().isEmpty() && (call.star() || !signature.outputs().isEmpty())) {
      throw call.name()
          .at()
          .error(
              "a call within a query must name the columns that it takes"
                  + (signature.outputs().isEmpty()
                      ? ""
                      : ", as in YIELD " + String.join(", ", signature.outputNames())));
    }
    return clauses(
        procedure,
        call,
        Objects.requireNonNullElse(call.arguments(), List.of()),
        call.columns(),
        scope);
  }

  private Procedure find(Tree.Invoke call) {
    String name = call.name().name();
    Map<String, Procedure> known = symbols.vocabulary().extensions().allProcedures();
    Procedure procedure = known.get(name);
    if (procedure == null && symbols.vocabulary().defers(name)) {
      return UnresolvedProcedure.suiting(call);
    } else if (procedure == null && new Calls(checker).isFunction(name)) {
      throw call.name()
          .at()
          .error(
              Texts.quote(name)
                  + " is a function, not a procedure; use it in an expression, as in RETURN "
                  + name
                  + "(...)");
    } else if (procedure == null) {
      String hint = Calls.hint(name, known.keySet());
      throw call.name()
          .at()
          .error(
              "unknown procedure "
                  + Texts.quote(name)
                  + (hint.isEmpty() ? "; SHOW PROCEDURES lists those that there are" : hint));
    }
    return procedure;
  }

  private List<Clause> clauses(
      Procedure procedure,
      Tree.Invoke call,
      List<Term> given,
      List<Tree.Item> columns,
      NameScope scope) {
    int firstOwn = symbols.slots().size();
    ProcedureSignature signature = procedure.signature();
    List<Expr> arguments = arguments(signature, given, call.name().at(), scope);
    List<Integer> slots =
        signature.outputs().stream()
            .map(output -> symbols.newSlot(output.name(), Type.of(output.type())))
            .toList();
    List<Clause.Item> items = new ArrayList<>();
    for (Tree.Item column : columns) {
      int slot = slots.get(indexOf((Term.Name) column.term(), signature));
      scope.requireFree(column.name(), column.at());
      scope.put(column.name(), slot);
      items.add(new Clause.Item(column.name(), slot, new Expr.Variable(slot)));
    }
    Expr where = call.where() == null ? null : checker.terms.condition(call.where(), scope);
    List<Clause> clauses =
        List.of(
            new Clause.Yielded(procedure, arguments, slots, call.name().at()),
            Clause.Projection.of(items, where, call.at()));
    return call.optional() && !items.isEmpty()
        ? List.of(optional(clauses, items, firstOwn, scope))
        : clauses;
  }

  /** OPTIONAL CALL is that of a subquery, which holds the call and its WHERE. */
  private Clause optional(
      List<Clause> clauses, List<Clause.Item> items, int firstOwn, NameScope scope) {
    Union query = query(clauses, items.stream().map(Clause.Item::slot).toList());
    List<Integer> results = new ArrayList<>();
    for (Clause.Item item : items) {
      int slot = symbols.newSlot(item.name(), symbols.typeOf(item.expr()));
      scope.put(item.name(), slot);
      results.add(slot);
    }
    return new Clause.Call(Checker.imports(query, firstOwn), query, results);
  }

  private static Union query(List<Clause> clauses, List<Integer> results) {
    return new Union(List.of(new Union.SingleQuery(clauses, results)), false, results);
  }

  List<Expr> arguments(
      ProcedureSignature signature, List<Term> given, TextPosition at, NameScope scope) {
    int most = signature.arguments().size();
    if (given.size() < signature.required() || given.size() > most) {
      throw at.error(
          signature.head()
              + " takes "
              + (signature.required() == most ? "" : signature.required() + " to ")
              + most
              + (most == 1 ? " argument" : " arguments")
              + ", not "
              + given.size());
    }
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      Type type = Type.of(signature.arguments().get(i).type());
      arguments.add(
          checker.terms.check(
              given.get(i),
              type.kinds().contains(Kind.FLOAT) ? type.or(Type.INTEGER) : type,
              scope));
    }
    return arguments;
  }

  private static int indexOf(Term.Name output, ProcedureSignature signature) {
    int index = signature.outputNames().indexOf(output.name());
    if (index < 0) {
      throw output
          .at()
          .error(
              signature.name()
                  + " has no column "
                  + Texts.quote(output.name())
                  + Spelling.hintOrAll(output.name(), signature.outputNames()));
    }
    return index;
  }

  /**
   * Stands for a procedure until the text meets a database, and takes and gives what the call says.
   */
  private record UnresolvedProcedure(ProcedureSignature signature) implements Procedure {
    static Procedure suiting(Tree.Invoke call) {
      ProcedureSignature signature = ProcedureSignature.of(call.name().name(), "");
      for (int i = 0; call.arguments() != null && i < call.arguments().size(); i++) {
        signature = signature.argument("argument" + i, TypeSet.ANY);
      }
      for (String column :
          call.columns().stream()
              .map(each -> ((Term.Name) each.term()).name())
              .distinct()
              .toList()) {
        signature = signature.output(column, TypeSet.ANY);
      }
      return new UnresolvedProcedure(signature);
    }

    @Override
    public void call(Invocation call) {
      throw new IllegalStateException(signature.name() + " has not been looked up");
    }
  }
}
