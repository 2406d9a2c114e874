package io.kithdb.testing.write;

import io.kithdb.cypher.ChangeCounts;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.KithException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * All that a user sees of one statement.
 *
 * @param error why it failed, in any words, or null
 * @param counts the nodes created and deleted, the same for relationships, the properties set, and
 *     the labels added and removed
 * @param graph what it left
 */
public record Observation(String error, List<String> rows, List<Long> counts, List<String> graph) {
  public static Observation of(
      List<? extends List<?>> rows, List<Long> counts, List<String> graph) {
    return new Observation(null, Drawings.rows(rows), counts, graph);
  }

  public static Observation failed(String error, List<String> graph) {
    return new Observation(error, List.of(), List.of(), graph);
  }

  /** Runs a statement on KithDB. An exception that is not one of KithDB's own is thrown on. */
  public static Observation of(
      Supplier<CypherResult> statement, Function<String, CypherResult> reader) {
    CypherResult result;
    try {
      result = statement.get();
    } catch (KithException e) {
      return failed(e.getMessage(), graphOf(text -> reader.apply(text).rows()));
    }
    ChangeCounts counts = result.counts();
    return of(
        result.rows(),
        List.of(
            counts.nodesCreated(),
            counts.nodesDeleted(),
            counts.relationshipsCreated(),
            counts.relationshipsDeleted(),
            counts.propertiesSet(),
            counts.labelsAdded(),
            counts.labelsRemoved()),
        graphOf(text -> reader.apply(text).rows()));
  }

  /** The whole graph of an engine that gives the rows of a text. */
  public static List<String> graphOf(Function<String, List<? extends List<?>>> engine) {
    return Drawings.graph(
        engine.apply("MATCH (n) RETURN elementId(n), n"),
        engine.apply("MATCH (a)-[r]->(b) RETURN elementId(a), elementId(b), r"));
  }

  /** The first way in which another differs from this one, or nothing. */
  public Optional<String> difference(Observation other) {
    if ((error == null) != (other.error == null)) {
      return Optional.of("failure: " + other.error + "\n  instead of " + error);
    } else if (!graph.equals(other.graph)) {
      return Optional.of(
          "graph: "
              + without(other.graph, graph)
              + "\n  instead of "
              + without(graph, other.graph));
    } else if (!rows.equals(other.rows)) {
      return Optional.of(
          "rows: " + without(other.rows, rows) + "\n  instead of " + without(rows, other.rows));
    }
    return counts.equals(other.counts)
        ? Optional.empty()
        : Optional.of("counts: " + other.counts + "\n  instead of " + counts);
  }

  private static List<String> without(List<String> lines, List<String> others) {
    List<String> left = new ArrayList<>(lines);
    others.forEach(left::remove);
    return left;
  }
}
