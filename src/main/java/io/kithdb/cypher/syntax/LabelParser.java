package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses label expressions, which name the labels of a node or the type of a relationship. */
final class LabelParser {
  private final Parser parser;
  private final Tokens tokens;

  LabelParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  /** Whether an expression only lists names, as {@code A|B} does. */
  static boolean onlyLists(@Nullable Term labels) {
    return labels == null
        || labels instanceof Term.Name
        || (labels instanceof Term.Or any
            && any.operands().stream().allMatch(Term.Name.class::isInstance));
  }

  /** The expression after a colon or IS, if one comes next. */
  @Nullable Term optional() {
    TextPosition at = tokens.position();
    if (tokens.accept("IS")) {
      return alternatives();
    }
    return tokens.accept(":") ? allOf(tokens.separated(":", this::alternatives), at) : null;
  }

  Term alternatives() {
    TextPosition at = tokens.position();
    List<Term> operands = new ArrayList<>();
    operands.add(allOf(tokens.separated("&", this::label), at));
    while (!parser.terms.atValueBar() && tokens.accept("|")) {
      tokens.accept(":");
      operands.add(allOf(tokens.separated("&", this::label), at));
    }
    return operands.size() == 1 ? operands.get(0) : new Term.Or(operands, at);
  }

  private Term label() {
    TextPosition at = tokens.position();
    if (tokens.accept("!")) {
      return new Term.Not(parser.limits.nested(1, this::label), at);
    } else if (tokens.accept("(")) {
      Term inner = parser.limits.nested(2, this::alternatives);
      tokens.expect(")");
      return inner;
    } else if (tokens.accept("$")) {
      tokens.expect("(");
      Term names = parser.terms.expressionBefore(null);
      tokens.expect(")");
      return new Term.ComputedLabel(names, at);
    }
    return tokens.accept("%") ? new Term.AnyLabel(at) : tokens.name("a label or a type");
  }

  private static Term allOf(List<Term> operands, TextPosition at) {
    return operands.size() == 1 ? operands.get(0) : new Term.And(operands, at);
  }
}
