package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.engine.catalog.Extensions;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.Workers;
import io.kithdb.snb.view.GraphView;
import io.kithdb.store.view.VersionedGraph;
import io.kithdb.testing.TestDisk;
import io.kithdb.testing.write.Observation;
import io.kithdb.testing.write.WriteScript;
import io.kithdb.testing.write.WriteScript.Line;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded scripts of writes against the model. The property kith.scripts asks for more of them. */
class RandomWritesTest {
  private static final int SCRIPTS = Integer.getInteger("kith.scripts", 60);
  private static final int FIRST = Integer.getInteger("kith.seed", 1);

  @Test
  void scriptsLeaveWhatTheModelLeaves() {
    assertAll(
        IntStream.range(FIRST, FIRST + SCRIPTS)
            .mapToObj(
                seed ->
                    () -> {
                      WriteScript script = WriteScript.of(seed);
                      try (Kith db = withRules(builder().empty())) {
                        script.lines().forEach(line -> assertRuns(script, line, db::execute));
                      }
                    }));
  }

  @Test
  void soDoTheyInOneTransactionThatGoesOnAfterFailures() {
    scripts(1)
        .filter(script -> script.lines().stream().noneMatch(Line::commitsItself))
        .forEach(
            script -> {
              try (Kith db = withRules(builder().empty())) {
                db.transact(
                    tx -> {
                      script.lines().forEach(line -> assertRuns(script, line, tx::execute));
                      return null;
                    });
                assertEquals(
                    script.lines().get(script.lines().size() - 1).expected().graph(),
                    graphOf(db::execute));
              }
            });
  }

  @Test
  void soDoTheyThroughReopeningAndCompaction(@TempDir Path folder) {
    Random random = new Random(1);
    KithBuilder builder = builder().syncCommits(false);
    withRules(builder.open(folder)).close();
    scripts(2)
        .limit(SCRIPTS / 10)
        .forEach(
            script -> {
              List<String> graph = null;
              for (Line line : script.lines()) {
                try (Kith db = builder.open(folder)) {
                  if (graph == null) {
                    db.execute("MATCH (n) DETACH DELETE n");
                  } else {
                    assertEquals(graph, graphOf(db::execute), script.upTo(line));
                  }
                  if (random.nextInt(3) == 0) {
                    db.compact();
                  }
                  assertRuns(script, line, db::execute);
                  if (random.nextInt(4) == 0) {
                    db.checkpoint();
                  }
                }
                graph = line.expected().graph();
              }
            });
  }

  @Test
  void aStatementThatIsStoppedAtAnyCheckLeavesNothing() {
    assertSurvives(
        SCRIPTS / 30,
        (statement, step) ->
            graph -> {
              Workers workers = new StoppingWorkers(new AtomicInteger(step));
              VersionedGraph own = (VersionedGraph) graph;
              return statement.run(
                  GraphView.of(
                      own.version(), workers, Cypher.class, own.writes(), Extensions.NONE));
            });
  }

  @Test
  void aStatementThatOutgrowsAnyBudgetLeavesNothing() {
    assertSurvives(
        SCRIPTS / 6,
        (statement, step) -> statement.withMemoryBudget((long) (64 * Math.pow(1.5, step))));
  }

  @Test
  void aStatementThatTheDiskFailsIsWholeOrAbsent(@TempDir Path folder) {
    WriteScript script = WriteScript.of(FIRST);
    TestDisk disk = new TestDisk();
    KithBuilder builder = Disks.builder(disk).withoutSchema();
    withRules(builder.open(folder)).close();
    List<String> before = List.of();
    int failures = 0;
    for (Line line : script.lines().stream().takeWhile(line -> !line.commitsItself()).toList()) {
      for (int step = 0; !before.equals(line.expected().graph()); step++) {
        boolean failed = false;
        try (Kith db = builder.open(folder)) {
          int fatal = disk.steps() + step;
          disk.before(
              next -> {
                if (next.number() == fatal) {
                  throw new IOException("injected");
                }
              });
          try {
            db.execute(line.text(), line.parameters());
          } catch (StorageException e) {
            failed = true;
            failures++;
            assertEquals(before, graphOf(db::execute));
          }
          disk.before(next -> {});
        }
        try (Kith db = builder.open(folder)) {
          List<String> found = graphOf(db::execute);
          assertEquals(failed && found.equals(before) ? before : line.expected().graph(), found);
          before = found;
        }
      }
    }
    assertTrue(failures >= 2, failures + " failures");
  }

  /**
   * Aborts each statement at its first step, then at its second, and so on until it gets through.
   * All of that is one transaction, which must come to the model's graph.
   */
  private static void assertSurvives(
      int count, BiFunction<Cypher, Integer, Query<CypherResult>> failing) {
    AtomicInteger aborts = new AtomicInteger();
    scripts(3)
        .limit(count)
        .forEach(
            script -> {
              List<Line> lines =
                  script.lines().stream().takeWhile(line -> !line.commitsItself()).toList();
              try (Kith db = withRules(builder().empty())) {
                db.transact(
                    tx -> {
                      for (Line line : lines) {
                        List<String> before = graphOf(tx::execute);
                        Cypher statement = Cypher.prepare(line.text()).with(line.parameters());
                        assertRuns(
                            script,
                            line,
                            (text, parameters) -> {
                              if (!text.equals(line.text())) {
                                return tx.execute(text);
                              }
                              for (int step = 0; ; step++) {
                                try {
                                  return tx.execute(failing.apply(statement, step));
                                } catch (QueryAbortedException e) {
                                  aborts.incrementAndGet();
                                  assertEquals(
                                      before, graphOf(tx::execute), () -> script.upTo(line));
                                }
                              }
                            });
                      }
                      return null;
                    });
                assertEquals(lines.get(lines.size() - 1).expected().graph(), graphOf(db::execute));
              }
            });
    assertTrue(aborts.get() > SCRIPTS, aborts + " aborts");
  }

  private static void assertRuns(WriteScript script, Line line, Runner runner) {
    Observation found =
        assertDoesNotThrow(
            () ->
                Observation.of(
                    () -> runner.execute(line.text(), line.parameters()),
                    text -> runner.execute(text, Map.of())),
            () -> script.upTo(line));
    line.expected()
        .difference(found)
        .ifPresent(difference -> fail(script.upTo(line) + "\nhas the " + difference));
  }

  private static Stream<WriteScript> scripts(int series) {
    return LongStream.range(0, SCRIPTS / 3)
        .mapToObj(seed -> WriteScript.of(((long) series << 32) + FIRST + seed));
  }

  private static List<String> graphOf(Runner runner) {
    return Observation.graphOf(text -> runner.execute(text, Map.of()).rows());
  }

  private static KithBuilder builder() {
    return Kith.builder().withoutSchema().threads(1);
  }

  private static Kith withRules(Kith db) {
    WriteScript.RULES.forEach(db::execute);
    return db;
  }

  private interface Runner {
    CypherResult execute(String text, Map<String, Object> parameters);
  }

  /** Passes some checks of the time limit, and then says that the time is up. */
  private record StoppingWorkers(AtomicInteger checksLeft) implements Workers {
    @Override
    public int parallelism() {
      return 1;
    }

    @Override
    public void forEach(int count, Task task) {
      for (int index = 0; index < count; index++) {
        checkCancelled();
        task.run(0, index);
      }
    }

    @Override
    public void checkCancelled() {
      if (checksLeft.getAndDecrement() <= 0) {
        throw new QueryAbortedException(QueryAbortedException.Reason.TIMEOUT, "injected");
      }
    }
  }
}
