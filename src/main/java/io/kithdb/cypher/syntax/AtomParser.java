package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.expr.Quantifier;
import io.kithdb.engine.expr.SubqueryKind;
import io.kithdb.engine.expr.TextPosition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the operands of expressions: literals, variables, calls and all that has brackets. */
final class AtomParser {
  /** Words that are far more often a sign of a missing operand than the name of a variable. */
  private static final Set<String> RESERVED =
      Set.of(
          "MATCH", "RETURN", "WITH", "WHERE", "UNWIND", "UNION", "AND", "OR", "XOR", "WHEN", "THEN",
          "ELSE", "AS");

  private static final Set<String> CONSTANTS = Set.of("TRUE", "FALSE", "NULL");

  private final Parser parser;
  private final Tokens tokens;

  AtomParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  Term atom() {
    TextPosition at = tokens.position();
    return switch (tokens.peek().sort()) {
      case STRING -> new Term.Literal(tokens.take().text(), at);
      case INTEGER -> new Term.Literal(parser.terms.integer(""), at);
      case FLOAT -> {
        double value = Double.parseDouble(tokens.take().text());
        if (Double.isInfinite(value)) {
          throw at.error("the number is too large for a float");
        }
        yield new Term.Literal(value, at);
      }
      case PARAMETER -> new Term.Parameter(tokens.take().text(), at);
      case WORD, QUOTED_NAME -> named(at);
      case SYMBOL, END -> bracketed(at);
    };
  }

  private Term expression() {
    return parser.terms.expression();
  }

  private Term bracketed(TextPosition at) {
    if (parser.patterns.isPatternAt(0)) {
      return new Term.PatternTest(asSubquery(parser.patterns::chain), at);
    } else if (tokens.accept("(")) {
      Term inner = expression();
      tokens.expect(")");
      return inner;
    } else if (tokens.at("{")) {
      return parser.terms.map();
    } else if (!tokens.at("[")) {
      throw tokens.unexpected("an expression");
    }
    Token bar = tokens.lastInGroup("|");
    boolean several = tokens.lastInGroup(",") != null;
    tokens.take();
    int start = tokens.peek().isName() && tokens.peek(1).is("=") ? 2 : 0;
    boolean pattern =
        parser.patterns.isPatternAt(start)
            || parser.patterns.functionAt(start) != PathFunction.NONE;
    if (pattern && bar != null) {
      return asSubquery(() -> patternComprehension(bar, at));
    } else if (!several && atLoop(0)) {
      return comprehension(bar, at);
    }
    return new Term.ListOf(tokens.until("]", this::expression), at);
  }

  private <T> T asSubquery(Supplier<T> part) {
    return parser.limits.nested(TextLimits.SUBQUERY_LEVELS, part);
  }

  private boolean atLoop(int ahead) {
    Token variable = tokens.peek(ahead);
    return variable.isName()
        && !CONSTANTS.contains(variable.keyword())
        && tokens.peek(ahead + 1).is("IN");
  }

  private Term.Name loopVariable() {
    Term.Name variable = tokens.name("a variable");
    tokens.expect("IN");
    return variable;
  }

  private Term comprehension(@Nullable Token bar, TextPosition at) {
    Term.Name variable = loopVariable();
    Term list = parser.terms.expressionBefore(bar);
    Term where =
        tokens.accept("WHERE") ? parser.terms.expressionBefore(bar) : new Term.Literal(true, at);
    Term value = tokens.accept("|") ? expression() : variable;
    tokens.expect("]");
    return new Term.Comprehension(variable, list, where, value, at);
  }

  private Term patternComprehension(Token bar, TextPosition at) {
    Tree.Chain chain = parser.patterns.chain();
    Term where = tokens.accept("WHERE") ? parser.terms.expressionBefore(bar) : null;
    tokens.expect("|");
    Term value = expression();
    tokens.expect("]");
    return new Term.PatternComprehension(
        new Tree.Match(false, List.of(chain), where, at), value, at);
  }

