package io.kithdb.cypher.syntax;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.graph.CypherException;
import io.kithdb.value.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses statements and their clauses, by recursive descent, in time linear in the text. */
public final class Parser {
  /** The words of the language, for completion. */
  public static final List<String> KEYWORDS =
      List.of(
          ("ALL AND ANY AS ASC ASCENDING BY CALL CASE COLLECT CONTAINS COUNT CREATE DELETE DESC"
                  + " DESCENDING DETACH DISTINCT ELSE END ENDS EXISTS EXPLAIN FALSE FILTER FINISH FIRST"
                  + " FOREACH GROUPS IN IS LAST LET LIMIT MATCH MERGE NOT NULL NULLS OPTIONAL OR ORDER"
                  + " PROFILE REMOVE RETURN SET SHORTEST SKIP STARTS THEN TRANSACTIONS TRUE UNION UNWIND"
                  + " WHEN WHERE WITH XOR YIELD")
              .split(" ", -1));

  private static final String CLAUSES = "a clause such as MATCH, WITH, CREATE or RETURN";
  private static final List<String> CLAUSE_WORDS =
      List.of("MATCH", "OPTIONAL", "WITH", "UNWIND", "CALL", "FILTER", "LET", "RETURN");
  private static final List<String> ORDERING_WORDS = List.of("ORDER", "SKIP", "OFFSET", "LIMIT");

  final Tokens tokens;
  final TextLimits limits;
  final TermParser terms;
  final LabelParser labels;
  final PatternParser patterns;
  final WriteParser writes;

  Parser(String text) {
    this.tokens = new Tokens(text);
    this.limits = new TextLimits(tokens);
    this.terms = new TermParser(this);
    this.labels = new LabelParser(this);
    this.patterns = new PatternParser(this);
    this.writes = new WriteParser(this);
  }

  /**
   * Parses one statement.
   *
   * @throws CypherException if it is malformed, writes or passes a limit
   */
  public static Tree parse(String text) {
    TextLimits.checkLength(text);
    return new Parser(text).statement();
  }

  private Tree statement() {
    skipOptions();
    Mode mode =
        tokens.accept("EXPLAIN")
            ? Mode.EXPLAIN
            : tokens.accept("PROFILE") ? Mode.PROFILE : Mode.RUN;
    skipOptions();
    TextPosition at = tokens.position();
    RuleCommand command = new RuleParser(this).command();
    Tree.Query query =
        command != null
            ? new Tree.Query(List.of(List.of()), false, at)
            : tokens.accept("SHOW") ? show(at) : query(true);
    if (tokens.accept(";") && !tokens.atEnd()) {
      throw tokens.position().error("a text holds one statement, but more follows the semicolon");
    } else if (!tokens.atEnd()) {
      throw unexpectedClause("the end of the text");
    }
    return new Tree(mode, query, command);
  }

  /** SHOW is a procedure's rows, then a WITH for its YIELD or its WHERE, and then a RETURN. */
  private Tree.Query show(TextPosition at) {
    Procedure listing = new ProcedureParser(this).listing();
    boolean yields = tokens.accept("YIELD");
    List<String> all = listing.signature().outputNames();
    Tree.Projection chosen =
        yields
            ? projection(false, at)
            : new Tree.Projection(
                false, false, true, List.of(), List.of(), null, null, after("WHERE"), at);
    List<String> names =
        chosen.star()
            ? all.subList(0, all.size() - (yields ? 0 : listing.hiddenOutputs()))
            : chosen.items().stream().map(Tree.Item::name).toList();
    Tree.Step returned =
        yields && tokens.at("RETURN")
            ? clause()
            : new Tree.Projection(
                true,
                false,
                false,
                names.stream()
                    .map(name -> new Tree.Item(new Term.Name(name, at), name, true, at))
                    .toList(),
                List.of(),
                null,
                null,
                null,
                at);
    return new Tree.Query(
        List.of(List.of(ProcedureParser.rowsOf(listing, at), chosen, returned)), false, at);
  }

  /** Passes over CYPHER with a version and options, none of which changes a result here. */
  private void skipOptions() {
    if (!tokens.accept("CYPHER")) {
      return;
    }
    Token version = tokens.peek();
    if (version.sort() == Token.TokenType.INTEGER || version.sort() == Token.TokenType.FLOAT) {
      if (!List.of("5", "25").contains(version.text())) {
        throw tokens.unexpected("the version 5 or 25");
      }
      tokens.take();
    }
    while (tokens.peek().isName() && tokens.peek(1).is("=")) {
      tokens.take();
      tokens.take();
      tokens.name("the value of the option");
    }
  }

