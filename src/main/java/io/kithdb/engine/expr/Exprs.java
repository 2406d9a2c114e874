package io.kithdb.engine.expr;

import io.kithdb.engine.expr.Expr.And;
import io.kithdb.engine.expr.Expr.Binary;
import io.kithdb.engine.expr.Expr.Call;
import io.kithdb.engine.expr.Expr.Case;
import io.kithdb.engine.expr.Expr.Compare;
import io.kithdb.engine.expr.Expr.Comprehension;
import io.kithdb.engine.expr.Expr.HasLabel;
import io.kithdb.engine.expr.Expr.HasType;
import io.kithdb.engine.expr.Expr.Index;
import io.kithdb.engine.expr.Expr.IsNull;
import io.kithdb.engine.expr.Expr.ListOf;
import io.kithdb.engine.expr.Expr.MapOf;
import io.kithdb.engine.expr.Expr.MapProjection;
import io.kithdb.engine.expr.Expr.Negate;
import io.kithdb.engine.expr.Expr.Not;
import io.kithdb.engine.expr.Expr.Or;
import io.kithdb.engine.expr.Expr.Property;
import io.kithdb.engine.expr.Expr.Quantified;
import io.kithdb.engine.expr.Expr.Reduce;
import io.kithdb.engine.expr.Expr.Slice;
import io.kithdb.engine.expr.Expr.Subquery;
import io.kithdb.engine.expr.Expr.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Walks and rewrites expressions. A subquery is a leaf: it has no children. */
public final class Exprs {
  private Exprs() {}

  /** The operands of an expression, in the order in which they are written. */
  public static List<Expr> children(Expr expr) {
    List<Expr> children = new ArrayList<>();
    mapChildren(
        expr,
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** Applies a rule to every part of an expression, from the leaves up. */
  public static Expr rewrite(Expr expr, UnaryOperator<Expr> rule) {
    return rule.apply(mapChildren(expr, child -> rewrite(child, rule)));
  }

  /** Whether the expression or any part of it passes a test. */
  public static boolean contains(Expr expr, Predicate<Expr> test) {
    if (test.test(expr)) {
      return true;
    }
    for (Expr child : children(expr)) {
      if (contains(child, test)) {
        return true;
      }
    }
    return false;
  }

  /** The slots that an expression, with its subqueries, reads from outside itself. */
  public static BitSet reads(Expr expr) {
    BitSet slots = new BitSet();
    addReads(expr, slots);
    return slots;
  }

  private static void addReads(Expr expr, BitSet slots) {
    for (Expr child : children(expr)) {
      addReads(child, slots);
    }
    if (expr instanceof Variable variable) {
      slots.set(variable.slot());
    } else if (expr instanceof Subquery subquery) {
      subquery.imports().forEach(slots::set);
    } else if (expr instanceof Comprehension comprehension) {
      slots.clear(comprehension.slot());
    } else if (expr instanceof Quantified quantified) {
      slots.clear(quantified.slot());
    } else if (expr instanceof Reduce reduce) {
      slots.clear(reduce.total());
      slots.clear(reduce.slot());
    }
  }

  /** Whether an expression, with its subqueries, gives the same value for the same row. */
  public static boolean isDeterministic(Expr expr) {
    return !contains(
        expr,
        part ->
            (part instanceof Call call && !call.function().isDeterministic())
                || part instanceof Expr.UserCall
                || (part instanceof Subquery subquery && !subquery.query().isDeterministic()));
  }

  /** The conditions that must all hold for this one to. Null has none. */
  public static List<Expr> conjuncts(@Nullable Expr condition) {
    if (condition == null) {
      return List.of();
    }
    return condition instanceof And and ? and.operands() : List.of(condition);
  }

  /** The condition that all of these hold, or null if there are none. */
  public static @Nullable Expr and(List<Expr> conditions, TextPosition at) {
    List<Expr> flat = conditions.stream().flatMap(each -> conjuncts(each).stream()).toList();
    return flat.isEmpty() ? null : flat.size() == 1 ? flat.get(0) : new And(flat, at);
  }

  /** A copy of an expression in which a function has replaced each child. */
  public static Expr mapChildren(Expr expr, UnaryOperator<Expr> f) {
    if (expr instanceof Property e) {
      return new Property(f.apply(e.subject()), e.key(), e.at());
    } else if (expr instanceof Index e) {
      return new Index(f.apply(e.subject()), f.apply(e.index()), e.at());
    } else if (expr instanceof Slice e) {
      return new Slice(f.apply(e.list()), f.apply(e.from()), f.apply(e.to()), e.at());
    } else if (expr instanceof ListOf e) {
      return new ListOf(map(e.items(), f), e.at());
    } else if (expr instanceof MapOf e) {
      return mapValues(e, f);
    } else if (expr instanceof MapProjection e) {
      return new MapProjection(f.apply(e.subject()), e.all(), mapValues(e.entries(), f), e.at());
    } else if (expr instanceof And e) {
      return new And(map(e.operands(), f), e.at());
    } else if (expr instanceof Or e) {
      return new Or(map(e.operands(), f), e.at());
    } else if (expr instanceof Not e) {
      return new Not(f.apply(e.operand()), e.at());
    } else if (expr instanceof Negate e) {
      return new Negate(f.apply(e.operand()), e.at());
    } else if (expr instanceof IsNull e) {
      return new IsNull(f.apply(e.operand()));
    } else if (expr instanceof HasType e) {
      return new HasType(f.apply(e.operand()), e.type());
    } else if (expr instanceof Compare e) {
      return new Compare(e.comparison(), f.apply(e.left()), f.apply(e.right()));
    } else if (expr instanceof Binary e) {
      return new Binary(e.operator(), f.apply(e.left()), f.apply(e.right()), e.at());
    } else if (expr instanceof HasLabel e) {
      return new HasLabel(f.apply(e.subject()), e.label(), e.at());
    } else if (expr instanceof Case e) {
      Expr subject = e.subject() == null ? null : f.apply(e.subject());
      return new Case(
          subject, map(e.whens(), f), map(e.thens(), f), f.apply(e.otherwise()), e.at());
    } else if (expr instanceof Call e) {
      return new Call(e.function(), map(e.arguments(), f), e.at());
    } else if (expr instanceof Expr.UserCall e) {
      return new Expr.UserCall(e.function(), map(e.arguments(), f), e.at());
    } else if (expr instanceof Comprehension e) {
      return new Comprehension(
          e.slot(), f.apply(e.list()), f.apply(e.where()), f.apply(e.value()), e.at());
    } else if (expr instanceof Quantified e) {
      return new Quantified(
          e.quantifier(), e.slot(), f.apply(e.list()), f.apply(e.where()), e.at());
    } else if (expr instanceof Reduce e) {
      return new Reduce(
          e.total(), f.apply(e.initial()), e.slot(), f.apply(e.list()), f.apply(e.step()), e.at());
    }
    return expr;
  }

  private static MapOf mapValues(MapOf map, UnaryOperator<Expr> f) {
    return new MapOf(map.keys(), map(map.values(), f), map.at());
  }

  private static List<Expr> map(List<Expr> exprs, UnaryOperator<Expr> f) {
    List<Expr> mapped = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      mapped.add(f.apply(expr));
    }
    return mapped;
  }
}
