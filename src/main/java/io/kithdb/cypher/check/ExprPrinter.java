package io.kithdb.cypher.check;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Expr;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Writes an expression as Cypher text, with parentheses around every operand that has operators.
 */
final class ExprPrinter {
  private final List<Slot> slots;

  ExprPrinter(List<Slot> slots) {
    this.slots = slots;
  }

  String print(Expr expr) {
    if (expr instanceof Expr.And e) {
      return e.operands().stream().map(this::condition).collect(Collectors.joining(" AND "));
    } else if (expr instanceof Expr.Or e) {
      return e.operands().stream().map(this::condition).collect(Collectors.joining(" OR "));
    } else if (expr instanceof Expr.Not e) {
      return e.operand() instanceof Expr.IsNull test
          ? operand(test.operand()) + " IS NOT NULL"
          : "NOT " + operand(e.operand());
    } else if (expr instanceof Expr.Negate e) {
      return "-" + operand(e.operand());
    } else if (expr instanceof Expr.IsNull e) {
      return operand(e.operand()) + " IS NULL";
    } else if (expr instanceof Expr.HasType e) {
      return operand(e.operand()) + " IS :: " + e.type();
    } else if (expr instanceof Expr.Compare e) {
      return operand(e.left()) + " " + e.comparison().symbol() + " " + operand(e.right());
    } else if (expr instanceof Expr.Binary e) {
      return operand(e.left()) + " " + e.operator().symbol() + " " + operand(e.right());
    }
    return operand(expr);
  }

  private String condition(Expr expr) {
    boolean loose =
        expr instanceof Expr.Or
            || (expr instanceof Expr.Binary binary && binary.operator() == BinaryOperation.XOR);
    return loose ? operand(expr) : print(expr);
  }

  private String operand(Expr expr) {
    if (expr instanceof Expr.Literal e) {
      return e.value() instanceof String text
          ? "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'"
          : String.valueOf(e.value());
    } else if (expr instanceof Expr.Parameter e) {
      return "$" + e.name();
    } else if (expr instanceof Expr.Variable e) {
      return name(e.slot());
    } else if (expr instanceof Expr.Property e) {
      return operand(e.subject()) + "." + e.key();
    } else if (expr instanceof Expr.Index e) {
      return operand(e.subject()) + "[" + print(e.index()) + "]";
    } else if (expr instanceof Expr.Slice e) {
      String to = e.to().equals(new Expr.Literal(Long.MAX_VALUE)) ? "" : print(e.to());
      return operand(e.list()) + "[" + print(e.from()) + ".." + to + "]";
    } else if (expr instanceof Expr.ListOf e) {
      return "[" + list(e.items()) + "]";
    } else if (expr instanceof Expr.MapOf e) {
      return map(e, false);
    } else if (expr instanceof Expr.MapProjection e) {
      return operand(e.subject()) + " " + map(e.entries(), e.all());
    } else if (expr instanceof Expr.HasLabel e) {
      return operand(e.subject()) + ":" + (e.label().isEmpty() ? "%" : e.label());
    } else if (expr instanceof Expr.Case e) {
      return choice(e);
    } else if (expr instanceof Expr.Call e) {
      return e.function().spelling() + "(" + list(e.arguments()) + ")";
    } else if (expr instanceof Expr.UserCall e) {
      return e.function().name() + "(" + list(e.arguments()) + ")";
    } else if (expr instanceof Expr.Comprehension e) {
      String where = e.where().equals(new Expr.Literal(true)) ? "" : " WHERE " + print(e.where());
      return "[" + loop(e.slot(), e.list()) + where + " | " + print(e.value()) + "]";
    } else if (expr instanceof Expr.Quantified e) {
      String quantifier = e.quantifier().name().toLowerCase(Locale.ROOT);
      return quantifier + "(" + loop(e.slot(), e.list()) + " WHERE " + print(e.where()) + ")";
    } else if (expr instanceof Expr.Reduce e) {
      String start = name(e.total()) + " = " + print(e.initial());
      return "reduce(" + start + ", " + loop(e.slot(), e.list()) + " | " + print(e.step()) + ")";
    } else if (expr instanceof Expr.Subquery e) {
      return e.kind() + " { ... }";
    }
    return "(" + print(expr) + ")";
  }

  /** A planner may print expressions over slots of its own, which have no name. */
  private String name(int slot) {
    return slot < slots.size() ? slots.get(slot).name() : "_" + slot;
  }

  private String loop(int slot, Expr list) {
    return name(slot) + " IN " + print(list);
  }

  private String list(List<Expr> exprs) {
    return exprs.stream().map(this::print).collect(Collectors.joining(", "));
  }

  private String map(Expr.MapOf map, boolean all) {
    StringJoiner entries = new StringJoiner(", ", "{", "}");
    if (all) {
      entries.add(".*");
    }
    for (int i = 0; i < map.keys().size(); i++) {
      entries.add(map.keys().get(i) + ": " + print(map.values().get(i)));
    }
    return entries.toString();
  }

  private String choice(Expr.Case e) {
    StringBuilder text = new StringBuilder("CASE");
    if (e.subject() != null) {
      text.append(' ').append(print(e.subject()));
    }
    for (int i = 0; i < e.whens().size(); i++) {
      text.append(" WHEN ").append(print(e.whens().get(i)));
      text.append(" THEN ").append(print(e.thens().get(i)));
    }
    return text.append(" ELSE ").append(print(e.otherwise())).append(" END").toString();
  }
}