  /** Passes over the hints of a MATCH, since the planner chooses by its own estimates. */
  private void skipHints() {
    while (tokens.accept("USING")) {
      if (tokens.acceptAll("JOIN ON")) {
        tokens.separated(",", () -> tokens.name("a variable"));
        continue;
      }
      boolean isIndex =
          Stream.of("INDEX", "RANGE INDEX", "TEXT INDEX", "POINT INDEX")
              .anyMatch(tokens::acceptAll);
      if (!isIndex && !tokens.accept("SCAN")) {
        throw tokens.unexpected("INDEX, SCAN or JOIN ON");
      }
      if (isIndex && !tokens.peek(1).is(":")) {
        tokens.accept("SEEK");
      }
      tokens.name("a variable");
      tokens.expect(":");
      tokens.name("a label or a type");
      if (isIndex) {
        tokens.expect("(");
        tokens.until(")", () -> tokens.name("the name of a property"));
      }
    }
  }

  /** A query in braces. One that need not return may be just patterns, with a WHERE. */
  Tree.Query subquery(boolean mustReturn) {
    tokens.expect("{");
    Tree.Query query =
        limits.nested(
            TextLimits.SUBQUERY_LEVELS,
            () -> {
              if (mustReturn || !patterns.atChain()) {
                return query(mustReturn);
              }
              TextPosition at = tokens.position();
              return new Tree.Query(List.of(List.of(match(false, at))), false, at);
            });
    if (!tokens.accept("}")) {
      throw unexpectedClause("'}'");
    }
    return query;
  }

  private Tree.Query query(boolean mustReturn) {
    List<List<Tree.Step>> branches = new ArrayList<>();
    branches.add(branch(mustReturn));
    TextPosition first = tokens.position();
    boolean distinct = false;
    while (tokens.at("UNION")) {
      TextPosition at = tokens.position();
      tokens.take();
      boolean all = !tokens.accept("DISTINCT") && tokens.accept("ALL");
      if (branches.size() > 1 && all == distinct) {
        throw at.error("UNION and UNION ALL cannot be mixed; put one of them inside CALL { }");
      }
      distinct = !all;
      branches.add(branch(mustReturn));
    }
    return new Tree.Query(branches, distinct, first);
  }

  private List<Tree.Step> branch(boolean mustReturn) {
    List<Tree.Step> steps = new ArrayList<>();
    while (true) {
      if (tokens.at("FINISH")) {
        steps.add(Tree.Projection.ofNoRows(tokens.position()));
        tokens.take();
        return steps;
      }
      Tree.Step step = writes.atClause() ? writes.clause() : clause();
      steps.add(step);
      boolean isLast = tokens.atEnd() || tokens.at(";") || tokens.at("}");
      if ((step instanceof Tree.Projection projection && projection.returns())
          || ProcedureParser.endsStatement(steps, tokens)
          || ((!mustReturn || WriteParser.mayEndWith(step)) && (isLast || tokens.at("UNION")))) {
        return steps;
      } else if (isLast) {
        throw tokens.unexpected(mustReturn ? "RETURN, which ends a query," : "'}'");
      }
    }
  }

  private Tree.Step clause() {
    limits.countClause();
    TextPosition at = tokens.position();
    if (ORDERING_WORDS.contains(tokens.peek().keyword())) {
      return new Tree.Projection(
          false, false, true, List.of(), order(), skip(), after("LIMIT"), null, at);
    } else if (tokens.at("LOAD")) {
      return new ProcedureParser(this).loadCsv(at);
    } else if (!CLAUSE_WORDS.contains(tokens.peek().keyword())) {
      throw unexpectedClause(CLAUSES);
    }
    return switch (tokens.take().keyword()) {
      case "MATCH" -> match(false, at);
      case "OPTIONAL" -> {
        if (tokens.accept("CALL")) {
          yield call(true, at);
        }
        tokens.expect("MATCH");
        yield match(true, at);
      }
      case "UNWIND" -> {
        Term list = terms.expression();
        tokens.expect("AS");
        yield new Tree.Unwind(list, tokens.name("a variable"), at);
      }
      case "CALL" -> call(false, at);
      case "FILTER" -> {
        tokens.accept("WHERE");
        yield new Tree.Filter(terms.expression(), at);
      }
      case "LET" -> new Tree.Let(tokens.separated(",", this::binding), at);
      case "WITH" -> projection(false, at);
      default -> projection(true, at);
    };
  }

