package io.kithdb.cypher.logical;

import io.kithdb.cypher.check.Type;
import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.value.Kind;
import java.util.EnumSet;
import java.util.Set;

/** Tells the conditions that no row can make fail, which may therefore be tested at any time. */
final class Safety {
  private static final Type ENTITY = Type.of(Kind.NODE, Kind.RELATIONSHIP);
  private static final Set<BinaryOperation> TEXT_TESTS =
      EnumSet.of(BinaryOperation.STARTS_WITH, BinaryOperation.ENDS_WITH, BinaryOperation.CONTAINS);

  private final SlotTable slots;

  Safety(SlotTable slots) {
    this.slots = slots;
  }

  /** True only if a condition is true, false or null for every row. */
  boolean cannotFail(Expr condition) {
    return is(condition, Type.BOOLEAN) && !Exprs.contains(condition, part -> !isSafe(part));
  }

  /** Whether an operation is safe if its operands are. */
  private boolean isSafe(Expr expr) {
    if (expr instanceof Expr.Property property) {
      return is(property.subject(), ENTITY);
    } else if (expr instanceof Expr.HasLabel test) {
      return is(test.subject(), ENTITY);
    } else if (expr instanceof Expr.And || expr instanceof Expr.Or || expr instanceof Expr.Not) {
      return Exprs.children(expr).stream().allMatch(operand -> is(operand, Type.BOOLEAN));
    } else if (expr instanceof Expr.Binary binary) {
      return TEXT_TESTS.contains(binary.operator())
          || (binary.operator() == BinaryOperation.IN && is(binary.right(), Type.LIST));
    } else if (expr instanceof Expr.Quantified each) {
      return is(each.list(), Type.LIST) && is(each.where(), Type.BOOLEAN);
    }
    return expr instanceof Expr.Compare
        || expr instanceof Expr.IsNull
        || expr instanceof Expr.HasType
        || expr instanceof Expr.ListOf
        || expr instanceof Expr.Variable
        || expr instanceof Expr.Literal
        || expr instanceof Expr.Parameter;
  }

  private boolean is(Expr expr, Type type) {
    return slots.typeOf(expr).isWithin(type);
  }
}
