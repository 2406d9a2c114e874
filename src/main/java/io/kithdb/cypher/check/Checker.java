package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Parser;
import io.kithdb.cypher.syntax.RuleCommand;
import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.schema.SchemaRule;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a statement clause by clause, and keeps track of which variables each one sees. */
public final class Checker {
  final Symbols symbols;
  final TermChecker terms;
  private final WriteChecker writes;
  private final boolean namesMaps;

  /** A checked query, with the names of its columns. */
  record Result(Union query, List<String> columns) {}

  /** Where a query stands, which decides what it sees and must return. */
  private enum QueryPlace {
    STATEMENT,
    /** In a CALL that imports with a leading WITH. */
    CALL_WITH,
    /** In a CALL that lists its imports. */
    CALL,
    EXPRESSION
  }

  private Checker(Vocabulary vocabulary, boolean namesMaps) {
    this.namesMaps = namesMaps;
    this.symbols = new Symbols(vocabulary);
    this.terms = new TermChecker(this);
    this.writes = new WriteChecker(this);
  }

  /**
   * Parses and checks a text.
   *
   * @throws CypherException if it is refused
   */
  public static Statement check(String text, Vocabulary vocabulary) {
    return check(text, vocabulary, vocabulary.isLenient());
  }

  /**
   * The same, for a text that may have been checked under a strict vocabulary too, and must keep
   * its columns.
   *
   * @param namesMaps whether a column {@code n {.name}} is called {@code n}, as in Neo4j, and not
   *     by its text
   */
  public static Statement check(String text, Vocabulary vocabulary, boolean namesMaps) {
    Tree tree = Parser.parse(text);
    if (tree.command() != null && !vocabulary.isLenient()) {
      throw Statement.notAllowedToWrite(tree.command().at());
    }
    Checker checker = new Checker(vocabulary, namesMaps);
    Term.Parameter ruleName = tree.command() == null ? null : tree.command().parameter();
    if (ruleName != null) {
      checker.symbols.parameters().put(ruleName.name(), ruleName.at());
    }
    if (tree.command() instanceof RuleCommand.CreateRule create) {
      create
          .optionParameters()
          .forEach(each -> checker.symbols.parameters().put(each.name(), each.at()));
      SchemaRule rule = create.rule();
      List<Mention> mentions = checker.symbols.mentions();
      for (String label : rule.labels()) {
        mentions.add(
            new Mention(
                rule.ofRelationships() ? Mention.NameRole.TYPE : Mention.NameRole.LABEL,
                label,
                create.at()));
      }
      rule.properties()
          .forEach(name -> mentions.add(new Mention(Mention.NameRole.PROPERTY, name, create.at())));
    }

    Result result = checker.query(tree.query(), new NameScope(null, null), QueryPlace.STATEMENT);
    WriteChecker.checkBatching(result.query());
    return new Statement(
        text,
        tree.mode(),
        result.query(),
        result.columns(),
        Collections.unmodifiableMap(checker.symbols.parameters()),
        List.copyOf(checker.symbols.slots()),
        vocabulary,
        checker.symbols.mentionsOfOthers(),
        tree.command());
  }

  /** Checks a query in an expression, which sees all the variables around it. */
  Expr subquery(Term.Subquery term, NameScope scope) {
    int firstOwn = symbols.slots().size();
    Union query = query(term.query(), scope, QueryPlace.EXPRESSION).query();
    if (query.writes()) {
      throw term.at().error("a query in an expression cannot write; use CALL { }");
    } else if (term.kind() == SubqueryKind.COLLECT && query.results().size() != 1) {
      throw term.at().error("the query in COLLECT must return exactly one column");
    }
    return new Expr.Subquery(term.kind(), imports(query, firstOwn), query, term.at());
  }

