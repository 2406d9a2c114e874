package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Length;
import io.kithdb.graph.CypherException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses patterns and label expressions, and tells a pattern from arithmetic in parentheses. */
final class PatternParser {
  private final Tokens tokens;
  private final TextLimits limits;
  private final TermParser terms;

  PatternParser(Tokens tokens, TextLimits limits, TermParser terms) {
    this.tokens = tokens;
    this.limits = limits;
    this.terms = terms;
  }

  /** Whether a pattern comes next, where the alternative is a clause. */
  boolean atChain() {
    return tokens.at("(") || tokens.peek(1).is("=") || selectorAt(0) != Selector.EVERY;
  }

  Selector selectorAt(int ahead) {
    if (!tokens.peek(ahead + 1).is("(")) {
      return Selector.EVERY;
    }
    return switch (tokens.peek(ahead).keyword()) {
      case "SHORTESTPATH" -> Selector.SHORTEST;
      case "ALLSHORTESTPATHS" -> Selector.ALL_SHORTEST;
      default -> Selector.EVERY;
    };
  }

  /** Whether a node, a relationship and the start of another node lie so far ahead. */
  boolean isPatternAt(int ahead) {
    Token inside = tokens.peek(tokens.peek(ahead + 1).isName() ? ahead + 2 : ahead + 1);
    boolean likeNode = inside.is(")") || inside.is(":") || inside.is("{") || inside.is("WHERE");
    if (!tokens.peek(ahead).is("(") || !likeNode) {
      return false;
    }
    int i = tokens.after(ahead);
    i += tokens.peek(i).is("<") ? 1 : 0;
    if (!tokens.peek(i++).is("-")) {
      return false;
    }
    i = tokens.peek(i).is("[") ? tokens.after(i) : i;
    return tokens.peek(i).is("-") && (tokens.peek(i + 1).is(">") || tokens.peek(i + 1).is("("));
  }

  Tree.Chain chain() {
    Term.Name variable = null;
    if (tokens.peek().isName() && tokens.peek(1).is("=")) {
      variable = tokens.name("a variable");
      tokens.take();
    }
    return chain(variable);
  }

  Tree.Chain chain(Term.@Nullable Name variable) {
    TextPosition at = tokens.position();
    Selector selector = selectorAt(0);
    if (selector != Selector.EVERY) {
      tokens.take();
      tokens.take();
    }
    List<Tree.Element> nodes = new ArrayList<>();
    List<Tree.Link> links = new ArrayList<>();
    nodes.add(node());
    while (tokens.at("-") || (tokens.at("<") && tokens.peek(1).is("-"))) {
      links.add(link());
      nodes.add(node());
    }
    if (tokens.at("(") && tokens.peek(1).is("(")) {
      throw groupRefused();
    } else if (selector != Selector.EVERY) {
      tokens.expect(")");
    }
    return new Tree.Chain(variable, selector, nodes, links, at);
  }

  private Tree.Element node() {
    TextPosition at = tokens.position();
    if (tokens.at("(") && tokens.peek(1).is("(")) {
      throw groupRefused();
    } else if (tokens.at("SHORTEST") || tokens.at("ANY") || tokens.at("ALL")) {
      throw at.error(
          "path selectors such as SHORTEST are not supported; use shortestPath() or"
              + " allShortestPaths()");
    } else if (!tokens.accept("(")) {
      throw tokens.unexpected("a node in parentheses");
    }
    limits.countNode();
    Tree.Element node = new Tree.Element(variable(), labels(), properties(), where(), at);
    tokens.expect(")");
    return node;
  }

  private CypherException groupRefused() {
    return tokens
        .position()
        .error(
            "a pattern in parentheses is not supported; repeat one relationship, as in -->{1,3}");
  }

  private Tree.Link link() {
    TextPosition at = tokens.position();
    boolean left = tokens.accept("<");
    tokens.expect("-");
    Tree.Element element = new Tree.Element(null, null, List.of(), null, at);
    Length length = null;
    if (tokens.accept("[")) {
      Term.Name variable = variable();
      Term types = labels();
      length = tokens.accept("*") ? length() : null;
      element = new Tree.Element(variable, types, properties(), where(), at);
      tokens.expect("]");
    }
    tokens.expect("-");
    boolean right = tokens.accept(">");
    if (tokens.at("{") || tokens.at("+") || tokens.at("*")) {
      if (length != null) {
        throw tokens.position().error("a relationship takes a length or a quantifier, not both");
      }
      length = quantifier();
    }
    Direction direction =
        left == right ? Direction.EITHER : right ? Direction.OUTGOING : Direction.INCOMING;
    return new Tree.Link(element, direction, length);
  }

  private Term.@Nullable Name variable() {
    return tokens.peek().isName() && !tokens.at("WHERE") ? tokens.name("a variable") : null;
  }

  private Length length() {
    boolean stated = tokens.peek().sort() == Token.TokenType.INTEGER;
    int min = bound(1);
    if (tokens.accept("..")) {
      return new Length(min, bound(Length.UNBOUNDED));
    }
    return new Length(min, stated ? min : Length.UNBOUNDED);
  }

  /** A length after the arrow: +, *, or bounds in braces. */
  private Length quantifier() {
    if (!tokens.accept("{")) {
      return new Length(tokens.take().is("+") ? 1 : 0, Length.UNBOUNDED);
    }
    if (tokens.at("}")) {
      throw tokens.unexpected("a length, as in {1,3},");
    }
    int min = bound(0);
    int max = tokens.accept(",") ? bound(Length.UNBOUNDED) : min;
    tokens.expect("}");
    return new Length(min, max);
  }

  private int bound(int otherwise) {
    if (tokens.peek().sort() == Token.TokenType.PARAMETER) {
      throw tokens.position().error("the length of a pattern must be a number, not a parameter");
    }
    return tokens.peek().sort() == Token.TokenType.INTEGER
        ? (int) Math.min(terms.integer(""), Length.UNBOUNDED)
        : otherwise;
  }

  private List<Term.Entry> properties() {
    if (tokens.peek().sort() == Token.TokenType.PARAMETER) {
      throw tokens
          .position()
          .error("a parameter cannot stand for a pattern's properties; write {id: $id}");
    }
    return tokens.at("{") ? terms.map().entries() : List.of();
  }

  private @Nullable Term where() {
    return tokens.accept("WHERE") ? terms.expression() : null;
  }

  /** The label expression after a colon, if one comes next. */
  @Nullable Term labels() {
    TextPosition at = tokens.position();
    return tokens.accept(":") ? allOf(tokens.separated(":", this::alternatives), at) : null;
  }

  private Term alternatives() {
    TextPosition at = tokens.position();
    List<Term> operands = new ArrayList<>();
    operands.add(allOf(tokens.separated("&", this::label), at));
    while (!terms.atValueBar() && tokens.accept("|")) {
      tokens.accept(":");
      operands.add(allOf(tokens.separated("&", this::label), at));
    }
    return operands.size() == 1 ? operands.get(0) : new Term.Or(operands, at);
  }

  private Term label() {
    TextPosition at = tokens.position();
    if (tokens.accept("!")) {
      return new Term.Not(limits.nested(1, this::label), at);
    } else if (tokens.accept("(")) {
      Term inner = limits.nested(2, this::alternatives);
      tokens.expect(")");
      return inner;
    }
    return tokens.name("a label or a type");
  }

  private static Term allOf(List<Term> operands, TextPosition at) {
    return operands.size() == 1 ? operands.get(0) : new Term.And(operands, at);
  }
}
