package io.kithdb.cypher.plan;

import io.kithdb.cypher.rule.Rule;
import io.kithdb.cypher.rule.Rules;
import java.util.List;

/**
 * How a statement runs.
 *
 * @param memoryBytes the most that it may keep at once, its result included
 * @param rules the rewrites of its plan
 * @param rowAtATime whether expressions are computed without the kernels for vectors
 * @param streams whether the rows are wanted as they come
 */
public record Options(long memoryBytes, List<Rule> rules, boolean rowAtATime, boolean streams) {
  public Options(long memoryBytes, List<Rule> rules, boolean rowAtATime) {
    this(memoryBytes, rules, rowAtATime, false);
  }

  Options streaming() {
    return new Options(memoryBytes, rules, rowAtATime, true);
  }

  public static Options optimized(long memoryBytes) {
    return new Options(memoryBytes, Rules.ALL, false);
  }

  /** The reference that tests hold optimised plans against. It does just what the text says. */
  public static Options plain(long memoryBytes) {
    return new Options(memoryBytes, List.of(), true);
  }

  /**
   * These options without the rules that may make a run fail on a row that the text never gives.
   */
  Options guarded() {
    return new Options(
        memoryBytes,
        rules.stream().filter(rule -> !rule.isSpeculative()).toList(),
        rowAtATime,
        streams);
  }
}
