package io.kithdb.cypher.tck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A scenario of the openCypher TCK, or one example of an outline.
 *
 * @param name the feature, the scenario's number and the example's, such as "List1 [3] #2"
 */
record Scenario(String name, List<Step> steps) {
  private static final Pattern WRITES =
      Pattern.compile("\\b(CREATE|MERGE|DELETE|SET|REMOVE)\\b", Pattern.CASE_INSENSITIVE);

  /** A line such as "When executing query:", with the text or the table under it. */
  record Step(String line, StringBuilder text, List<List<String>> table) {
    String statement() {
      return text.toString().strip();
    }
  }

  Optional<Step> step(String words) {
    return steps.stream().filter(step -> step.line().contains(words)).findFirst();
  }

  String query() {
    return step("executing query").orElseThrow().statement();
  }

  Map<String, Object> parameters() {
    Map<String, Object> parameters = new HashMap<>();
    step("parameters are")
        .ifPresent(
            step ->
                step.table().forEach(row -> parameters.put(row.get(0), Cell.parse(row.get(1)))));
    return parameters;
  }

  boolean callsProcedure() {
    return name.startsWith("Call");
  }

  /** Whether it only reads, needs no procedure, and starts from an empty graph or from any. */
  boolean needsNoGraph() {
    return (step("any graph").isPresent() || step("an empty graph").isPresent())
        && step("having executed").isEmpty()
        && onlyReads();
  }

  boolean onlyReads() {
    return !callsProcedure() && !WRITES.matcher(query()).find();
  }
}
