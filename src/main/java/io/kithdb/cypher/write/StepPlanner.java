package io.kithdb.cypher.write;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Union;
import io.kithdb.cypher.check.WriteClause;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.scalar.ScalarCompiler;
import io.kithdb.engine.write.RowUpdate;
import io.kithdb.value.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the clauses of a statement that writes into steps, and works out which variables each must
 * pass on.
 */
final class StepPlanner {
  private final Statement statement;
  private final ScalarCompiler scalars;

  /** The variables that hold nothing of the graph, such as the rows of a parameter. */
  private final BitSet plain = new BitSet();

  StepPlanner(Statement statement, boolean isInteractive) {
    this.statement = statement;
    this.scalars = new ScalarCompiler(isInteractive, any -> null);
    findPlain(statement.query());
  }

  Statement statement() {
    return statement;
  }

  ScalarCompiler scalars() {
    return scalars;
  }

  /** Whether any clause of the statement deletes. */
  boolean deletes() {
    return statement.query().branches().stream()
        .flatMap(branch -> branch.clauses().stream())
        .anyMatch(clause -> effectsOf(clause).deletes());
  }

  Effects effectsOf(Clause clause) {
    return new Effects(
        clause,
        subject ->
            !isPlain(subject)
                && !Collections.disjoint(
                    statement.typeOf(subject).kinds(), List.of(Kind.NODE, Kind.RELATIONSHIP)));
  }

  /** The steps of some clauses that start from one row, whose variables stay visible throughout. */
  List<WriteStep> forOneRow(List<Clause> clauses, BitSet imports, BitSet wanted) {
    return plan(clauses, imports, null, wanted);
  }

  /** The steps of some clauses that start from any number of rows, with some variables. */
  List<WriteStep> forRows(List<Clause> clauses, BitSet imports, BitSet bound, BitSet wanted) {
    return plan(clauses, imports, bound, wanted);
  }

  WriteStep call(Clause.Call written, BitSet imports, BitSet bound, BitSet wanted) {
    Clause.Call call = withSetsInMerge(written);
    return mayRunInBulk(call)
        ? new BulkCallStep(call, this, imports, bound, wanted)
        : new CallStep(call, this, bound, wanted);
  }

  private List<WriteStep> plan(
      List<Clause> written, BitSet imports, @Nullable BitSet carried, BitSet wanted) {
    List<Clause> clauses = simplified(written);
    BitSet[] needed = new BitSet[clauses.size() + 1];
    needed[clauses.size()] = wanted;
    for (int i = clauses.size() - 1; i >= 0; i--) {
      needed[i] = (BitSet) needed[i + 1].clone();
      clauses.get(i).addUses(needed[i]);
    }
    List<WriteStep> steps = new ArrayList<>();
    BitSet bound = carried == null ? imports : carried;
    for (int from = 0, to = 0; from < clauses.size(); from = ++to) {
      while (to < clauses.size() && !(clauses.get(to) instanceof Clause.Writes)) {
        to++;
      }
      Clause.Writes write = to < clauses.size() ? (Clause.Writes) clauses.get(to) : null;
      ReadStep read = null;
      if (from < to) {
        BitSet results =
            write == null ? wanted : Slots.common(Slots.union(write.visible(), bound), needed[to]);
        read =
            new ReadStep(
                statement,
                clauses.subList(from, to),
                imports,
                from == 0 && carried == null ? null : Slots.common(bound, needed[from]),
                results);
        bound = results;
      }
      if (write != null
          && write.what() instanceof WriteClause.WritingCall called
          && called.batching() != null) {
        steps.add(new TransactionsStep(read, called, this, bound, needed[to + 1]));
      } else {
        Stream.ofNullable(read).forEach(steps::add);
        if (write != null) {
          steps.add(step(write, imports, bound, needed[to + 1]));
        }
      }
      bound =
          write == null
              ? bound
              : Slots.common(Slots.union(bound, boundBy(write.what())), needed[to + 1]);
    }
    return steps;
  }

  private WriteStep step(Clause.Writes clause, BitSet imports, BitSet bound, BitSet wanted) {
    WriteClause write = clause.what();
    if (write instanceof WriteClause.RowUpdates each) {
      return new UpdateStep(each.updates(), clause.line(), scalars, bound, wanted);
    }
    return write instanceof WriteClause.MergeClause merge
        ? new MergeStep(merge, clause.line(), this, bound, wanted)
        : call(((WriteClause.WritingCall) write).call(), imports, bound, wanted);
  }

  private static BitSet boundBy(WriteClause write) {
    if (write instanceof WriteClause.RowUpdates each) {
      return UpdateStep.boundBy(each.updates());
    } else if (write instanceof WriteClause.MergeClause merge) {
      return Slots.union(UpdateStep.boundBy(merge.creation()), Slots.of(merge.isNew()));
    }
    WriteClause.WritingCall called = (WriteClause.WritingCall) write;
    BitSet slots = Slots.of(CallStep.resultsOf(called.call()));
    if (called.batching() != null && called.batching().status() >= 0) {
      slots.set(called.batching().status());
    }
    return slots;
  }

