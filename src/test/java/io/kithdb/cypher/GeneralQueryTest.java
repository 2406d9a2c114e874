package io.kithdb.cypher;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.column.Threshold;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Lowered;
import io.kithdb.testing.cypher.Answers;
import io.kithdb.testing.cypher.Dice;
import io.kithdb.testing.cypher.ListedGraph;
import io.kithdb.testing.cypher.MixedQuery;
import io.kithdb.testing.cypher.NaiveMatch;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Random queries on random general graphs, each against another way to the same answer. The system
 * properties seed, rounds and scale choose other runs than the quick one.
 */
class GeneralQueryTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int SCALE = Integer.getInteger("scale", 1);
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final List<String> GROWN_LABELS =
      List.of("A", "B", "C", "Person", "Message", "Post", "Tag");
  private static final List<String> GROWN_TYPES =
      List.of("R", "S", "ONE", "OWNS", "KNOWS", "HAS_CREATOR", "REPLY_OF", "LIKES");
  private final Disagreements found = new Disagreements();

  /** Small graphs then have key columns, several pages and deep indexes. */
  @Test
  @Exhaustive
  void withEveryThresholdLowered() throws Throwable {
    Lowered.run(
        EnumSet.complementOf(EnumSet.of(Threshold.PATIENCE_MILLIS)),
        GeneralQueryTest.class,
        "checkAll");
  }

  static void checkAll() {
    new GeneralQueryTest().patternsMatchWhatANaiveMatcherFinds();
    new GeneralQueryTest().optimisedPlansGiveThePlainPlansRows();
    new GeneralQueryTest().indexesAndPagesGiveWhatAFilterOfMapsDoes();
    new GeneralCopyTest().aCopyAnswersAsTheBuiltInSchemaDoes();
    new GeneralCopyTest().spoiltGraphsGiveThePlainPlansRows();
  }

  @Test
  void patternsMatchWhatANaiveMatcherFinds() {
    for (long seed = SEED; seed < SEED + 4L * ROUNDS; seed++) {
      boolean isGrown = seed % 4 == 0;
      try (Kith db = create(isGrown)) {
        Dice dice = new Dice(seed);
        ListedGraph graph = new ListedGraph(db, Commits::inOneCall, seed, 4);
        addRules(db, dice, 20);
        graph.grow(3 + dice.below(10), isGrown ? 150 : 6 + dice.below(24));
        for (int i = 0; i < 20; i++) {
          NaiveMatch match =
              new NaiveMatch(
                  seed * 100 + i,
                  graph,
                  isGrown ? GROWN_LABELS : ListedGraph.LABELS,
                  isGrown ? GROWN_TYPES : ListedGraph.TYPES);
          String place = "seed " + seed;
          match
              .rows()
              .ifPresent(
                  rows -> {
                    for (Options options :
                        // A plain plan lists all trails before it tests their properties.
                        match.text().contains(".. {")
                            ? List.of(Plans.OPTIMIZED)
                            : List.of(Plans.PLAIN, Plans.OPTIMIZED)) {
                      found.compare(
                          place + ", " + options.rules().size() + " rules",
                          match.text(),
                          () -> lines(rows, false),
                          () -> lines(run(db, match.text(), Map.of(), options), false));
                    }
                  });
        }
      }
    }
    found.assertNone();
  }

  @Test
  void optimisedPlansGiveThePlainPlansRows() {
    for (long seed = SEED; seed < SEED + 4L * ROUNDS; seed++) {
      boolean isGrown = seed % 4 == 0;
      try (Kith db = create(isGrown)) {
        Dice dice = new Dice(seed);
        int size = dice.pick(List.of(8, 30, 150));
        ListedGraph graph = new ListedGraph(db, Commits::inOneCall, seed, size / 2);
        addRules(db, dice, 20);
        graph.grow(size, 3 * size);
        addRules(db, dice, 10);
        for (int i = 0; i < 25; i++) {
          MixedQuery query =
              new MixedQuery(
                  seed * 100 + i,
                  size / 2,
                  2 * size,
                  isGrown ? GROWN_LABELS : ListedGraph.LABELS,
                  isGrown ? GROWN_TYPES : ListedGraph.TYPES);
          String text = query.text();
          boolean ordered = text.contains("\nORDER BY");
          found.compare(
              "seed " + seed + " " + query.parameters,
              text,
              () -> lines(run(db, text, query.parameters, Plans.PLAIN), ordered),
              () -> lines(run(db, text, query.parameters, Plans.OPTIMIZED), ordered));
        }
      }
    }
    found.assertNone();
  }

  @Test
  void indexesAndPagesGiveWhatAFilterOfMapsDoes() {
    int size = 600 * SCALE;
    for (long seed = SEED; seed < SEED + 2L * ROUNDS; seed++) {
      try (Kith db = create(false)) {
        Dice dice = new Dice(seed);
        ListedGraph graph = new ListedGraph(db, Commits::inOneCall, seed, 100);
        addRules(db, dice, seed % 2 == 0 ? 0 : 50);
        graph.grow(size, 600);
        addRules(db, dice, seed % 2 == 0 ? 0 : 50);
        for (int i = 0; i < 25; i++) {
          MixedQuery query = new MixedQuery(seed * 100 + i, 100, size + 400, List.of(), List.of());
          String filter = query.filter();
          boolean ofNodes = dice.percent(70);
          String label = ofNodes ? dice.pick(List.of("A", "A", "B")) : dice.pick(ListedGraph.TYPES);
          query.parameters.put(
              "all",
              (ofNodes ? graph.nodes : graph.relationships)
                  .stream()
                      .filter(each -> each.labels.contains(label))
                      .map(each -> each.properties)
                      .toList());
          String text =
              (ofNodes ? "MATCH (x:%s)" : "MATCH ()-[x:%s]->()").formatted(label) + filter;
          found.compare(
              "seed " + seed + " " + new TreeMap<>(query.parameters).tailMap("p"),
              text,
              () ->
                  lines(
                      db.execute("UNWIND $all AS x WITH x" + filter, query.parameters).rows(),
                      true),
              () -> lines(db.execute(text, query.parameters).rows(), true));
        }
      }
    }
    found.assertNone();
  }

  private static Kith create(boolean isGrown) {
    return isGrown ? SmallGraph.create(1, 2) : Kith.builder().threads(2).withoutSchema().empty();
  }

  private static void addRules(Kith db, Dice dice, int percent) {
    for (String subject : List.of("(x:A)", "(x:B)", "(x:Person)", "()-[x:R]-()", "()-[x:ONE]-()")) {
      for (String properties :
          List.of("x.k", "x.v", "x.s", "x.f", "x.t", "x.w", "x.k, x.v", "x.v, x.f, x.s")) {
        if (dice.percent(percent)) {
          db.execute("CREATE INDEX IF NOT EXISTS FOR " + subject + " ON (" + properties + ")");
        }
      }
      if (dice.percent(percent)
          && db.execute("MATCH (p:Person) RETURN p LIMIT 1").rows().isEmpty()) {
        db.execute(
            "CREATE CONSTRAINT IF NOT EXISTS FOR "
                + subject
                + " REQUIRE x.id IS "
                + (subject.contains("[") ? "UNIQUE" : "NODE KEY"));
      }
    }
  }

  private static List<CypherResult.Row> run(
      Kith db, String text, Map<String, Object> parameters, Options options) {
    return Plans.run(
            db,
            Program.of(Checker.check(text, Vocabulary.LENIENT), false),
            ListedGraph.stored(parameters),
            options)
        .result()
        .rows();
  }

  /** Equal numbers are spelled alike. */
  private static List<String> lines(List<? extends List<?>> rows, boolean ordered) {
    return Answers.lines(
        rows.stream().map(GeneralQueryTest::asFloats).toList(), ordered, column -> false);
  }

  private static List<?> asFloats(List<?> values) {
    return values.stream()
        .map(
            value ->
                value instanceof List<?> list
                    ? asFloats(list)
                    : value instanceof Number number ? (Object) number.doubleValue() : value)
        .toList();
  }
}
