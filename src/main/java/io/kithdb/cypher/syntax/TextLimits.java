package io.kithdb.cypher.syntax;

import io.kithdb.graph.CypherException;
import java.util.function.Supplier;

/** The limits on a text, which keep every recursion over its tree and its plan shallow. */
public final class TextLimits {
  /** The most characters of a text. */
  public static final int MAX_LENGTH = 100_000;

  /** The most levels of an expression. Each operator in a chain is one, except AND and OR. */
  public static final int MAX_DEPTH = 200;

  /** How many levels a subquery, or a pattern in an expression, counts as. */
  public static final int SUBQUERY_LEVELS = 10;

  /** The most clauses that read in a row, with those of their subqueries. */
  public static final int MAX_CLAUSES = 250;

  /** The most nodes in all their patterns. */
  public static final int MAX_NODES = 250;

  private final Tokens tokens;
  private int clauses;
  private int nodes;

  /** The level of what is being parsed. */
  private int depth;

  /** The deepest level within it so far. */
  private int deepest;

  TextLimits(Tokens tokens) {
    this.tokens = tokens;
  }

  static void checkLength(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new CypherException(
          "the text is longer than " + MAX_LENGTH + " characters; pass long lists as parameters",
          text,
          MAX_LENGTH);
    }
  }

  /** Parses something that lies some levels further down. */
  <T> T nested(int levels, Supplier<T> parser) {
    int outer = deepest;
    depth += levels;
    deepest = depth;
    checkDepth();
    T parsed = parser.get();
    depth -= levels;
    deepest = Math.max(outer, deepest);
    return parsed;
  }

  /** Notes that all that was parsed at this level has become the operand of an operator. */
  void pushDown() {
    deepest++;
    checkDepth();
  }

  private void checkDepth() {
    if (deepest > MAX_DEPTH) {
      throw tokens.position().error("the text is nested more than " + MAX_DEPTH + " levels deep");
    }
  }

  /** Notes the end of a clause that writes. What follows it is planned by itself. */
  void startPlan() {
    clauses = 0;
    nodes = 0;
  }

  /** The level of what is being parsed. */
  int depth() {
    return depth;
  }

  void countClause() {
    if (++clauses > MAX_CLAUSES) {
      throw tokens.position().error("the text has more than " + MAX_CLAUSES + " clauses");
    }
  }

  void countNode() {
    if (++nodes > MAX_NODES) {
      throw tokens.position().error("the patterns have more than " + MAX_NODES + " nodes");
    }
  }
}