  private Term named(TextPosition at) {
    String word = tokens.peek().keyword();
    if (RESERVED.contains(word)) {
      throw tokens.unexpected("an expression");
    } else if (CONSTANTS.contains(word)) {
      tokens.take();
      return new Term.Literal(word.equals("NULL") ? null : word.equals("TRUE"), at);
    } else if (tokens.accept("CASE")) {
      return choice(at);
    } else if (tokens.peek(1).is("{")) {
      return braced(word, at);
    } else if (parser.patterns.functionAt(0) != PathFunction.NONE) {
      return shortestPaths(at);
    }
    int length = 1;
    while (tokens.peek(length).is(".") && tokens.peek(length + 1).isName()) {
      length += 2;
    }
    if (!tokens.peek(length).is("(")) {
      return tokens.name("a variable");
    }
    return switch (length == 1 ? word : "") {
      case "ALL", "ANY", "NONE", "SINGLE" -> quantified(at);
      case "REDUCE" -> reduce(at);
      case "EXISTS" -> exists(at);
      case "TRIM" -> trim(at);
      case "NORMALIZE" -> normalize(at);
      default -> call(at);
    };
  }

  private Term braced(String word, TextPosition at) {
    Term.Name subject = tokens.name("a variable");
    if (word.equals("EXISTS") || word.equals("COUNT") || word.equals("COLLECT")) {
      SubqueryKind kind = SubqueryKind.valueOf(word);
      return new Term.Subquery(kind, parser.subquery(kind == SubqueryKind.COLLECT), at);
    }
    tokens.expect("{");
    List<Optional<Term.Entry>> selected = tokens.until("}", () -> selection(subject));
    Term.MapOf entries = new Term.MapOf(selected.stream().flatMap(Optional::stream).toList(), at);
    return new Term.MapProjection(subject, selected.contains(Optional.empty()), entries, at);
  }

  /** An entry of a map projection, or nothing for {@code .*}. */
  private Optional<Term.Entry> selection(Term.Name subject) {
    if (tokens.peek(1).is(":")) {
      return Optional.of(parser.terms.entry());
    }
    boolean property = tokens.accept(".");
    if (property && tokens.accept("*")) {
      return Optional.empty();
    }
    Term.Name key = tokens.name("a key");
    return Optional.of(
        new Term.Entry(key, property ? new Term.Property(subject, key.name(), key.at()) : key));
  }

  /** As a value, allShortestPaths is the list of the paths, and shortestPath the first of them. */
  private Term shortestPaths(TextPosition at) {
    Term.Name path = new Term.Name("shortest path", at);
    Tree.Chain chain = asSubquery(() -> parser.patterns.chain(List.of(path)));
    Term paths =
        new Term.PatternComprehension(new Tree.Match(false, List.of(chain), null, at), path, at);
    return chain.function() == PathFunction.SHORTEST_PATH
        ? new Term.Index(paths, new Term.Literal(0L, at), at)
        : paths;
  }

  private Term choice(TextPosition at) {
    Term subject = tokens.at("WHEN") ? null : expression();
    List<Term.When> whens = new ArrayList<>();
    Set<Term> conditions = Collections.newSetFromMap(new IdentityHashMap<>());
    do {
      tokens.expect("WHEN");
      List<Term> tests =
          subject == null
              ? List.of(expression())
              : tokens.separated(",", () -> caseTest(conditions));
      tokens.expect("THEN");
      whens.add(new Term.When(tests, expression()));
    } while (tokens.at("WHEN"));
    Term otherwise = tokens.accept("ELSE") ? expression() : new Term.Literal(null, at);
    tokens.expect("END");
    if (!conditions.isEmpty()) {
      whens.replaceAll(
          when ->
              new Term.When(
                  when.tests().stream()
                      .map(test -> conditions.contains(test) ? test : equalsSubject(test))
                      .toList(),
                  when.then()));
    }
    return new Term.Case(subject, !conditions.isEmpty(), whens, otherwise, at);
  }

