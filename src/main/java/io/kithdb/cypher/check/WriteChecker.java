package io.kithdb.cypher.check;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.cypher.syntax.WriteTree;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.write.RowUpdate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the clauses that change the graph, and adds each to a query as one or more {@link
 * Clause.Writes}.
 */
final class WriteChecker {
  private static final long USUAL_BATCH_ROWS = 1000;

  private final Checker checker;
  private final Symbols symbols;
  private final TermChecker terms;

  /** The slot of {@code linenumber()} at the clause that is being checked, or -1. */
  private int line = -1;

  WriteChecker(Checker checker) {
    this.checker = checker;
    this.symbols = checker.symbols;
    this.terms = checker.terms;
  }

  /** Refuses IN TRANSACTIONS where it would run inside another transaction. */
  static void checkBatching(Union query) {
    checkBatching(query, query.branches().size() > 1 ? "in a UNION" : null);
  }

  private static void checkBatching(Union query, @Nullable String place) {
    for (Union.SingleQuery branch : query.branches()) {
      String why = place;
      for (Clause clause : branch.clauses()) {
        if (clause instanceof Clause.Writes writes) {
          WriteClause.WritingCall called =
              writes.what() instanceof WriteClause.WritingCall each ? each : null;
          if (called != null) {
            checkBatching(called.call().query(), "inside another CALL");
          }
          if (called == null || called.batching() == null) {
            why = why != null ? why : "after another clause that writes";
          } else if (why != null) {
            throw writes.at().error("IN TRANSACTIONS cannot stand " + why);
          }
        }
      }
    }
  }

  void check(Tree.Write write, NameScope scope, List<Clause> clauses) {
    TextPosition at = write.at();
    if (!symbols.vocabulary().isLenient()) {
      throw Statement.notAllowedToWrite(at);
    }
    BitSet visible = scope.slots();
    line = Objects.requireNonNullElse(scope.find(NameScope.CSV_PLACE.get(0)), -1);
    if (write.what() instanceof WriteTree.CreatePatterns create) {
      CreationChecker patterns = new CreationChecker(checker, scope, "CREATE");
      List<RowUpdate> updates = new ArrayList<>();
      for (Tree.Chain chain : create.patterns()) {
        patterns.requireExact(chain);
        updates.addAll(patterns.creation(chain, null));
      }
      add(updates, visible, at, clauses);
    } else if (write.what() instanceof WriteTree.SetItems set) {
      items(set.items(), scope).forEach(update -> add(List.of(update), visible, at, clauses));
    } else if (write.what() instanceof WriteTree.DeleteTerms delete) {
      add(
          delete.elements().stream().map(each -> deletion(each, delete.detach(), scope)).toList(),
          visible,
          at,
          clauses);
    } else if (write.what() instanceof WriteTree.MergePattern merge) {
      merge(merge, scope, at, clauses);
    } else if (write.what() instanceof WriteTree.Foreach loop) {
      clauses.add(new Clause.Writes(foreach(loop, scope), visible, at));
    } else {
      clauses.add(
          new Clause.Writes(
              inTransactions((WriteTree.CallInTransactions) write.what(), scope), visible, at));
    }
  }

  /**
   * Adds a CALL, which may or may not write. One that neither writes nor returns has no effect,
   * unless it calls a routine.
   */
  void call(Tree.Call call, NameScope scope, List<Clause> clauses) {
    BitSet visible = scope.slots();
    Clause.Call checked = checker.call(call, scope);
    if (checked.query().writes()) {
      clauses.add(
          new Clause.Writes(new WriteClause.WritingCall(checked, null), visible, call.at()));
    } else if (!checked.query().results().isEmpty()) {
      clauses.add(checked);
    } else if (!checked.query().isDeterministic()) {
      // It gives no row, so as an optional call it passes each row on.
      clauses.add(new Clause.Call(checked.imports(), checked.query(), List.of()));
    }
  }

  /**
   * Adds some updates, with a projection for the subqueries in them. A subquery that reads what an
   * earlier update makes starts a new clause.
   */
  private void add(List<RowUpdate> updates, BitSet visible, TextPosition at, List<Clause> clauses) {
    BitSet made = new BitSet();
    List<Clause.Item> lifted = new ArrayList<>();
    List<RowUpdate> plain = new ArrayList<>();
    for (RowUpdate update : updates) {
      List<Clause.Item> own = new ArrayList<>();
      RowUpdate without = update.map(expr -> lift(expr, own));
      if (own.stream().anyMatch(item -> Exprs.reads(item.expr()).intersects(made))) {
        add(lifted, new WriteClause.RowUpdates(List.copyOf(plain)), visible, at, clauses);
        visible.or(made);
        made.clear();
        lifted.clear();
        plain.clear();
      }
      lifted.addAll(own);
      plain.add(without);
      if (update.slot() >= 0) {
        made.set(update.slot());
      }
    }
    add(lifted, new WriteClause.RowUpdates(plain), visible, at, clauses);
  }

