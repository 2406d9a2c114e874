package io.kithdb.cypher.check;

import static io.kithdb.cypher.check.Type.SCALABLE;
import static io.kithdb.cypher.check.Type.TIME;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.value.Kind;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Says what an expression may give. The answer is never too narrow, so a planner can rely on it.
 * Parameters and the entries of maps may be anything.
 */
final class Inference {
  private static final Map<Function, Signature> SIGNATURES = new EnumMap<>(Function.class);

  private final List<Slot> slots;
  private final Vocabulary vocabulary;

  Inference(List<Slot> slots, Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.slots = slots;
  }

  static Signature signature(Function function) {
    synchronized (SIGNATURES) {
      return SIGNATURES.computeIfAbsent(function, key -> Signature.parse(key.declaration()));
    }
  }

  Type typeOf(Expr expr) {
    if (expr instanceof Expr.Literal e) {
      return Type.of(Kind.of(e.value()));
    } else if (expr instanceof Expr.Variable e) {
      return slots.get(e.slot()).type();
    } else if (expr instanceof Expr.Property e) {
      return typeOf(e.subject()).isWithin(Type.ENTITY)
          ? vocabulary.typeOfProperty(e.key())
          : Type.ANY;
    } else if (expr instanceof Expr.Parameter || expr instanceof Expr.Reduce) {
      return Type.ANY;
    } else if (expr instanceof Expr.Index e) {
      return itemOf(typeOf(e.subject()));
    } else if (expr instanceof Expr.Slice e) {
      return Type.listOf(itemOf(typeOf(e.list())));
    } else if (expr instanceof Expr.ListOf e) {
      return Type.listOf(anyOf(e.items()));
    } else if (expr instanceof Expr.MapOf || expr instanceof Expr.MapProjection) {
      return Type.MAP;
    } else if (expr instanceof Expr.Negate e) {
      Type operand = typeOf(e.operand());
      return operand.isWithin(SCALABLE) ? operand : SCALABLE;
    } else if (expr instanceof Expr.Binary e) {
      return binary(e);
    } else if (expr instanceof Expr.Case e) {
      return anyOf(e.thens()).or(typeOf(e.otherwise()));
    } else if (expr instanceof Expr.Call e) {
      return call(e);
    } else if (expr instanceof Expr.UserCall e) {
      return Type.of(e.function().resultType());
    } else if (expr instanceof Expr.Comprehension e) {
      return Type.listOf(typeOf(e.value()));
    } else if (expr instanceof Expr.Subquery e) {
      return switch (e.kind()) {
        case EXISTS -> Type.BOOLEAN;
        case COUNT -> Type.INTEGER;
        case COLLECT -> Type.listOf(slots.get(e.query().results().get(0)).type());
      };
    }
    return Type.BOOLEAN;
  }

  /** The type of what indexing or unwinding a value gives. */
  static Type itemOf(Type list) {
    return list.is(Kind.LIST) ? list.item() : Type.ANY;
  }

  private Type anyOf(List<Expr> exprs) {
    Type type = Type.NULL;
    for (Expr expr : exprs) {
      type = type.or(typeOf(expr));
    }
    return type;
  }

  private Type binary(Expr.Binary e) {
    return switch (e.operator()) {
      case XOR, IN, STARTS_WITH, ENDS_WITH, CONTAINS, MATCHES -> Type.BOOLEAN;
      case POWER -> Type.FLOAT;
      case ADD, CONCATENATE -> sum(typeOf(e.left()), typeOf(e.right()));
      case SUBTRACT -> arithmetic(typeOf(e.left()), typeOf(e.right()), Type.NUMBER.or(TIME));
      case MULTIPLY, DIVIDE -> arithmetic(typeOf(e.left()), typeOf(e.right()), SCALABLE);
      case REMAINDER -> arithmetic(typeOf(e.left()), typeOf(e.right()), Type.NUMBER);
    };
  }

  private static Type sum(Type left, Type right) {
    if (left.is(Kind.LIST) || right.is(Kind.LIST)) {
      return Type.listOf(added(left).or(added(right)));
    } else if ((left.is(Kind.STRING) && !right.mayBe(Type.LIST))
        || (right.is(Kind.STRING) && !left.mayBe(Type.LIST))) {
      return Type.STRING;
    }
    return arithmetic(left, right, Type.NUMBER.or(TIME).or(Type.STRING).or(Type.LIST));
  }

  /** The type of the items that a value adds to a list. */
  private static Type added(Type operand) {
    return operand.mayBe(Type.LIST) ? itemOf(operand) : operand;
  }

  private static Type arithmetic(Type left, Type right, Type otherwise) {
    if (!left.isWithin(Type.NUMBER) || !right.isWithin(Type.NUMBER)) {
      return otherwise;
    }
    return left.is(Kind.FLOAT) || right.is(Kind.FLOAT) ? Type.FLOAT : left.or(right);
  }

  private Type call(Expr.Call e) {
    Type declared = signature(e.function()).result();
    return switch (e.function()) {
      case COALESCE -> anyOf(e.arguments());
      case HEAD, LAST -> itemOf(typeOf(e.arguments().get(0)));
      case NULL_IF, TAIL, REVERSE, ABS -> {
        Type argument = typeOf(e.arguments().get(0));
        yield argument.isWithin(declared) ? argument : declared;
      }
      default -> declared;
    };
  }
}
