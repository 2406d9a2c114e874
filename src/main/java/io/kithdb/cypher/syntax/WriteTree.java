package io.kithdb.cypher.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A clause that changes the graph, as it was written. */
public sealed interface WriteTree {

  /** CREATE. */
  record CreatePatterns(List<Tree.Chain> patterns) implements WriteTree {}

  /** MERGE, with each of its ON CREATE SET and ON MATCH SET. */
  record MergePattern(Tree.Chain pattern, List<SetItems> onCreate, List<SetItems> onMatch)
      implements WriteTree {}

  /** SET or REMOVE. */
  record SetItems(List<SetItem> items) implements WriteTree {}

  /** DELETE. */
  record DeleteTerms(List<Term> elements, boolean detach) implements WriteTree {}

  /** FOREACH. */
  record Foreach(Term.Name variable, Term list, List<Tree.Step> body) implements WriteTree {}

  /**
   * A CALL with IN TRANSACTIONS.
   *
   * @param rows those of each transaction, if the text says
   * @param status the variable of REPORT STATUS, if any
   */
  record CallInTransactions(
      Tree.Call call, @Nullable Term rows, OnError onError, Term.@Nullable Name status)
      implements WriteTree {}

  /** What follows a transaction that has failed. */
  enum OnError {
    FAIL,
    CONTINUE,
    BREAK
  }

  /**
   * One item of SET or REMOVE.
   *
   * @param target a property, a variable with labels, or for a whole map a variable
   * @param value null for labels, and in REMOVE
   * @param replaces whether a map takes the place of all properties, as after {@code =}
   */
  record SetItem(Term target, @Nullable Term value, boolean replaces, boolean removes) {}
}
