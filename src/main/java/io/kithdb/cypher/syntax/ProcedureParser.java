package io.kithdb.cypher.syntax;

import io.kithdb.bulk.load.CsvRows;
import io.kithdb.engine.catalog.DatabaseFacts;
import io.kithdb.engine.catalog.FunctionListing;
import io.kithdb.engine.catalog.ProcedureListing;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.procedure.Procedure;
import java.util.List;

/** Parses what gives the rows of a procedure: CALL, SHOW and LOAD CSV. */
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

  /** What SHOW lists, given the words that follow it. */
  Procedure listing() {
    boolean builtIn = tokens.acceptAll("BUILT IN");
    boolean registered = !builtIn && tokens.acceptAll("USER DEFINED");
    Procedure listing;
    if (builtIn
        || registered
        || tokens.peek(tokens.at("ALL") ? 1 : 0).keyword().startsWith("FUNCTION")) {
      tokens.accept("ALL");
      if (!tokens.accept("FUNCTION")) {
        tokens.expect("FUNCTIONS");
      }
      listing = new FunctionListing(!registered, !builtIn);
    } else if (tokens.accept("PROCEDURES") || tokens.accept("PROCEDURE")) {
      listing = new ProcedureListing();
    } else if (tokens.accept("DATABASES")
        || tokens.acceptAll("DEFAULT DATABASE")
        || tokens.acceptAll("HOME DATABASE")) {
      return DatabaseFacts.LISTING;
    } else if (tokens.acceptAll("CURRENT USER")) {
      return DatabaseFacts.USER;
    } else {
      return new RuleParser(parser).listing();
    }
    if (tokens.accept("EXECUTABLE")) {
      tokens.acceptAll("BY CURRENT USER");
    }
    return listing;
  }

  /** The rows of a listing, whose columns become variables of their names. */
  static Tree.Step rowsOf(Procedure listing, TextPosition at) {
    return new Tree.Yield(
        listing,
        List.of(),
        listing.signature().outputNames().stream().map(name -> new Term.Name(name, at)).toList(),
        at);
  }

  Tree.Step loadCsv(TextPosition at) {
    tokens.expect("LOAD");
    tokens.expect("CSV");
    boolean hasHeaders = tokens.accept("WITH");
    if (hasHeaders) {
      tokens.expect("HEADERS");
    }
    tokens.expect("FROM");
    Term url = parser.terms.expression();
    tokens.expect("AS");
    Term.Name row = tokens.name("a variable");
    CsvRows rows = new CsvRows(hasHeaders, tokens.accept("FIELDTERMINATOR") ? separator() : ',');
    return new Tree.Yield(
        rows,
        List.of(url),
        List.of(row, new Term.Name("linenumber()", at), new Term.Name("file()", at)),
        at);
  }

  private char separator() {
    Token token = tokens.peek();
    if (token.sort() != Token.TokenType.STRING
        || !token.text().matches("[\\p{ASCII}&&[^\"\\\\\\r\\n\\x00]]")) {
      throw tokens.unexpected(
          "one ASCII character in quotes, other than a quote, a backslash or a line break,");
    }
    return tokens.take().text().charAt(0);
  }

  Term.Name name() {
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
