package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Selector;
import io.kithdb.graph.CypherException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Parses patterns with their selectors, and tells a pattern from arithmetic in parentheses. */
final class PatternParser {
  private static final Set<String> SELECTOR_WORDS = Set.of("ALL", "ANY", "SHORTEST");

  private final Parser parser;
  private final Tokens tokens;
  private final ElementParser elements;

  PatternParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
    this.elements = new ElementParser(parser);
  }

  /** Whether a pattern comes next, where the alternative is a clause. */
  boolean atChain() {
    return tokens.at("(")
        || tokens.peek(1).is("=")
        || functionAt(0) != PathFunction.NONE
        || SELECTOR_WORDS.contains(tokens.peek().keyword());
  }

  PathFunction functionAt(int ahead) {
    if (!tokens.peek(ahead + 1).is("(")) {
      return PathFunction.NONE;
    }
    return switch (tokens.peek(ahead).keyword()) {
      case "SHORTESTPATH" -> PathFunction.SHORTEST_PATH;
      case "ALLSHORTESTPATHS" -> PathFunction.ALL_SHORTEST_PATHS;
      default -> PathFunction.NONE;
    };
  }

  /** Whether a node, a relationship and the start of another node lie so far ahead. */
  boolean isPatternAt(int ahead) {
    Token inside = tokens.peek(tokens.peek(ahead + 1).isName() ? ahead + 2 : ahead + 1);
    boolean likeNode =
        inside.is(")")
            || inside.is(":")
            || inside.is("{")
            || inside.is("WHERE")
            || inside.is("IS")
            || tokens.peek(ahead + 1).is("IS");
    if (!tokens.peek(ahead).is("(") || !likeNode) {
      return false;
    }
    int i = tokens.after(ahead);
    i += tokens.peek(i).is("<") ? 1 : 0;
    if (!tokens.peek(i++).is("-")) {
      return false;
    }
    i = tokens.peek(i).is("[") ? tokens.after(i) : i;
    return tokens.peek(i).is("-")
        && (tokens.peek(i + 1).is(">")
            || tokens.peek(i + 1).is("(")
            || elements.isQuantifierAt(i + 1));
  }

  Tree.Chain chain() {
    return chain(pathName());
  }

  /** A pattern whose path has some names. */
  Tree.Chain chain(List<Term.Name> names) {
    TextPosition at = tokens.position();
    PathFunction function = functionAt(0);
    if (function == PathFunction.NONE) {
      Selector selector = selector();
      if (selector.selects() && tokens.peek().isName() && tokens.peek(1).is("=")) {
        throw tokens
            .position()
            .error("the name of a path comes before its selector, as in p = SHORTEST 1 (a)-->+(b)");
      }
      return body(names, function, selector, at);
    }
    tokens.take();
    tokens.take();
    Tree.Chain chain = body(names, function, Selector.EVERY, at);
    tokens.expect(")");
    return chain;
  }

  private List<Term.Name> pathName() {
    if (!tokens.peek().isName() || !tokens.peek(1).is("=")) {
      return List.of();
    }
    Term.Name name = tokens.name("a variable");
    tokens.take();
    return List.of(name);
  }

  /** Any paths will do for ANY, so it takes the shortest. */
  private Selector selector() {
    Selector selector = Selector.EVERY;
    if (tokens.acceptAll("ALL SHORTEST")) {
      selector = new Selector(1, true);
    } else if (tokens.acceptAll("ANY SHORTEST")) {
      selector = Selector.ONE;
    } else if (tokens.accept("ANY")) {
      selector = new Selector(count(), false);
    } else if (tokens.accept("SHORTEST")) {
      return shortest();
    } else if (!tokens.accept("ALL")) {
      return selector;
    }
    acceptPaths();
    return selector;
  }

  private Selector shortest() {
    boolean counted = tokens.peek().sort() == Token.TokenType.INTEGER;
    long count = count();
    acceptPaths();
    boolean groups = tokens.accept("GROUP") || tokens.accept("GROUPS");
    if (!counted && !groups) {
      throw tokens.unexpected("the number of paths, as in SHORTEST 1,");
    }
    return new Selector(count, groups);
  }

  private long count() {
    TextPosition at = tokens.position();
    if (tokens.peek().sort() == Token.TokenType.PARAMETER) {
      throw at.error("the count of a selector must be a number, not a parameter");
    }
    long count = tokens.peek().sort() == Token.TokenType.INTEGER ? parser.terms.integer("") : 1;
    if (count == 0) {
      throw at.error("the count of a selector must be at least 1");
    }
    return Math.min(count, Selector.EVERY.count() - 1);
  }

  private void acceptPaths() {
    if (tokens.at("PATH") || tokens.at("PATHS")) {
      tokens.take();
    }
  }

  private boolean atParentheses() {
    return tokens.at("(")
        && (tokens.peek(1).is("(") || (tokens.peek(1).isName() && tokens.peek(2).is("=")));
  }

  /**
   * The nodes and connectors. Where no node is written beside a quantified pattern, one is added.
   */
  private Tree.Chain body(
      List<Term.Name> names, PathFunction function, Selector selector, TextPosition at) {
    if (atParentheses() && !elements.isQuantifierAt(tokens.after(0))) {
      Tree.Chain whole = parenthesised(names, function, selector);
      if (elements.atLink() || tokens.at("(")) {
        throw notQuantified(whole.at());
      }
      return whole;
    }
    List<Tree.Element> nodes = new ArrayList<>();
    List<Tree.Connector> connectors = new ArrayList<>();
    nodes.add(atParentheses() ? ElementParser.blank(at) : elements.node());
    for (boolean hasNode = true; (hasNode && elements.atLink()) || atParentheses(); ) {
      boolean isLink = elements.atLink();
      connectors.add(isLink ? link(selector) : quantified());
      hasNode = isLink || (tokens.at("(") && !atParentheses());
      if (isLink && atParentheses()) {
        throw tokens
            .position()
            .error("a relationship must lead to a node; put () before this pattern");
      }
      nodes.add(hasNode ? elements.node() : ElementParser.blank(tokens.position()));
    }
    if (elements.atLink()) {
      throw tokens.position().error("a relationship must start at a node; put () before it");
    }
    return new Tree.Chain(names, function, selector, nodes, connectors, List.of(), at);
  }

  private Tree.Chain parenthesised(
      List<Term.Name> names, PathFunction function, Selector selector) {
    TextPosition at = tokens.position();
    tokens.expect("(");
    List<Term.Name> all = Stream.concat(names.stream(), pathName().stream()).toList();
    Tree.Chain inner = parser.limits.nested(2, () -> body(all, function, selector, at));
    List<Term> where =
        Stream.concat(inner.where().stream(), Stream.ofNullable(elements.where())).toList();
    tokens.expect(")");
    return new Tree.Chain(
        inner.names(), function, selector, inner.nodes(), inner.connectors(), where, at);
  }

  private Tree.Quantified quantified() {
    Tree.Chain body = parenthesised(List.of(), PathFunction.NONE, Selector.EVERY);
    if (!elements.isQuantifierAt(0)) {
      throw notQuantified(body.at());
    } else if (body.connectors().isEmpty()) {
      throw body.at().error("a quantified pattern needs a relationship");
    } else if (!body.names().isEmpty()) {
      throw body.at().error("a quantified pattern cannot name its path; name the whole pattern");
    } else if (!body.connectors().stream()
        .allMatch(each -> each instanceof Tree.Link link && link.length() == null)) {
      throw body.at().error("a quantified pattern cannot hold another quantifier, or a length");
    }
    return new Tree.Quantified(body, elements.quantifier());
  }

  private static CypherException notQuantified(TextPosition at) {
    return at.error("parentheses around a part of a pattern need a quantifier, as in {1,3}");
  }

  /** A length whose tests must be made at each step is a quantified pattern of one relationship. */
  private Tree.Connector link(Selector selector) {
    Tree.Link link = elements.link();
    Tree.Element element = link.element();
    Length length = link.length();
    if (length == null
        || (!selector.selects()
            && element.where() == null
            && LabelParser.onlyLists(element.labels()))) {
      return link;
    }
    List<Tree.Element> ends =
        List.of(ElementParser.blank(element.at()), ElementParser.blank(element.at()));
    List<Tree.Connector> single = List.of(new Tree.Link(element, link.direction(), null));
    return new Tree.Quantified(
        new Tree.Chain(
            List.of(), PathFunction.NONE, Selector.EVERY, ends, single, List.of(), element.at()),
        length);
  }
}
