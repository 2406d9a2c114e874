package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.Length;
import org.jspecify.annotations.Nullable;

/** Parses the nodes, relationships and quantifiers of patterns. */
final class ElementParser {
  private final Parser parser;
  private final Tokens tokens;

  ElementParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  /** An element of which nothing is written. */
  static Tree.Element blank(TextPosition at) {
    return new Tree.Element(null, null, null, null, at);
  }

  Tree.Element node() {
    TextPosition at = tokens.position();
    if (!tokens.accept("(")) {
      throw tokens.unexpected("a node in parentheses");
    }
    if (!parser.writes.isCreating()) {
      parser.limits.countNode();
    }
    Tree.Element node =
        new Tree.Element(variable(), parser.labels.optional(), properties(), where(), at);
    tokens.expect(")");
    return node;
  }

  boolean atLink() {
    return tokens.at("-") || (tokens.at("<") && tokens.peek(1).is("-"));
  }

  Tree.Link link() {
    TextPosition at = tokens.position();
    boolean left = tokens.accept("<");
    tokens.expect("-");
    Tree.Element element = blank(at);
    Length length = null;
    if (tokens.accept("[")) {
      Term.Name variable = variable();
      Term types = parser.labels.optional();
      length = tokens.accept("*") ? length() : null;
      element = new Tree.Element(variable, types, properties(), where(), at);
      tokens.expect("]");
    }
    tokens.expect("-");
    boolean right = tokens.accept(">");
    if (isQuantifierAt(0)) {
      if (length != null) {
        throw tokens.position().error("a relationship takes a length or a quantifier, not both");
      }
      length = quantifier();
    }
    Direction direction =
        left == right ? Direction.EITHER : right ? Direction.OUTGOING : Direction.INCOMING;
    return new Tree.Link(element, direction, length);
  }

  boolean isQuantifierAt(int ahead) {
    Token token = tokens.peek(ahead);
    return token.is("{") || token.is("+") || token.is("*");
  }

  /** +, *, or bounds in braces. */
  Length quantifier() {
    if (!tokens.accept("{")) {
      return new Length(tokens.take().is("+") ? 1 : 0, Length.UNBOUNDED);
    }
    if (tokens.at("}")) {
      throw tokens.unexpected("a length, as in {1,3},");
    }
    int min = bound(0);
    if (tokens.at("..")) {
      throw tokens.unexpected("a comma, as in {1,3},");
    }
    int max = tokens.accept(",") ? bound(Length.UNBOUNDED) : min;
    tokens.expect("}");
    return new Length(min, max);
  }

  @Nullable Term where() {
    return tokens.accept("WHERE") ? parser.terms.expression() : null;
  }

  /** IS before a label is a keyword, and otherwise the name of a variable. */
  private Term.@Nullable Name variable() {
    Token after = tokens.peek(1);
    boolean startsLabels =
        tokens.at("IS")
            && (after.is("%")
                || after.is("!")
                || after.is("(")
                || (after.isName() && !after.is("WHERE") && !after.is("IS")));
    return tokens.peek().isName() && !tokens.at("WHERE") && !startsLabels
        ? tokens.name("a variable")
        : null;
  }

  private Length length() {
    boolean stated = tokens.peek().sort() == Token.TokenType.INTEGER;
    int min = bound(1);
    if (tokens.accept("..")) {
      return new Length(min, bound(Length.UNBOUNDED));
    }
    return new Length(min, stated ? min : Length.UNBOUNDED);
  }

  private int bound(int otherwise) {
    if (tokens.peek().sort() == Token.TokenType.PARAMETER) {
      throw tokens.position().error("the length of a pattern must be a number, not a parameter");
    }
    return tokens.peek().sort() == Token.TokenType.INTEGER
        ? (int) Math.min(parser.terms.integer(""), Length.UNBOUNDED)
        : otherwise;
  }

  private @Nullable Term properties() {
    if (tokens.peek().sort() == Token.TokenType.PARAMETER && parser.writes.isCreating()) {
      TextPosition at = tokens.position();
      return new Term.Parameter(tokens.take().text(), at);
    } else if (tokens.peek().sort() == Token.TokenType.PARAMETER) {
      throw tokens
          .position()
          .error("a parameter cannot stand for a pattern's properties; write {id: $id}");
    }
    if (tokens.at("{") && tokens.peek(1).sort() == Token.TokenType.INTEGER) {
      throw tokens.position().error("a quantifier stands after the arrow, as in -[:KNOWS]-{1,3}");
    }
    return tokens.at("{") ? parser.terms.map() : null;
  }
}
