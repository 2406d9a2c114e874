package io.kithdb.cypher.syntax;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.TextPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Parses the clauses that change the graph. */
final class WriteParser {
  private static final Set<String> WORDS =
      Set.of(
          "CREATE", "INSERT", "MERGE", "SET", "REMOVE", "DELETE", "DETACH", "NODETACH", "FOREACH");

  private final Parser parser;
  private final Tokens tokens;

  /** The level of the patterns of the CREATE that is being parsed, or -1. */
  private int creatingAt = -1;

  WriteParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  /** Whether a query may end with a clause, although that returns nothing. */
  static boolean mayEndWith(Tree.Step step) {
    Tree.Step inner =
        step instanceof Tree.Write write
                && write.what() instanceof WriteTree.CallInTransactions batched
            ? batched.call()
            : step;
    if (inner instanceof Tree.Call call) {
      List<Tree.Step> first = call.query().branches().get(0);
      return !(first.get(first.size() - 1) instanceof Tree.Projection last && last.returns());
    }
    return inner instanceof Tree.Write;
  }

  /** Whether the element that comes next is to be made, and not to be matched. */
  boolean isCreating() {
    return creatingAt == parser.limits.depth();
  }

  boolean atClause() {
    return WORDS.contains(tokens.peek().keyword())
        && !(tokens.at("CREATE")
            && (tokens.peek(1).is("INDEX") || tokens.peek(1).is("CONSTRAINT"))
            && !tokens.peek(2).is("="));
  }

  Tree.Step clause() {
    TextPosition at = tokens.position();
    String word = tokens.take().keyword();
    WriteTree what =
        switch (word) {
          case "CREATE", "INSERT" -> create();
          case "MERGE" -> merge();
          case "SET" -> new WriteTree.SetItems(tokens.separated(",", this::setItem));
          case "REMOVE" -> new WriteTree.SetItems(tokens.separated(",", this::removeItem));
          case "FOREACH" -> foreach();
          default -> delete(word);
        };
    parser.limits.startPlan();
    return new Tree.Write(what, at);
  }

  /**
   * A call, with the IN TRANSACTIONS that may follow it. There is one writer, so CONCURRENT changes
   * nothing.
   */
  Tree.Step inTransactions(Tree.Call call) {
    if (!tokens.accept("IN")) {
      return call;
    }
    if (tokens.peek(1).is("CONCURRENT")) {
      parser.terms.expression();
    }
    tokens.accept("CONCURRENT");
    tokens.expect("TRANSACTIONS");
    Term rows = null;
    WriteTree.OnError onError = null;
    Term.Name status = null;
    while (true) {
      if (rows == null && tokens.accept("OF")) {
        rows = parser.terms.expression();
        if (!tokens.accept("ROW")) {
          tokens.expect("ROWS");
        }
      } else if (onError == null && tokens.acceptAll("ON ERROR")) {
        onError =
            Stream.of(WriteTree.OnError.values())
                .filter(each -> tokens.accept(each.name()))
                .findFirst()
                .orElseThrow(() -> tokens.unexpected("CONTINUE, BREAK or FAIL"));
      } else if (status == null && tokens.acceptAll("REPORT STATUS")) {
        tokens.expect("AS");
        status = tokens.name("a variable");
      } else {
        return new Tree.Write(
            new WriteTree.CallInTransactions(
                call, rows, onError == null ? WriteTree.OnError.FAIL : onError, status),
            call.at());
      }
    }
  }

  private WriteTree create() {
    int outer = creatingAt;
    creatingAt = parser.limits.depth();
    List<Tree.Chain> patterns = tokens.separated(",", parser.patterns::chain);
    creatingAt = outer;
    return new WriteTree.CreatePatterns(patterns);
  }

  private WriteTree merge() {
    Tree.Chain pattern = parser.patterns.chain();
    if (tokens.at(",")) {
      throw tokens.position().error("MERGE takes one pattern; write another MERGE");
    }
    List<WriteTree.SetItems> onCreate = new ArrayList<>();
    List<WriteTree.SetItems> onMatch = new ArrayList<>();
    while (tokens.accept("ON")) {
      if (!tokens.at("CREATE") && !tokens.at("MATCH")) {
        throw tokens.unexpected("CREATE or MATCH");
      }
      List<WriteTree.SetItems> actions = tokens.take().is("CREATE") ? onCreate : onMatch;
      tokens.expect("SET");
      actions.add(new WriteTree.SetItems(tokens.separated(",", this::setItem)));
    }
    return new WriteTree.MergePattern(pattern, onCreate, onMatch);
  }

  private WriteTree.SetItem setItem() {
    Term target = target();
    if (target instanceof Term.HasLabels) {
      return new WriteTree.SetItem(target, null, false, false);
    }
    boolean adds = target instanceof Term.Name && tokens.accept("+=");
    if (!adds && !tokens.accept("=")) {
      throw tokens.unexpected(
          target instanceof Term.Name ? "'=', '+=' or a label" : "'='",
          tokens.at("+=") ? "; to add to a property, write n.x = n.x + 1" : "");
    }
    return new WriteTree.SetItem(target, parser.terms.expression(), !adds, false);
  }

  private WriteTree.SetItem removeItem() {
    Term target = target();
    if (target instanceof Term.Name) {
      throw target
          .at()
          .error("REMOVE takes a property or a label; DELETE removes a node or a relationship");
    }
    return new WriteTree.SetItem(target, null, false, true);
  }

  private Term target() {
    TextPosition at = tokens.position();
    Term target = parser.terms.target();
    if (target instanceof Term.Name && tokens.at("IS")) {
      return new Term.HasLabels(target, requireNonNull(parser.labels.optional()), at);
    }
    if (!(target instanceof Term.Name
        || target instanceof Term.Property
        || target instanceof Term.Index
        || target instanceof Term.HasLabels)) {
      throw at.error("expected a property such as n.name, or a label such as n:Person");
    }
    return target;
  }

  private WriteTree delete(String word) {
    if (!word.equals("DELETE")) {
      tokens.expect("DELETE");
    }
    return new WriteTree.DeleteTerms(
        tokens.separated(",", parser.terms::expression), word.equals("DETACH"));
  }

  private WriteTree foreach() {
    tokens.expect("(");
    Term.Name variable = tokens.name("a variable");
    tokens.expect("IN");
    Term list = parser.terms.expression();
    tokens.expect("|");
    List<Tree.Step> body = new ArrayList<>();
    do {
      if (!atClause()) {
        throw tokens.unexpected(
            body.isEmpty()
                ? "CREATE, MERGE, SET, REMOVE, DELETE or FOREACH"
                : "')' or another clause that writes",
            tokens.at("MATCH") ? "; to match for each item, write UNWIND" : "");
      }
      body.add(parser.limits.nested(TextLimits.SUBQUERY_LEVELS, this::clause));
    } while (!tokens.accept(")"));
    return new WriteTree.Foreach(variable, list, body);
  }
}
