package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.plan.Program;
import io.kithdb.cypher.rule.Rule;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.cypher.Answers;
import io.kithdb.testing.cypher.RandomQuery;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * An optimised plan must give the rows of a plain one, which does just what the text says, and so
 * must a plan with any one rule switched off. The system properties seed, queries and scale choose
 * other runs than the quick one.
 */
class RandomQueryTest {
  private static final long FIRST_SEED = Long.getLong("seed", 1);
  private static final int QUERIES = Integer.getInteger("queries", 100);
  private static final int SCALE = Integer.getInteger("scale", 1);

  @Test
  void optimisedPlansGiveThePlainPlansRowsOnOneThreadAndOnTwo() {
    check(FIRST_SEED, QUERIES, SCALE, false);
  }

  @Test
  @Exhaustive
  void theRowsAreTheSameWithEachRuleSwitchedOff() {
    check(FIRST_SEED + QUERIES, 3 * QUERIES, SCALE, true);
  }

  /** Larger graphs get other plans: hash joins, memos and partitions. */
  @Test
  @Exhaustive
  void theRowsAreTheSameOnALargerGraph() {
    check(FIRST_SEED + 4L * QUERIES, 2 * QUERIES, 4 * SCALE, false);
  }

  /** The quick runs switch one rule off for each text, and the others all that fire for it. */
  private static void check(long firstSeed, int queries, int scale, boolean everyRule) {
    List<String> failures = new ArrayList<>();
    int answered = 0;
    try (Kith one = SmallGraph.create(scale, 1);
        Kith two = SmallGraph.create(scale, 2)) {
      for (long seed = firstSeed; seed < firstSeed + queries; seed++) {
        RandomQuery query = RandomQuery.of(seed, scale);
        String plan = "plain";
        try {
          Program program =
              Program.compile(
                  query.text(),
                  GraphModel.of(
                      SnbSchema.SNB.unextended(), query.conventions() == Conventions.INTERACTIVE));
          List<String> plain =
              lines(query, Plans.run(one, program, query.parameters(), Plans.PLAIN));
          plan = "all rules";
          Plans.Run optimized = Plans.run(one, program, query.parameters(), Plans.OPTIMIZED);
          assertEquals("", Answers.difference(plain, lines(query, optimized)));
          assertEquals(
              "",
              Answers.difference(
                  plain,
                  lines(query, Plans.run(two, program, query.parameters(), Plans.OPTIMIZED))));
          plan = "streamed";
          assertEquals(
              "",
              Answers.difference(
                  plain,
                  lines(query, Plans.stream(two, program, query.parameters(), Plans.OPTIMIZED))));
          List<Rule> fired = optimized.fired();
          for (Rule rule :
              everyRule || fired.isEmpty()
                  ? fired
                  : List.of(fired.get((int) (seed % fired.size())))) {
            plan = "without " + rule.name();
            assertEquals(
                "",
                Answers.difference(
                    plain,
                    lines(
                        query, Plans.run(two, program, query.parameters(), Plans.without(rule)))));
          }
          answered += plain.isEmpty() ? 0 : 1;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
          failures.add(
              "\nseed %d, scale %d (%s, %s):\n%s\n%s at %s\n"
                  .formatted(
                      seed,
                      scale,
                      query.conventions(),
                      plan,
                      query.text(),
                      e,
                      Arrays.stream(e.getStackTrace())
                          .filter(frame -> frame.getClassName().startsWith("io."))
                          .limit(3)
                          .toList()));
        }
      }
    }
    failures.sort((left, right) -> left.length() - right.length());
    assertTrue(
        failures.isEmpty(),
        () -> failures.size() + " failed; the shortest:" + failures.stream().limit(8).toList());
    assertTrue(answered >= queries * 2 / 3, answered + " queries have rows");
  }

  private static List<String> lines(RandomQuery query, Plans.Run run) {
    return query.lines(
        run.result().columns().stream().map(CypherResult.Column::name).toList(),
        run.result().rows());
  }
}
