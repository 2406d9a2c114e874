package io.kithdb.cypher;

import io.kithdb.Kith;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Outcome;
import io.kithdb.cypher.plan.Program;
import io.kithdb.cypher.rule.Rule;
import io.kithdb.cypher.rule.Rules;
import io.kithdb.graph.Graph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs a text with a choice of rules, which the exported API does not offer. */
final class Plans {
  static final long MEMORY_BYTES = 256 << 20;
  static final Options PLAIN = Options.plain(MEMORY_BYTES);
  static final Options OPTIMIZED = Options.optimized(MEMORY_BYTES);

  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private Plans() {}

  /** All rules but one. */
  static Options without(Rule rule) {
    return new Options(MEMORY_BYTES, Rules.ALL.stream().filter(any -> any != rule).toList(), false);
  }

  static Run run(Kith db, Program program, Map<String, ?> parameters, Options options) {
    return db.query(
        graph -> {
          Outcome outcome = program.run(program.see(graph), parameters, options);
          return detached(program, outcome, graph);
        },
        TIMEOUT);
  }

  /** As {@link #run}, with the rows that a stream hands on. */
  static Run stream(Kith db, Program program, Map<String, ?> parameters, Options options) {
    return db.query(
        graph -> {
          List<Object[]> rows = new ArrayList<>();
          Outcome outcome = program.stream(program.see(graph), parameters, options, rows::addAll);
          return detached(
              program,
              new Outcome(rows, outcome.plan(), outcome.fired(), outcome.names(), null),
              graph);
        },
        TIMEOUT);
  }

  private static Run detached(Program program, Outcome outcome, Graph graph) {
    boolean hasZones = new Detacher(graph.workers(), MEMORY_BYTES, false).detach(outcome.rows());
    return new Run(
        new CypherResult(new ResultHeader(program), Map.of(), outcome, hasZones), outcome.fired());
  }

  /** A result, with the rules that changed its plan. */
  record Run(CypherResult result, List<Rule> fired) {}
}
