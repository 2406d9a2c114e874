package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.BinaryOperation;
import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the operators of expressions, by precedence climbing, and their literals. */
final class TermParser {
  /** How tightly operators bind, from the loosest. */
  private enum Level {
    NONE,
    OR,
    XOR,
    AND,
    NOT,
    COMPARISON,
    PREDICATE,
    SUM,
    PRODUCT,
    POWER,
    SIGN
  }

  private final Parser parser;
  private final Tokens tokens;
  private final TextLimits limits;
  private final AtomParser atoms;

  /** The bar before the value of the comprehension that is being parsed. No label may take it. */
  private @Nullable Token valueBar;

  TermParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
    this.limits = parser.limits;
    this.atoms = new AtomParser(parser);
  }

  Term expression() {
    return tighterThan(Level.NONE);
  }

  /** An expression that ends, at the latest, at the given bar. */
  Term expressionBefore(@Nullable Token bar) {
    Token outer = valueBar;
    valueBar = bar;
    Term term = expression();
    valueBar = outer;
    return term;
  }

  /** What SET or REMOVE changes: a variable, a property or some labels, without any operator. */
  Term target() {
    return limits.nested(1, () -> prefixed(Level.SIGN));
  }

  boolean atValueBar() {
    return tokens.peek().equals(valueBar);
  }

  private Term tighterThan(Level floor) {
    return limits.nested(
        1,
        () -> {
          Term left = prefixed(floor);
          for (Level level = level(); level.compareTo(floor) > 0; level = level()) {
            limits.pushDown();
            left = infix(left, level);
          }
          refuseForeignOperator();
          return left;
        });
  }

  /** Names what to write for an operator of SQL. None of these words may follow an expression. */
  private void refuseForeignOperator() {
    String problem =
        switch (tokens.peek().keyword()) {
          case "NOT" -> "NOT stands before the whole test, as in NOT x IN list";
          case "LIKE" -> "Cypher has no LIKE; use STARTS WITH, ENDS WITH, CONTAINS or =~";
          case "BETWEEN" -> "Cypher has no BETWEEN; write low <= x <= high";
          default -> null;
        };
    if (problem != null) {
      throw tokens.position().error(problem);
    }
  }

  private Level level() {
    return switch (tokens.peek().keyword()) {
      case "OR" -> Level.OR;
      case "XOR" -> Level.XOR;
      case "AND" -> Level.AND;
      case "=", "<>", "<", "<=", ">", ">=" -> Level.COMPARISON;
      case "IS", "::", "IN", "STARTS", "ENDS", "CONTAINS", "=~" -> Level.PREDICATE;
      case "+", "-", "||" -> Level.SUM;
      case "*", "/", "%" -> Level.PRODUCT;
      case "^" -> Level.POWER;
      default -> Level.NONE;
    };
  }

  private Term infix(Term left, Level level) {
    TextPosition at = tokens.position();
    if (level == Level.OR || level == Level.AND || level == Level.COMPARISON) {
      return chain(left, level, at);
    } else if (tokens.at("::")) {
      return test(left, at);
    } else if (tokens.accept("IS")) {
      return tokens.accept("NOT") ? new Term.Not(test(left, at), at) : test(left, at);
    }
    String symbol = tokens.take().keyword();
    if (symbol.equals("STARTS") || symbol.equals("ENDS")) {
      tokens.expect("WITH");
      symbol += " WITH";
    }
    BinaryOperation operator =
        withSymbol(BinaryOperation.values(), BinaryOperation::symbol, symbol);
    return new Term.Binary(operator, left, tighterThan(level), at);
  }

  /** What follows IS or IS NOT. */
  private Term test(Term subject, TextPosition at) {
    if (tokens.accept("NULL")) {
      return new Term.IsNull(subject, at);
    } else if (tokens.accept("::") || tokens.accept("TYPED")) {
      return new Term.HasType(subject, new TypeParser(parser).union(), at);
    } else if (tokens.at("NORMALIZED") || atNormalForm()) {
      Term form = normalForm();
      tokens.expect("NORMALIZED");
      return new Term.Call("is normalized", false, false, List.of(subject, form), at);
    } else if (tokens.at("TRUE")
        || tokens.at("FALSE")
        || !(tokens.peek().isName() || tokens.at("%") || tokens.at("!") || tokens.at("("))) {
      throw tokens.unexpected("NULL, NORMALIZED, :: with a type, or a label");
    }
    return new Term.HasLabels(subject, parser.labels.alternatives(), at);
  }

  boolean atNormalForm() {
    return tokens.peek().keyword().matches("NFK?[CD]");
  }

  /** The name of the normal form that comes next, or else of the usual one. */
  Term normalForm() {
    TextPosition at = tokens.position();
    return new Term.Literal(atNormalForm() ? tokens.take().keyword() : "NFC", at);
  }

  /** The comparison or the predicate that comes next without its left side, if one does. */
  @Nullable Term predicateOn(Term left) {
    Level level = level();
    boolean isName =
        tokens.peek().isName()
            && (tokens.peek(1).is("THEN") || tokens.peek(1).is(",") || tokens.peek(1).is("."));
    return (level == Level.COMPARISON || level == Level.PREDICATE) && !isName
        ? infix(left, level)
        : null;
  }

  private Term chain(Term first, Level level, TextPosition at) {
    List<Term> operands = new ArrayList<>(List.of(first));
    List<Comparison> comparisons = new ArrayList<>();
    while (level() == level) {
      String symbol = tokens.take().keyword();
      if (level == Level.COMPARISON) {
        comparisons.add(withSymbol(Comparison.values(), Comparison::symbol, symbol));
      }
      operands.add(tighterThan(level));
    }
    return switch (level) {
      case OR -> new Term.Or(operands, at);
      case AND -> new Term.And(operands, at);
      default -> new Term.ComparisonChain(operands, comparisons, at);
    };
  }

  private static <T> T withSymbol(T[] constants, Function<T, String> symbolOf, String symbol) {
    return Stream.of(constants)
        .filter(constant -> symbolOf.apply(constant).equalsIgnoreCase(symbol))
        .findFirst()
        .orElseThrow();
  }

  private Term prefixed(Level floor) {
    TextPosition at = tokens.position();
    if (tokens.accept("NOT")) {
      // Where NOT is an operand, as in "a = NOT b", it takes no looser operator with it.
      return new Term.Not(tighterThan(floor.compareTo(Level.NOT) > 0 ? floor : Level.NOT), at);
    } else if (tokens.at("-") || tokens.at("+")) {
      boolean negative = tokens.take().is("-");
      // The least integer has no positive counterpart, so its sign is part of the literal.
      return negative && tokens.peek().sort() == Token.TokenType.INTEGER
          ? new Term.Literal(integer("-"), at)
          : new Term.Signed(negative, tighterThan(Level.SIGN), at);
    }
    Term term = atoms.atom();
    while (tokens.at(".") || tokens.at("[") || tokens.at(":")) {
      limits.pushDown();
      term = postfixed(term);
    }
    return term;
  }

  private Term postfixed(Term subject) {
    TextPosition at = tokens.position();
    Term labels = parser.labels.optional();
    if (labels != null) {
      return new Term.HasLabels(subject, labels, at);
    } else if (tokens.accept(".")) {
      Term.Name key = tokens.name("the name of a property");
      return new Term.Property(subject, key.name(), key.at());
    }
    tokens.expect("[");
    Term from = tokens.at("..") ? new Term.Literal(0L, at) : expression();
    Term result = new Term.Index(subject, from, at);
    if (tokens.accept("..")) {
      Term to = tokens.at("]") ? new Term.Literal(Long.MAX_VALUE, at) : expression();
      result = new Term.Slice(subject, from, to, at);
    }
    tokens.expect("]");
    return result;
  }

  /** Takes an integer token. */
  long integer(String sign) {
    TextPosition at = tokens.position();
    String digits = tokens.take().text();
    int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0o") ? 8 : 10;
    try {
      return Long.parseLong(sign + digits.substring(radix == 10 ? 0 : 2), radix);
    } catch (NumberFormatException e) {
      throw at.error(Texts.quote(sign + digits) + " is too large for a 64-bit integer");
    }
  }

  Term.MapOf map() {
    TextPosition at = tokens.position();
    tokens.expect("{");
    return new Term.MapOf(tokens.until("}", this::entry), at);
  }

  Term.Entry entry() {
    Term.Name key = tokens.name("a key");
    if (tokens.at("}")) {
      throw key.at().error("a key of a map needs a value; a parameter is written $name");
    }
    tokens.expect(":");
    return new Term.Entry(key, expression());
  }
}