  /** A value after WHEN, or a condition on the subject, which it then adds to some. */
  private Term caseTest(Set<Term> conditions) {
    Term condition = parser.terms.predicateOn(new Term.CaseSubject(tokens.position()));
    if (condition == null) {
      return expression();
    }
    conditions.add(condition);
    return condition;
  }

  private static Term equalsSubject(Term value) {
    return new Term.ComparisonChain(
        List.of(new Term.CaseSubject(value.at()), value), List.of(Comparison.EQUAL), value.at());
  }

  private Term quantified(TextPosition at) {
    Quantifier quantifier = Quantifier.valueOf(tokens.take().keyword());
    tokens.expect("(");
    Term.Name variable = loopVariable();
    Term list = expression();
    tokens.expect("WHERE");
    Term where = expression();
    tokens.expect(")");
    return new Term.Quantified(quantifier, variable, list, where, at);
  }

  private Term reduce(TextPosition at) {
    tokens.take();
    tokens.expect("(");
    Term.Name total = tokens.name("a variable");
    tokens.expect("=");
    Term initial = expression();
    tokens.expect(",");
    Term.Name variable = loopVariable();
    Term list = expression();
    tokens.expect("|");
    Term step = expression();
    tokens.expect(")");
    return new Term.Reduce(total, initial, variable, list, step, at);
  }

  private Term exists(TextPosition at) {
    tokens.take();
    tokens.expect("(");
    if (!parser.patterns.isPatternAt(0)) {
      throw at.error("exists() takes a pattern; test a property with IS NOT NULL");
    }
    Term test = expression();
    tokens.expect(")");
    return new Term.Call("exists", false, false, List.of(test), at);
  }

  /** {@code trim(LEADING c FROM s)} is {@code ltrim(s, c)}. */
  private Term trim(TextPosition at) {
    tokens.take();
    if (!trimsFrom()) {
      tokens.expect("(");
      return new Term.Call("trim", false, false, tokens.until(")", this::expression), at);
    }
    tokens.expect("(");
    String name =
        tokens.accept("LEADING") ? "ltrim" : tokens.accept("TRAILING") ? "rtrim" : "btrim";
    if (name.equals("btrim")) {
      tokens.accept("BOTH");
    }
    List<Term> arguments = new ArrayList<>();
    if (!tokens.at("FROM")) {
      arguments.add(expression());
    }
    tokens.expect("FROM");
    arguments.add(0, expression());
    tokens.expect(")");
    return new Term.Call(name, false, false, arguments, at);
  }

  /** Whether the parentheses that come next hold FROM as a keyword, and not as a name. */
  private boolean trimsFrom() {
    for (int i = 1, end = tokens.after(0) - 2; i < end; i = tokens.after(i)) {
      Token after = tokens.peek(i + 1);
      boolean beforeOperand = after.sort() != Token.TokenType.SYMBOL || after.is("(");
      if (tokens.peek(i).is("FROM") && !tokens.peek(i - 1).is(".") && beforeOperand) {
        return true;
      }
    }
    return false;
  }

  private Term normalize(TextPosition at) {
    tokens.take();
    tokens.expect("(");
    Term text = expression();
    boolean hasForm = tokens.accept(",");
    if (hasForm && !parser.terms.atNormalForm()) {
      throw tokens.unexpected("NFC, NFD, NFKC or NFKD");
    }
    Term form = parser.terms.normalForm();
    tokens.expect(")");
    return new Term.Call("normalize", false, false, List.of(text, form), at);
  }

  private Term call(TextPosition at) {
    String name = String.join(".", tokens.separated(".", () -> tokens.take().text()));
    tokens.expect("(");
    if (name.equalsIgnoreCase("count") && tokens.accept("*")) {
      tokens.expect(")");
      return new Term.Call("count", false, true, List.of(), at);
    }
    boolean distinct = tokens.accept("DISTINCT");
    return new Term.Call(name, distinct, false, tokens.until(")", this::expression), at);
  }
}