  /** Names what the next word would do, if it starts a clause that is not supported. */
  private CypherException unexpectedClause(String expected) {
    String word = tokens.peek().keyword();
    if ((word.equals("CREATE") || word.equals("DROP"))
        && (tokens.peek(1).is("INDEX") || tokens.peek(1).is("CONSTRAINT"))) {
      return tokens
          .position()
          .error(word + " " + tokens.peek(1).keyword() + " is a statement by itself");
    }
    String problem =
        switch (word) {
          case "BEGIN", "COMMIT", "ROLLBACK" ->
              word
                  + " is no Cypher; the shell has :begin, :commit and :rollback, and Java has Kith.begin";
          case "UPDATE" -> "UPDATE is SQL; Cypher writes MATCH (p:Person) SET p.name = $name";
          case "USING" ->
              tokens.peek(1).is("PERIODIC")
                  ? "PERIODIC COMMIT is Neo4j 4's; write LOAD CSV ... AS row CALL (row) { ... } IN TRANSACTIONS"
                  : "a hint stands after the patterns of a MATCH, and before its WHERE";
          case "USE" -> "USE is not supported; a database has one graph";
          case "SHOW" -> "SHOW is a statement by itself";

          case "SELECT" -> "SELECT is SQL; Cypher writes MATCH (p:Person) RETURN p.firstName";
          case "GROUP" -> "Cypher has no GROUP BY; it groups by the columns beside an aggregate";
          case "HAVING" -> "Cypher has no HAVING; aggregate in a WITH, and add a WHERE to that";
          case "WHERE" ->
              "a WHERE belongs to a MATCH or a WITH, which takes one; join tests by AND";
          default -> null;
        };
    if (problem != null) {
      return tokens.position().error(problem);
    }
    boolean misspelt = tokens.peek().isName() && word.length() > 2 && !KEYWORDS.contains(word);
    return tokens.unexpected(expected, misspelt ? Spelling.hint(word, KEYWORDS) : "");
  }

  private Tree.Match match(boolean optional, TextPosition at) {
    List<Tree.Chain> chains = tokens.separated(",", patterns::chain);
    skipHints();
    return new Tree.Match(optional, chains, after("WHERE"), at);
  }

  private Term.Entry binding() {
    Term.Name variable = tokens.name("a variable");
    tokens.expect("=");
    return new Term.Entry(variable, terms.expression());
  }

  private Tree.Step call(boolean optional, TextPosition at) {
    if (tokens.peek().isName()) {
      return new ProcedureParser(this).call(optional, at);
    }
    Tree.Imports imports = null;
    if (tokens.accept("(")) {
      boolean all = tokens.at("*") && tokens.peek(1).is(")") && tokens.accept("*");
      imports = new Tree.Imports(all, tokens.until(")", () -> tokens.name("a variable")));
    }
    return writes.inTransactions(new Tree.Call(optional, imports, subquery(true), at));
  }

  private Tree.Projection projection(boolean returns, TextPosition at) {
    boolean distinct = tokens.accept("DISTINCT");
    boolean star = tokens.accept("*");
    List<Tree.Item> items =
        !star || tokens.accept(",") ? tokens.separated(",", this::item) : List.of();
    List<Tree.SortItem> order = order();
    Term skip = skip();
    Term limit = after("LIMIT");
    Term where = returns ? null : after("WHERE");
    return new Tree.Projection(returns, distinct, star, items, order, skip, limit, where, at);
  }

  private List<Tree.SortItem> order() {
    if (!tokens.accept("ORDER")) {
      return List.of();
    }
    tokens.expect("BY");
    return tokens.separated(",", this::sortItem);
  }

  private @Nullable Term skip() {
    return after(tokens.at("OFFSET") ? "OFFSET" : "SKIP");
  }

  private Tree.Item item() {
    Token first = tokens.peek();
    TextPosition at = tokens.position();
    Term term = terms.expression();
    if (tokens.accept("AS")) {
      Term.Name alias = tokens.name("a name");
      return new Tree.Item(term, alias.name(), true, alias.at());
    }
    return term instanceof Term.Name variable
        ? new Tree.Item(term, variable.name(), true, at)
        : new Tree.Item(term, tokens.textFrom(first), false, at);
  }

  private Tree.SortItem sortItem() {
    Term term = terms.expression();
    boolean ascending = tokens.accept("ASC") || tokens.accept("ASCENDING");
    boolean descending = !ascending && (tokens.accept("DESC") || tokens.accept("DESCENDING"));
    if (!tokens.accept("NULLS")) {
      return new Tree.SortItem(term, descending, descending);
    } else if (!tokens.at("FIRST") && !tokens.at("LAST")) {
      throw tokens.unexpected("FIRST or LAST");
    }
    return new Tree.SortItem(term, descending, tokens.take().is("FIRST"));
  }

  private @Nullable Term after(String keyword) {
    return tokens.accept(keyword) ? terms.expression() : null;
  }
}
