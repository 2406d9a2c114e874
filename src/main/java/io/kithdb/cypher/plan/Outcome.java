package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.ModelVocabulary;
import io.kithdb.cypher.rule.Rule;
import io.kithdb.engine.write.WriteSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run gives. Nodes and relationships in the rows still read the graph.
 *
 * @param plan the operators in the order in which they run, under EXPLAIN or PROFILE
 * @param fired the rules that changed the plan
 * @param names those of the graph, against which hints are worked out
 * @param written what it has changed, if it writes
 */
public record Outcome(
    List<@Nullable Object[]> rows,
    List<PlanStep> plan,
    List<Rule> fired,
    ModelVocabulary names,
    @Nullable WriteSummary written) {

  public Outcome withoutRows() {
    return new Outcome(List.of(), plan, fired, names, written);
  }
}
