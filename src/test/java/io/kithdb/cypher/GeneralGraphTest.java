package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.column.LongColumn;
import io.kithdb.column.Threshold;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.TableName;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Lowered;
import io.kithdb.testing.cypher.Answers;
import io.kithdb.testing.cypher.Dice;
import io.kithdb.testing.cypher.ListedGraph;
import io.kithdb.testing.cypher.MixedQuery;
import io.kithdb.testing.cypher.NaiveMatch;
import io.kithdb.testing.cypher.RandomQuery;
import io.kithdb.testing.cypher.SmallGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * Random queries on random general graphs, each against another way to the same answer. The system
 * properties seed and rounds choose other runs than the quick one.
 */
class GeneralGraphTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final List<String> GROWN_LABELS =
      List.of("A", "B", "C", "Person", "Message", "Post", "Tag");
  private static final List<String> GROWN_TYPES =
      List.of("R", "S", "ONE", "OWNS", "KNOWS", "HAS_CREATOR", "REPLY_OF", "LIKES");
  private final List<String> failures = new ArrayList<>();
  private int asked;
  private int answered;

  @Test
  void withEveryThresholdLowered() throws Throwable {
    Lowered.run(
        EnumSet.complementOf(EnumSet.of(Threshold.PATIENCE_MILLIS)),
        GeneralGraphTest.class,
        "checkAll");
  }

  static void checkAll() {
    new GeneralGraphTest().patternsMatchWhatANaiveMatcherFinds();
    new GeneralGraphTest().optimisedPlansGiveThePlainPlansRows();
    new GeneralGraphTest().indexesAndPagesGiveWhatAFilterOfMapsDoes();
    new GeneralGraphTest().aGeneralCopyOfSnbsGraphAnswersAsItDoes();
    new GeneralGraphTest().snbsGraphWithMoreOfItsOwnTypesGivesThePlainPlansRows();
  }

  @Test
  @Exhaustive
  void patternsMatchWhatANaiveMatcherFinds() {
    for (long seed = SEED; seed < SEED + 6L * ROUNDS; seed++) {
      boolean isGrown = seed % 6 == 0;
      try (Kith db = create(isGrown)) {
        Dice dice = new Dice(seed);
        ListedGraph graph = new ListedGraph(db, seed, 4);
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
                    for (Options options : List.of(Plans.PLAIN, Plans.OPTIMIZED)) {
                      compare(
                          place + ", " + options.rules().size() + " rules",
                          match.text(),
                          () -> lines(rows, false),
                          () -> lines(run(db, match.text(), Map.of(), options), false));
                    }
                  });
        }
      }
    }
    verify();
  }

  @Test
  @Exhaustive
  void optimisedPlansGiveThePlainPlansRows() {
    for (long seed = SEED; seed < SEED + 4L * ROUNDS; seed++) {
      boolean isGrown = seed % 4 == 0;
      try (Kith db = create(isGrown)) {
        Dice dice = new Dice(seed);
        int size = dice.pick(List.of(8, 30, 150));
        ListedGraph graph = new ListedGraph(db, seed, size / 2);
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
          compare(
              "seed " + seed + " " + query.parameters,
              text,
              () -> lines(run(db, text, query.parameters, Plans.PLAIN), ordered),
              () -> lines(run(db, text, query.parameters, Plans.OPTIMIZED), ordered));
        }
      }
    }
    verify();
  }

  @Test
  @Exhaustive
  void indexesAndPagesGiveWhatAFilterOfMapsDoes() {
    int size = 400 + 6 * LongColumn.PAGE_ROWS;
    for (long seed = SEED; seed < SEED + 2L * ROUNDS; seed++) {
      try (Kith db = create(false)) {
        Dice dice = new Dice(seed);
        ListedGraph graph = new ListedGraph(db, seed, 100);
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
          compare(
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
    verify();
  }

  @Test
  @Exhaustive
  void aGeneralCopyOfSnbsGraphAnswersAsItDoes() {
    try (Kith snb = SmallGraph.create(1, 1);
        Kith copy = create(false)) {
      copy(snb, copy);
      for (String index :
          List.of(
              "Person) ON (x.id",
              "Person) ON (x.firstName, x.lastName",
              "Message) ON (x.creationDate",
              "Post) ON (x.length",
              "Tag) ON (x.name")) {
        copy.execute("CREATE INDEX FOR (x:" + index + ")");
      }
      for (long seed = SEED; seed < SEED + 15L * ROUNDS; seed++) {
        RandomQuery query = RandomQuery.of(seed, 1);
        Function<Kith, List<String>> answer =
            db -> {
              Cypher statement = Cypher.prepare(query.text()).with(query.parameters());
              return query.lines(statement.columns(), db.execute(statement).rows());
            };
        // A declared relationship has a second name for its date, and Interactive's times are
        // numbers.
        if (query.conventions() == Conventions.BI && !query.text().contains("joinDate")) {
          compare("seed " + seed, query.text(), () -> answer.apply(snb), () -> answer.apply(copy));
        }
      }
    }
    verify();
  }

  @Exhaustive

  /** The built-in schema's shortcuts must not hide what has been added beside it. */
  @Test
  void snbsGraphWithMoreOfItsOwnTypesGivesThePlainPlansRows() {
    for (long seed = SEED; seed < SEED + ROUNDS; seed++) {
      try (GeneralGraph grown = new GeneralGraph(create(true))) {
        Dice dice = new Dice(seed);
        List<Relationship> declared =
            grown.db.execute(
                Cypher.prepare("MATCH ()-[r]->() RETURN r ORDER BY elementId(r)")
                    .as(Relationship.class));
        for (int i = 0; i < 4; i++) {
          Relationship model = dice.pick(declared);
          List<Relationship> alike =
              declared.stream()
                  .filter(
                      each ->
                          each.type().equals(model.type())
                              && each.start().labels().equals(model.start().labels()))
                  .toList();
          for (int j = 0; j < 5; j++) {
            Relationship one = dice.pick(alike);
            grown.link(
                keyOf(one.start()),
                one.type(),
                keyOf((dice.percent(30) ? one : dice.pick(alike)).end()),
                one.properties());
          }
        }
        Kith db = grown.commit();
        for (int i = 0; i < 15; i++) {
          RandomQuery query = RandomQuery.of(seed * 100 + i, 1);
          Program program = Program.of(Checker.check(query.text(), Vocabulary.LENIENT), false);
          Function<Options, List<String>> answer =
              options ->
                  query.lines(
                      program.columns(),
                      Plans.run(db, program, query.parameters(), options).result().rows());
          if (query.conventions() == Conventions.BI) {
            compare(
                "seed " + seed,
                query.text(),
                () -> answer.apply(Plans.PLAIN),
                () -> answer.apply(Plans.OPTIMIZED));
          }
        }
      }
    }
    verify();
  }

  private static ElementId keyOf(Node node) {
    return GeneralGraph.declared(
        node.elementId().substring(1, node.elementId().indexOf(':')), node.id());
  }

  private static void copy(Kith from, Kith to) {
    List<Change> changes = new ArrayList<>();
    Map<String, DynamicChange.CreateNode> made = new HashMap<>();
    for (Node node : from.execute(Cypher.prepare("MATCH (n) RETURN n").as(Node.class))) {
      DynamicChange.CreateNode change =
          new DynamicChange.CreateNode(
              new TableName.OfLabel(node.labels().get(0)),
              changes.size(),
              node.labels(),
              ListedGraph.stored(node.properties()));
      made.put(node.elementId(), change);
      changes.add(change);
    }
    for (Relationship each :
        from.execute(Cypher.prepare("MATCH ()-[r]->() RETURN r").as(Relationship.class))) {
      DynamicChange.CreateNode start = made.get(each.start().elementId());
      DynamicChange.CreateNode end = made.get(each.end().elementId());
      changes.add(
          new DynamicChange.CreateRelationship(
              new TableName.OfType(each.type(), start.table(), end.table()),
              changes.size(),
              start.id(),
              end.id(),
              ListedGraph.stored(each.properties())));
    }
    Commits.inOneCall(to, changes);
    to.compact();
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
        rows.stream().map(GeneralGraphTest::asFloats).toList(), ordered, column -> false);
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

  private void compare(
      String place, String text, Supplier<List<String>> expected, Supplier<List<String>> actual) {
    asked++;
    try {
      List<String> lines = expected.get();
      answered += lines.isEmpty() ? 0 : 1;
      assertEquals("", Answers.difference(lines, actual.get()));
    } catch (RuntimeException | AssertionError e) {
      failures.add(
          "\n%.300s:\n%s\n%.500s at %s\n"
              .formatted(
                  place,
                  text,
                  e,
                  Arrays.stream(e.getStackTrace())
                      .filter(
                          frame ->
                              frame.getClassName().startsWith("io.")
                                  && !frame.getClassName().endsWith("Test"))
                      .limit(4)
                      .toList()));
    }
  }

  private void verify() {
    failures.sort(Comparator.comparing(String::length));
    assertTrue(
        failures.isEmpty(),
        () ->
            failures.size()
                + " of "
                + asked
                + " failed; the shortest:"
                + failures.stream().limit(8).toList());
    assertTrue(answered > asked / 3, answered + " of " + asked + " queries have rows");
  }
}
