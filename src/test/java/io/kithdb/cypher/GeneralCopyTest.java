package io.kithdb.cypher;

import io.kithdb.Kith;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.cypher.Dice;
import io.kithdb.testing.cypher.RandomQuery;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * The queries that are written for the {@link SmallGraph}, and so reach every rule, on general
 * graphs of its shape. {@link GeneralQueryTest} also runs them with lowered thresholds.
 */
class GeneralCopyTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final int SCALE = Integer.getInteger("scale", 1);
  private final Disagreements found = new Disagreements();

  @Test
  void aCopyAnswersAsTheBuiltInSchemaDoes() {
    try (Kith snb = SmallGraph.create(SCALE, 1);
        GeneralGraph copy = new GeneralGraph()) {
      copy(snb, copy, new Dice(SEED), false);
      for (long seed = SEED; seed < SEED + 12L * ROUNDS; seed++) {
        RandomQuery query = RandomQuery.of(seed, SCALE);
        // A declared relationship has a second name for its date, and Interactive's times are
        // numbers.
        if (query.conventions() == Conventions.BI && !query.text().contains("joinDate")) {
          found.compare(
              "seed " + seed,
              query.text(),
              () -> lines(snb, query, Plans.OPTIMIZED),
              () -> lines(copy.db, query, Plans.OPTIMIZED));
        }
      }
    }
    found.assertNone();
  }

  /**
   * Every other graph is SNB's own, whose shortcuts must not hide what has been added beside them.
   */
  @Test
  void spoiltGraphsGiveThePlainPlansRows() {
    for (long seed = SEED; seed < SEED + 2L * ROUNDS; seed++) {
      Dice dice = new Dice(seed);
      try (GeneralGraph grown = new GeneralGraph(SmallGraph.create(SCALE, 2));
          GeneralGraph copy = new GeneralGraph()) {
        GeneralGraph graph = seed % 2 == 0 ? grown : copy;
        spoil(
            graph,
            relationshipsOf(grown.db),
            graph == grown ? GeneralCopyTest::declared : copy(grown.db, copy, dice, true),
            dice);
        for (int i = 0; i < 10; i++) {
          RandomQuery query = RandomQuery.of(seed * 100 + i, SCALE);
          if (query.conventions() == Conventions.BI) {
            comparePlans(graph.db, seed, query);
          }
        }
      }
    }
    found.assertNone();
  }

  @Test
  @Exhaustive
  void theCasesOfEachRuleGiveThePlainPlansRowsOnASpoiltCopy() {
    try (Kith snb = SmallGraph.create(60, 2)) {
      for (long seed = SEED; seed < SEED + ROUNDS; seed++) {
        try (GeneralGraph copy = new GeneralGraph()) {
          Dice dice = new Dice(seed);
          spoil(copy, relationshipsOf(snb), copy(snb, copy, dice, false), dice);
          for (PlanCase each : PlanCase.all()) {
            comparePlans(
                copy.db, seed, new RandomQuery(each.query(), Conventions.BI, each.isOrdered()));
          }
        }
      }
    }
    found.assertNone();
  }

  private void comparePlans(Kith db, long seed, RandomQuery query) {
    found.compare(
        "seed " + seed,
        query.text(),
        () -> lines(db, query, Plans.PLAIN),
        () -> lines(db, query, Plans.OPTIMIZED));
  }

  private static List<String> lines(Kith db, RandomQuery query, Options options) {
    Program program = Program.of(Checker.check(query.text(), Vocabulary.LENIENT), false);
    return query.lines(
        program.columns(), Plans.run(db, program, query.parameters(), options).result().rows());
  }

  /** Returns what finds the copy of each node. A copy with gaps lacks some relationships. */
  private static Function<Node, ElementId> copy(
      Kith from, GeneralGraph to, Dice dice, boolean hasGaps) {
    Map<String, ElementId> made = new HashMap<>();
    boolean splitsTables = dice.percent(50);
    for (Node node : from.execute(Cypher.prepare("MATCH (n) RETURN n").as(Node.class))) {
      String table = node.labels().get(splitsTables ? node.labels().size() - 1 : 0);
      made.put(
          node.elementId(),
          to.node(table + ":" + String.join(":", node.labels()), node.properties()));
    }
    for (Relationship each : relationshipsOf(from)) {
      if (!hasGaps || dice.percent(95)) {
        to.link(
            made.get(each.start().elementId()),
            each.type(),
            made.get(each.end().elementId()),
            each.properties());
      }
    }
    to.commit().compact();
    for (String index :
        List.of(
            "Person) ON (x.id",
            "Person) ON (x.firstName, x.lastName",
            "Message) ON (x.creationDate",
            "Post) ON (x.length",
            "Tag) ON (x.name")) {
      to.db.execute("CREATE INDEX FOR (x:" + index + ")");
    }
    for (String label : dice.percent(50) ? List.of("Message", "Forum", "Tag") : List.<String>of()) {
      to.db.execute("CREATE CONSTRAINT FOR (x:" + label + ") REQUIRE x.id IS UNIQUE");
    }
    return node -> made.get(node.elementId());
  }

  /** Gives a few types some relationships of one sort: parallel, returning, looping or plain. */
  private static void spoil(
      GeneralGraph graph, List<Relationship> all, Function<Node, ElementId> keys, Dice dice) {
    for (int i = 0; i < 4; i++) {
      Relationship model = dice.pick(all);
      String type = i == 0 ? "KNOWS" : model.type();
      List<Relationship> alike = all.stream().filter(each -> each.type().equals(type)).toList();
      int sort = dice.below(4);
      for (int j = 0; j <= alike.size() / 20; j++) {
        Relationship one = dice.pick(alike);
        boolean mayTurn = one.start().labels().equals(one.end().labels());
        Node start = sort == 1 && mayTurn ? one.end() : one.start();
        Node end =
            sort == 0 ? one.end() : sort < 3 && mayTurn ? one.start() : dice.pick(alike).end();
        graph.link(keys.apply(start), type, keys.apply(end), one.properties());
      }
    }
    if (dice.percent(50)) {
      graph.commit().compact();
    }
    graph.commit();
  }

  private static List<Relationship> relationshipsOf(Kith db) {
    return db.execute(
        Cypher.prepare("MATCH ()-[r]->() RETURN r ORDER BY elementId(r)").as(Relationship.class));
  }

  private static ElementId declared(Node node) {
    return GeneralGraph.declared(
        node.elementId().substring(1, node.elementId().indexOf(':')), node.id());
  }
}