  private void add(
      List<Clause.Item> lifted,
      WriteClause write,
      BitSet visible,
      TextPosition at,
      List<Clause> clauses) {
    BitSet before = (BitSet) visible.clone();
    if (!lifted.isEmpty()) {
      clauses.add(Clause.Projection.of(List.copyOf(lifted), null, at));
      lifted.forEach(item -> before.set(item.slot()));
    }
    clauses.add(new Clause.Writes(write, before, line, at));
  }

  /** An expression with a variable in the place of each subquery, or of the loop that holds it. */
  private Expr lift(Expr expr, List<Clause.Item> lifted) {
    if (!hasSubquery(expr)) {
      return expr;
    }
    if (!(expr instanceof Expr.Subquery
        || expr instanceof Expr.Comprehension
        || expr instanceof Expr.Quantified
        || expr instanceof Expr.Reduce)) {
      return Exprs.mapChildren(expr, child -> lift(child, lifted));
    }
    int slot = symbols.slotFor("value", expr);
    lifted.add(new Clause.Item("value", slot, expr));
    return new Expr.Variable(slot);
  }

  private static boolean hasSubquery(Expr expr) {
    return Exprs.contains(expr, Expr.Subquery.class::isInstance);
  }

  /**
   * The updates of some items. Properties of one variable that stand side by side are set as one
   * map, so all their values are computed first.
   */
  private List<RowUpdate> items(List<WriteTree.SetItem> items, NameScope scope) {
    List<RowUpdate> each = items.stream().map(item -> item(item, scope)).toList();
    List<RowUpdate> updates = new ArrayList<>();
    for (int from = 0, to = 0; from < each.size(); from = to) {
      Expr subject = each.get(from).expressions().get(0);
      Map<String, Expr> values = new LinkedHashMap<>();
      for (;
          to < each.size()
              && subject instanceof Expr.Variable
              && each.get(to) instanceof RowUpdate.PutProperty put
              && put.subject().equals(subject)
              && put.key() instanceof Expr.Literal key
              && key.value() instanceof String name;
          to++) {
        values.put(name, put.value());
      }
      TextPosition at = each.get(from).at();
      updates.add(
          to - from < 2
              ? each.get(from)
              : new RowUpdate.PutProperties(
                  subject,
                  new Expr.MapOf(List.copyOf(values.keySet()), List.copyOf(values.values()), at),
                  false,
                  at));
      to = Math.max(to, from + 1);
    }
    return updates;
  }

  private List<RowUpdate> actions(List<WriteTree.SetItems> sets, NameScope scope) {
    return sets.stream().flatMap(set -> items(set.items(), scope).stream()).toList();
  }

  private RowUpdate item(WriteTree.SetItem item, NameScope scope) {
    Term target = item.target();
    if (target instanceof Term.HasLabels labelled) {
      return new RowUpdate.PutLabels(
          terms.check(labelled.subject(), Type.NODE, scope),
          new CreationChecker(checker, scope, item.removes() ? "REMOVE" : "SET")
              .labels(labelled.labels()),
          !item.removes(),
          target.at());
    }
    Term written = item.value();
    if (target instanceof Term.Name) {
      return new RowUpdate.PutProperties(
          terms.check(target, Type.ENTITY, scope),
          terms.check(requireNonNull(written), Type.ENTITY.or(Type.MAP), scope),
          item.replaces(),
          target.at());
    }
    Expr subject =
        terms.check(
            target instanceof Term.Property property
                ? property.subject()
                : ((Term.Index) target).subject(),
            Type.ENTITY,
            scope);
    Expr key =
        target instanceof Term.Property property
            ? new Expr.Literal(symbols.noteWritten(property.key()))
            : terms.check(((Term.Index) target).index(), Type.STRING, scope);
    return new RowUpdate.PutProperty(
        subject,
        key,
        written == null ? new Expr.Literal(null) : terms.check(written, scope),
        target.at());
  }

  private RowUpdate deletion(Term element, boolean detach, NameScope scope) {
    if (element instanceof Term.HasLabels
        || (element instanceof Term.Property property
            && property.subject() instanceof Term.Name
            && symbols.typeOf(terms.check(property.subject(), scope)).isWithin(Type.ENTITY))) {
      throw element
          .at()
          .error(
              "DELETE takes a node, a relationship or a path; REMOVE takes a label or a property away");
    }
    return new RowUpdate.Deletion(
        terms.check(element, Type.ENTITY.or(Type.PATH), scope), detach, element.at());
  }