  /** Checks a pattern in an expression: a test without a value, or else a comprehension. */
  Expr pattern(Tree.Match match, @Nullable Term value, NameScope around) {
    int firstOwn = symbols.slots().size();
    NameScope scope = new NameScope(around, null);
    List<Clause> clauses = new ArrayList<>();
    clauses.add(new MatchChecker(this, scope).check(match));
    List<Integer> results = List.of();
    if (value != null) {
      Expr expr = terms.check(value, scope);
      int slot =
          expr instanceof Expr.Variable variable
              ? variable.slot()
              : symbols.newSlot("value", symbols.typeOf(expr));
      List<Clause.Item> items = List.of(new Clause.Item("value", slot, expr));
      clauses.add(Clause.Projection.of(items, null, match.at()));
      results = List.of(slot);
    } else if (!scope.own().isEmpty()) {
      String name = scope.own().keySet().iterator().next();
      throw match
          .at()
          .error(
              "unknown variable "
                  + Texts.quote(name)
                  + "; a pattern as a condition cannot define one, but EXISTS { } can");
    }
    Union query = new Union(List.of(new Union.SingleQuery(clauses, results)), false, results);
    SubqueryKind kind = value == null ? SubqueryKind.EXISTS : SubqueryKind.COLLECT;
    return new Expr.Subquery(kind, imports(query, firstOwn), query, match.at());
  }

  private Result query(Tree.Query query, NameScope around, QueryPlace place) {
    List<Result> branches = new ArrayList<>();
    for (List<Tree.Step> steps : query.branches()) {
      branches.add(branch(steps, around, place));
    }
    return branches.size() == 1 ? branches.get(0) : union(branches, query);
  }

