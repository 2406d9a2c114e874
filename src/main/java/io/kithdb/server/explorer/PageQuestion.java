package io.kithdb.server.explorer;

import io.kithdb.cypher.CypherResult;
import java.util.List;
import java.util.function.Predicate;

/** What the page asks for: a Cypher statement or a built-in query, with its parameters. */
interface PageQuestion {
  List<String> columns();

  /** Whether running it may change the graph, so that it must not run a second time. */
  boolean writes();

  /** Runs it, and offers each row of Cypher's values until the taker answers false. */
  Aftermath run(Predicate<List<?>> taker);

  /**
   * What a run has to say beside its rows.
   *
   * @param hints a hint that is about no place of a text has line 0
   * @param changes in words; empty if there are none
   */
  record Aftermath(
      List<CypherResult.Step> plan, List<CypherResult.Notification> hints, String changes) {}
}