  private void merge(
      WriteTree.MergePattern merge, NameScope scope, TextPosition at, List<Clause> clauses) {
    BitSet visible = scope.slots();
    int firstOwn = symbols.slots().size();
    CreationChecker pattern = new CreationChecker(checker, scope, "MERGE");
    pattern.requireExact(merge.pattern());
    Clause.Match match =
        new MatchChecker(checker, scope)
            .check(new Tree.Match(false, List.of(merge.pattern()), null, at));
    List<Clause.Item> lifted = new ArrayList<>();
    List<RowUpdate> creation =
        pattern.creation(merge.pattern(), match.patterns().get(0)).stream()
            .map(update -> update.map(expr -> lift(expr, lifted)))
            .toList();

    if (lifted.stream().anyMatch(item -> Exprs.reads(item.expr()).length() > firstOwn)) {
      throw at.error(
          "a subquery in the pattern of a MERGE cannot read that pattern's own variables");
    }
    List<RowUpdate> onCreate = actions(merge.onCreate(), scope);
    List<RowUpdate> onMatch = actions(merge.onMatch(), scope);
    int row = symbols.newSlot("row", Type.INTEGER);
    int isNew = symbols.newSlot("created", Type.BOOLEAN);
    if (Stream.concat(onCreate.stream(), onMatch.stream())
        .flatMap(update -> update.expressions().stream())
        .noneMatch(WriteChecker::hasSubquery)) {
      add(
          lifted,
          new WriteClause.MergeClause(match, creation, onCreate, onMatch, row, isNew),
          visible,
          at,
          clauses);
      return;
    }
    add(
        lifted,
        new WriteClause.MergeClause(match, creation, List.of(), List.of(), row, isNew),
        visible,
        at,
        clauses);
    BitSet merged = scope.slots();
    merged.set(isNew);
    addWhere(new Expr.Variable(isNew), onCreate, merged, at, clauses);
    addWhere(new Expr.Not(new Expr.Variable(isNew), at), onMatch, merged, at, clauses);
  }

  /** Adds updates for only those rows in which a condition holds. */
  private void addWhere(
      Expr condition,
      List<RowUpdate> updates,
      BitSet visible,
      TextPosition at,
      List<Clause> clauses) {
    List<Clause> body = new ArrayList<>(List.of(Clause.Projection.of(List.of(), condition, at)));
    updates.forEach(update -> add(List.of(update), visible, at, body));
    clauses.add(new Clause.Writes(unitCall(body, visible), visible, at));
  }

  private WriteClause foreach(WriteTree.Foreach loop, NameScope scope) {
    Expr list = terms.check(loop.list(), scope);
    NameScope inner = scope.inner();
    List<Clause> body = new ArrayList<>();
    body.add(
        new Clause.Unwind(
            list, symbols.declare(loop.variable(), Inference.itemOf(symbols.typeOf(list)), inner)));
    BitSet withItem = inner.slots();
    List<Clause> each = new ArrayList<>();
    loop.body().forEach(step -> check((Tree.Write) step, inner, each));
    body.add(new Clause.Writes(unitCall(each, withItem), withItem, loop.list().at()));
    return unitCall(body, scope.slots());
  }

  /** A call that returns nothing, and imports those of some variables that it reads. */
  private static WriteClause unitCall(List<Clause> body, BitSet visible) {
    Union query = new Union(List.of(new Union.SingleQuery(body, List.of())), false, List.of());
    return new WriteClause.WritingCall(
        new Clause.Call(
            Checker.imports(query, visible.length()).stream().filter(visible::get).toList(),
            query,
            null),
        null);
  }

  private WriteClause inTransactions(WriteTree.CallInTransactions batched, NameScope scope) {
    Term written =
        batched.rows() != null
            ? batched.rows()
            : new Term.Literal(USUAL_BATCH_ROWS, batched.call().at());
    Expr rows =
        terms.check(
            written,
            Type.INTEGER,
            new NameScope(null, null)
                .missing(scope, "the size of a batch is a number or a parameter"));
    if (hasSubquery(rows)) {
      throw written.at().error("the size of a batch is a number or a parameter");
    }
    Clause.Call call = checker.call(batched.call(), scope);
    Term.Name status = batched.status();
    if (status != null) {
      scope.requireFree(status.name(), status.at());
      if (batched.onError() == WriteTree.OnError.FAIL) {
        throw status.at().error("REPORT STATUS needs ON ERROR CONTINUE or ON ERROR BREAK");
      }
    }
    return new WriteClause.WritingCall(
        call,
        new WriteClause.Batching(
            new RowCount(rows, written.at()),
            batched.onError(),
            status == null ? -1 : symbols.declare(status, Type.MAP, scope)));
  }
}
