package io.kithdb.server.bolt;

import io.kithdb.cypher.ChangeCounts;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.syntax.Mode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a client is told at the end of a result. */
final class ResultSummary {
  private ResultSummary() {}

  static void describe(
      CypherResult result, Statement statement, boolean notifies, Map<String, Object> summary) {
    if (ResultCursor.writes(statement)) {
      summary.put("stats", counts(result.counts()));
    }
    result.commit().ifPresent(number -> summary.put("bookmark", bookmark(number)));
    if (!result.plan().isEmpty()) {
      summary.put(
          statement.mode() == Mode.PROFILE ? "profile" : "plan",
          tree(new ArrayDeque<>(result.plan()), 0));
    }
    List<CypherResult.Notification> notifications = notifies ? result.notifications() : List.of();
    if (!notifications.isEmpty()) {
      summary.put(
          "notifications",
          notifications.stream().map(each -> notification(each, statement.text())).toList());
    }
  }

  /**
   * A commit is visible to all before it is acknowledged, so no bookmark ever has to be waited for.
   */
  static String bookmark(long commit) {
    return "kith:" + commit;
  }

  static String typeOf(Statement statement) {
    return statement.command() != null
        ? "s"
        : !statement.query().writes() ? "r" : statement.columns().isEmpty() ? "w" : "rw";
  }

  private static Map<String, Object> counts(ChangeCounts counts) {
    Map<String, Object> all = new HashMap<>();
    all.put("nodes-created", counts.nodesCreated());
    all.put("nodes-deleted", counts.nodesDeleted());
    all.put("relationships-created", counts.relationshipsCreated());
    all.put("relationships-deleted", counts.relationshipsDeleted());
    all.put("properties-set", counts.propertiesSet());
    all.put("labels-added", counts.labelsAdded());
    all.put("labels-removed", counts.labelsRemoved());
    all.put("indexes-added", counts.indexesAdded());
    all.put("indexes-removed", counts.indexesRemoved());
    all.put("constraints-added", counts.constraintsAdded());
    all.put("constraints-removed", counts.constraintsRemoved());
    all.values().removeIf(count -> count.equals(0L));
    if (!all.isEmpty()) {
      all.put("contains-updates", true);
    }
    return all;
  }

  /**
   * Takes the steps at a depth, and gives the last. The children of each are the one before it, and
   * then the plan that is nested in it.
   */
  private static Map<String, Object> tree(Deque<CypherResult.Step> steps, int depth) {
    Map<String, Object> last = Map.of();
    while (!steps.isEmpty() && steps.element().depth() == depth) {
      CypherResult.Step step = steps.remove();
      List<Object> children = new ArrayList<>(last.isEmpty() ? List.of() : List.of(last));
      while (!steps.isEmpty() && steps.element().depth() > depth) {
        children.add(tree(steps, steps.element().depth()));
      }
      Map<String, Object> arguments =
          new HashMap<>(Map.of("Details", step.details(), "EstimatedRows", step.estimatedRows()));
      last =
          new HashMap<>(
              Map.of(
                  "operatorType",
                  step.operator(),
                  "args",
                  arguments,
                  "identifiers",
                  List.of(),
                  "children",
                  children));
      if (step.rows() >= 0) {
        arguments.putAll(Map.of("Rows", step.rows(), "Time", step.nanos()));
        last.putAll(Map.of("rows", step.rows(), "time", step.nanos(), "dbHits", 0L));
      }
    }
    return last;
  }

  private static Map<String, Object> notification(
      CypherResult.Notification notification, String text) {
    int lineStart = 0;
    for (int line = 1; line < notification.line(); line++) {
      lineStart = text.indexOf('\n', lineStart) + 1;
    }
    long offset = text.offsetByCodePoints(lineStart, notification.column() - 1);
    return Map.of(
        "code",
        "Kith.ClientNotification.Statement.NoMatchPossible",
        "title",
        "A part of the statement can only give null or no match.",
        "description",
        notification.message(),
        "severity",
        "WARNING",
        "category",
        "UNRECOGNIZED",
        "position",
        Map.of(
            "offset",
            offset,
            "line",
            (long) notification.line(),
            "column",
            (long) notification.column()));
  }
}
