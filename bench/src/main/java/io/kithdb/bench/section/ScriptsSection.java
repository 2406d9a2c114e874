package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.peer.Neo4jStore;
import io.kithdb.testing.write.Observation;
import io.kithdb.testing.write.WriteScript;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.graphdb.config.Setting;

/**
 * Seeded random scripts of writes. Each statement must fail or not as on Neo4j, and give its rows,
 * its counts and its graph. Nothing here is timed.
 */
public final class ScriptsSection {
  /** Every text is planned once. */
  private static final Map<Setting<?>, Object> PLANNING_ONCE =
      Map.of(
          GraphDatabaseSettings.query_cache_size,
          20_000,
          GraphDatabaseSettings.cypher_min_replan_interval,
          Duration.ofDays(1),
          GraphDatabaseSettings.preallocate_logical_logs,
          false);

  private static final String CLEAR = "MATCH (n) DETACH DELETE n";

  /** Neo4j does not count a null for a property whose name it has never stored. */
  private static final String NAMES =
      "CREATE (:A:B:C:U {k: 0, a: 0, b: 0, s: 0, m: 0})-[:R]->()-[:S]->()";

  private static final int SCRIPTS_OF_A_DATABASE = 4;
  private static final int SCRIPTS_BETWEEN_NOTES = 500;
  private static final int PROPERTIES_SET = 4;
  private static final String SAME = "The same after every statement";
  private static final String ONLY_COUNTS =
      "The same but for a count, where KithDB agrees with the model";
  private static final String NEO4J_DEPARTS = "Different, where KithDB agrees with the model";
  private static final String DIFFERENT = "Different otherwise";
  private static final List<String> FEATURES =
      List.of(
          "CREATE (",
          "MERGE",
          "ON MATCH",
          "SET",
          "REMOVE",
          "DELETE",
          "FOREACH",
          "CALL",
          "UNION",
          "IN TRANSACTIONS",
          "RETURN");

  private final int threads;
  private final Report report;
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final Set<String> texts = new HashSet<>();

  public ScriptsSection(int threads, Report report) {
    this.threads = threads;
    this.report = report;
    List.of(SAME, ONLY_COUNTS, NEO4J_DEPARTS, DIFFERENT).forEach(outcome -> counts.put(outcome, 0));
  }

  /** Returns whether no script differed in a way that the model does not bear out. */
  public boolean run(long firstSeed, int scripts) throws IOException {
    try (Folders.Scratch scratch = Folders.scratchInMemory();
        Neo4jStore peer = new Neo4jStore(scratch.path(), PLANNING_ONCE)) {
      peer.execute(WriteScript.RULES);
      peer.execute(List.of("CALL db.awaitIndexes()", NAMES));
      long end = firstSeed + scripts;
      for (long first = firstSeed; first < end; first += SCRIPTS_OF_A_DATABASE) {
        try (Kith db = Kith.builder().withoutSchema().threads(threads).empty()) {
          WriteScript.RULES.forEach(db::execute);
          for (long seed = first; seed < Math.min(end, first + SCRIPTS_OF_A_DATABASE); seed++) {
            counts.merge(compare(db, peer, seed), 1, Integer::sum);
            if (seed % SCRIPTS_BETWEEN_NOTES == 0) {
              System.err.println("Compared up to seed " + seed);
            }
          }
        }
      }
    }
    report.table("Random scripts, " + scripts + " from seed " + firstSeed, "Count");
    counts.forEach(report::row);
    report.row("Their different texts", texts.size());
    return counts.get(DIFFERENT) == 0;
  }

  private String compare(Kith db, Neo4jStore peer, long seed) {
    WriteScript script = WriteScript.of(seed);
    peer.execute(List.of(CLEAR));
    db.execute(CLEAR);
    counts.merge("Statements drawn again, having no one outcome", script.undecided(), Integer::sum);
    counts.merge(
        "Statements drawn again, repeating a unique key only for a while",
        script.mended(),
        Integer::sum);
    String outcome = SAME;
    for (WriteScript.Line line : script.lines()) {
      Observation theirs = observe(peer, line);
      Observation own;
      try {
        own = Observation.of(() -> db.execute(line.text(), line.parameters()), db::execute);
      } catch (RuntimeException e) {
        return note(DIFFERENT, seed, script.upTo(line), "KithDB throws " + e);
      }
      Optional<String> difference = theirs.difference(own);
      if (difference.isPresent()) {
        String kind =
            line.expected().difference(own).isPresent()
                ? DIFFERENT
                : difference.get().startsWith("counts") ? ONLY_COUNTS : NEO4J_DEPARTS;
        outcome = note(kind, seed, script.upTo(line), "KithDB has the " + difference.get());
        if (kind.equals(ONLY_COUNTS)) {
          continue;
        }
        return outcome;
      }
      texts.add(line.text());
      count("Statements that are the same", true);
      count("Of those, where Neo4j also counts nulls for absent properties", line.idleNulls() > 0);
      count("Of those, failing in both", own.error() != null);
      count("Of those, changing something", own.counts().stream().anyMatch(count -> count > 0));
      FEATURES.forEach(
          word -> count("Of those, with " + word.replace(" (", ""), line.text().contains(word)));
    }
    return outcome;
  }

  private static Observation observe(Neo4jStore peer, WriteScript.Line line) {
    Function<String, List<? extends List<?>>> reader =
        text -> peer.convertedRows(text, Map.of(), Duration.ZERO);
    Neo4jStore.Written written;
    try {
      // Neo4j plans a text again for each set of its parameters' types, unless they come in one
      // map.
      written = peer.write(line.text().replace("$x", "$all.x"), Map.of("all", line.parameters()));
    } catch (RuntimeException e) {
      return Observation.failed(
          e.toString().lines().findFirst().orElse(""), Observation.graphOf(reader));
    }
    List<Long> counts = new ArrayList<>(written.counts());
    counts.set(PROPERTIES_SET, counts.get(PROPERTIES_SET) - line.idleNulls());
    return Observation.of(written.rows(), counts, Observation.graphOf(reader));
  }

  private void count(String feature, boolean present) {
    counts.merge(feature, present ? 1 : 0, Integer::sum);
  }

  private String note(String outcome, long seed, String statements, String problem) {
    report.note("Seed %d. %s:%n```%n%s%n%s%n```".formatted(seed, outcome, statements, problem));
    return outcome;
  }
}