  /** Joins branches, whose columns must have the same names but may be in another order. */
  private Result union(List<Result> results, Tree.Query query) {
    List<String> columns = results.get(0).columns();
    List<Union.SingleQuery> branches = new ArrayList<>();
    for (Result result : results) {
      Map<String, Integer> slots = new HashMap<>();
      for (int i = 0; i < result.columns().size(); i++) {
        slots.put(result.columns().get(i), result.query().results().get(i));
      }
      if (!slots.keySet().equals(new HashSet<>(columns))) {
        throw query.at().error("all the parts of a UNION must return columns of the same names");
      }
      List<Clause> clauses = result.query().branches().get(0).clauses();
      branches.add(new Union.SingleQuery(clauses, columns.stream().map(slots::get).toList()));
    }
    List<Integer> slots = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Type type = Type.NULL;
      for (Union.SingleQuery branch : branches) {
        type = type.or(symbols.slots().get(branch.results().get(i)).type());
      }
      slots.add(symbols.newSlot(columns.get(i), type));
    }
    return new Result(new Union(branches, query.distinct(), slots), columns);
  }

  private Result branch(List<Tree.Step> steps, NameScope around, QueryPlace place) {
    if (place == QueryPlace.STATEMENT
        && steps.size() == 1
        && steps.get(0) instanceof Tree.Invoke call) {
      return new ProcedureChecker(this).standalone(call);
    }
    NameScope scope =
        place == QueryPlace.CALL_WITH ? unimported(around) : new NameScope(around, null);
    int first = place == QueryPlace.CALL_WITH && importInto(scope, steps.get(0), around) ? 1 : 0;
    List<Clause> clauses = new ArrayList<>();
    List<Clause.Item> returned = List.of();
    for (Tree.Step step : steps.subList(first, steps.size())) {
      if (step instanceof Tree.Match match) {
        clauses.add(new MatchChecker(this, scope).check(match));
      } else if (step instanceof Tree.Unwind unwind) {
        clauses.add(unwind(unwind, scope));
      } else if (step instanceof Tree.Filter filter) {
        clauses.add(
            Clause.Projection.of(
                List.of(), terms.condition(filter.condition(), scope), filter.at()));
      } else if (step instanceof Tree.Yield call) {
        clauses.add(new ProcedureChecker(this).listing(call, scope));
      } else if (step instanceof Tree.Invoke call) {
        clauses.addAll(new ProcedureChecker(this).call(call, scope));
      } else if (step instanceof Tree.Let let) {
        clauses.add(let(let, scope));
      } else if (step instanceof Tree.Write write) {
        writes.check(write, scope, clauses);
      } else if (step instanceof Tree.Call call) {
        writes.call(call, scope, clauses);
      } else if (step instanceof Tree.Projection written) {
        Tree.Projection projection =
            namesMaps || !written.returns() ? written.withMapsNamed() : written;
        Clause.Projection checked = new ProjectionChecker(this, projection, scope).check();
        requireNames(projection, scope, place);
        clauses.add(checked);
        returned = projection.returns() ? checked.items() : List.of();
        scope =
            checked.distinct() || !checked.aggregates().isEmpty()
                ? scope.next()
                : scope.next().withCsvPlaceOf(scope);
        for (Clause.Item item : checked.items()) {
          scope.put(item.name(), item.slot());
        }
      }
    }
    if (place == QueryPlace.STATEMENT
        && !steps.isEmpty()
        && steps.get(steps.size() - 1) instanceof Tree.Invoke call) {
      clauses.add(ProcedureChecker.noRows(call));
    }
    List<Integer> results = returned.stream().map(Clause.Item::slot).toList();
    return new Result(
        new Union(List.of(new Union.SingleQuery(clauses, results)), false, results),
        returned.stream().map(Clause.Item::name).toList());
  }

  private static void requireNames(Tree.Projection projection, NameScope scope, QueryPlace place) {
    if (projection.returns() && place == QueryPlace.EXPRESSION) {
      return;
    } else if (projection.returns() && projection.items().isEmpty() && scope.own().isEmpty()) {
      throw projection.at().error("RETURN * needs a variable, and there is none");
    }
    for (Tree.Item item : projection.items()) {
      if (!item.named() && !(projection.returns() && place == QueryPlace.STATEMENT)) {
        throw item.at().error("this expression needs a name; add AS and one");
      }
    }
  }

  private static NameScope unimported(NameScope around) {
    return new NameScope(null, null)
        .missing(around, "import it, as in CALL (a, b) { }")
        .withCsvPlaceOf(around);
  }

  /** Imports the variables of a leading WITH, and says whether the step was one. */
  private static boolean importInto(NameScope scope, Tree.Step step, NameScope around) {
    if (!(step instanceof Tree.Projection with)
        || with.returns()
        || !(with.star() || with.items().stream().anyMatch(i -> i.term() instanceof Term.Name))) {
      return false;
    }
    String rule = "the WITH that starts a CALL may only list variables; add a second WITH";
    if (with.distinct()
        || !with.order().isEmpty()
        || Stream.of(with.skip(), with.limit(), with.where()).anyMatch(Objects::nonNull)) {
      throw with.at().error(rule);
    } else if (with.star()) {
      around.visible().forEach(scope::put);
    }
    for (Tree.Item item : with.items()) {
      if (!(item.term() instanceof Term.Name variable)) {
        throw item.at().error(rule);
      }
      scope.put(item.name(), around.slotOf(variable));
    }
    return true;
  }

  private Clause unwind(Tree.Unwind unwind, NameScope scope) {
    Expr list = terms.check(unwind.list(), scope);
    scope.requireFree(unwind.variable().name(), unwind.variable().at());
    Type item = Inference.itemOf(symbols.typeOf(list));
    return new Clause.Unwind(list, symbols.declare(unwind.variable(), item, scope));
  }

  /** The values do not see each other. */
  private Clause let(Tree.Let let, NameScope scope) {
    List<Expr> values =
        let.values().stream().map(each -> terms.check(each.value(), scope)).toList();
    List<Clause.Item> items = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Term.Name name = let.values().get(i).key();
      scope.requireFree(name.name(), name.at());
      int slot = symbols.slotFor(name.name(), values.get(i));
      scope.put(name.name(), slot);
      items.add(new Clause.Item(name.name(), slot, values.get(i)));
    }
    return Clause.Projection.of(items, null, let.at());
  }

  Clause.Call call(Tree.Call call, NameScope scope) {
    int firstOwn = symbols.slots().size();
    Tree.Imports imports = call.imports();
    NameScope around = scope;
    if (imports != null && !imports.all()) {
      around = unimported(scope);
      for (Term.Name variable : imports.variables()) {
        around.put(variable.name(), scope.slotOf(variable));
      }
    }
    Result result =
        query(call.query(), around, imports == null ? QueryPlace.CALL_WITH : QueryPlace.CALL);
    List<Integer> slots = new ArrayList<>(result.query().results());
    for (int i = 0; i < slots.size(); i++) {
      String name = result.columns().get(i);
      scope.requireFree(name, call.at());
      if (call.optional()) {
        slots.set(i, symbols.newSlot(name, symbols.slots().get(slots.get(i)).type()));
      }
      scope.put(name, slots.get(i));
    }
    return new Clause.Call(
        imports(result.query(), firstOwn), result.query(), call.optional() ? slots : null);
  }

  /** The slots that a query uses and that were made before it. */
  static List<Integer> imports(Union query, int firstOwn) {
    BitSet used = new BitSet();
    for (Union.SingleQuery branch : query.branches()) {
      branch.clauses().forEach(clause -> clause.addUses(used));
    }
    return used.get(0, firstOwn).stream().boxed().toList();
  }
}
