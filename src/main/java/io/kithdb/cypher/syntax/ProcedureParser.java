package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import java.util.List;

/** Parses the call of a procedure. */
final class ProcedureParser {
  private final Parser parser;
  private final Tokens tokens;

  ProcedureParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  /**
   * Whether some steps are a whole statement without RETURN: a call by itself, or steps that end in
   * a call which yields nothing.
   */
  static boolean endsStatement(List<Tree.Step> steps, Tokens tokens) {
    return (tokens.atEnd() || tokens.at(";"))
        && steps.get(steps.size() - 1) instanceof Tree.Invoke call
        && (steps.size() == 1 || (!call.star() && call.columns().isEmpty()));
  }

  /** What follows CALL, from the procedure's name on. */
  Tree.Invoke call(boolean optional, TextPosition at) {
    Term.Name name = name();
    List<Term> arguments = tokens.accept("(") ? tokens.until(")", parser.terms::expression) : null;
    if (!tokens.accept("YIELD")) {
      return new Tree.Invoke(optional, name, arguments, false, List.of(), null, at);
    }
    boolean star = tokens.accept("*");
    List<Tree.Item> columns = star ? List.of() : tokens.separated(",", this::column);
    Term where = tokens.accept("WHERE") ? parser.terms.expression() : null;
    return new Tree.Invoke(optional, name, arguments, star, columns, where, at);
  }

  private Term.Name name() {
    TextPosition at = tokens.position();
    return new Term.Name(
        String.join(".", tokens.separated(".", () -> tokens.name("a name").name())), at);
  }

  private Tree.Item column() {
    Term.Name output = tokens.name("a column of the procedure");
    Term.Name variable = tokens.accept("AS") ? tokens.name("a name") : output;
    return new Tree.Item(output, variable.name(), true, variable.at());
  }
}