  /**
   * Some clauses without a WITH or RETURN that only passes variables on from a write, and with each
   * run of CREATEs as one.
   */
  private static List<Clause> simplified(List<Clause> clauses) {
    List<Clause> kept = new ArrayList<>();
    List<RowUpdate> creations = null;
    for (Clause clause : clauses) {
      boolean followsWrite = kept.isEmpty() || kept.get(kept.size() - 1) instanceof Clause.Writes;
      if (clause instanceof Clause.Writes write
          && write.what() instanceof WriteClause.RowUpdates each
          && each.updates().get(0).slot() >= 0) {
        if (creations == null) {
          creations = new ArrayList<>();
          kept.add(write.with(new WriteClause.RowUpdates(creations)));
        }
        creations.addAll(each.updates());
      } else if (!(followsWrite
          && clause instanceof Clause.Projection projection
          && isStreaming(projection)
          && projection.where() == null
          && projection.items().stream()
              .allMatch(item -> item.expr().equals(new Expr.Variable(item.slot()))))) {
        creations = null;
        kept.add(clause);
      }
    }
    return kept;
  }

  /**
   * A call whose first MERGE has taken over the SETs that follow it, as far as those read and write
   * only its node. {@code SET n += row} could change the key of the MERGE, and so would keep the
   * call from running in bulk, whereas a MERGE notices if one of its own actions does.
   */
  private Clause.Call withSetsInMerge(Clause.Call call) {
    Union.SingleQuery branch = call.query().branches().get(0);
    List<Clause> clauses = new ArrayList<>(branch.clauses());
    if (call.query().branches().size() > 1
        || clauses.isEmpty()
        || !(clauses.get(0) instanceof Clause.Writes first)
        || !(first.what() instanceof WriteClause.MergeClause merge)
        || merge.creation().size() != 1
        || !concernOnly(merge.onMatch(), merge.creation().get(0).slot())) {
      return call;
    }
    List<RowUpdate> onCreate = new ArrayList<>(merge.onCreate());
    List<RowUpdate> onMatch = new ArrayList<>(merge.onMatch());
    while (clauses.size() > 1
        && clauses.get(1) instanceof Clause.Writes next
        && next.what() instanceof WriteClause.RowUpdates set
        && concernOnly(set.updates(), merge.creation().get(0).slot())) {
      onCreate.addAll(set.updates());
      onMatch.addAll(set.updates());
      clauses.remove(1);
    }
    clauses.set(
        0,
        first.with(
            new WriteClause.MergeClause(
                merge.match(), merge.creation(), onCreate, onMatch, merge.row(), merge.isNew())));
    return new Clause.Call(
        call.imports(),
        new Union(
            List.of(new Union.SingleQuery(clauses, branch.results())),
            false,
            call.query().results()),
        call.optional());
  }

  private boolean concernOnly(List<RowUpdate> updates, int node) {
    return updates.stream()
            .allMatch(update -> update.slot() < 0 && !(update instanceof RowUpdate.Deletion))
        && Slots.within(UpdateStep.readBy(updates), Slots.union(plain, Slots.of(node)));
  }

  /** Whether the clauses of a subquery treat each row by itself, and none disturbs another. */
  private boolean mayRunInBulk(Clause.Call call) {
    List<Clause> clauses = call.query().branches().get(0).clauses();
    if (call.optional() != null
        || call.query().branches().size() > 1
        || clauses.stream()
            .anyMatch(
                clause ->
                    clause instanceof Clause.Projection projection && !isStreaming(projection))) {
      return false;
    }
    List<Effects> effects = clauses.stream().map(this::effectsOf).toList();
    for (int i = 0; i < effects.size(); i++) {
      for (int j = 0; j < effects.size(); j++) {
        if (i != j
            && effects.get(i).disturbs(effects.get(j))
            && !mergeAlike(clauses.get(i), clauses.get(j))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isStreaming(Clause.Projection projection) {
    return projection.aggregates().isEmpty()
        && !projection.distinct()
        && projection.order().isEmpty()
        && projection.skip() == null
        && projection.limit() == null;
  }

  /**
   * Whether two clauses only merge a node each, with the same labels and keys. It then makes no
   * difference which of them comes first to a value.
   */
  private static boolean mergeAlike(Clause one, Clause other) {
    List<Object> shape = shapeOfMergedNode(one);
    return shape != null && shape.equals(shapeOfMergedNode(other));
  }

  private static @Nullable List<Object> shapeOfMergedNode(Clause clause) {
    return clause instanceof Clause.Writes write
            && write.what() instanceof WriteClause.MergeClause merge
            && merge.onCreate().isEmpty()
            && merge.onMatch().isEmpty()
            && merge.creation().size() == 1
            && merge.creation().get(0) instanceof RowUpdate.MakeNode node
            && node.labels().stream().allMatch(Expr.Literal.class::isInstance)
            && node.properties() instanceof Expr.MapOf map
        ? List.of(Set.copyOf(node.labels()), Set.copyOf(map.keys()))
        : null;
  }

  private void findPlain(Union query) {
    for (Clause clause :
        query.branches().stream().flatMap(branch -> branch.clauses().stream()).toList()) {
      if (clause instanceof Clause.Unwind unwind) {
        plain.set(unwind.slot(), isPlain(unwind.list()));
      } else if (clause instanceof Clause.Projection projection
          && projection.aggregates().isEmpty()) {
        projection.items().forEach(item -> plain.set(item.slot(), isPlain(item.expr())));
      } else if (clause instanceof Clause.Writes write
          && write.what() instanceof WriteClause.WritingCall called) {
        findPlain(called.call().query());
      }
    }
  }

  private boolean isPlain(Expr expr) {
    return Slots.within(Exprs.reads(expr), plain)
        && !Exprs.contains(expr, Expr.Subquery.class::isInstance);
  }
}
