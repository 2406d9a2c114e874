package io.kithdb.engine.search;

import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.delete;
import static io.kithdb.testing.GeneralChanges.link;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.set;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.column.Threshold;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.DynamicSchema;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.ElementTable;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.FullTextIndex;
import io.kithdb.store.Version;
import io.kithdb.store.text.TextSegment;
import io.kithdb.testing.Lowered;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.update.EditMessage;
import io.kithdb.update.Mutation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Through any history, an index gives the hits and scores of a {@link LuceneModel} of the texts
 * that are left.
 */
class FullTextModelTest {
  private static final int SEEDS = Integer.getInteger("kith.seeds", 1);
  private static final List<String> LABELS = List.of("A", "B", "C");
  private static final Subject NODES =
      new Subject("nodes", "(x:A|B)", List.of("p", "q"), SchemaRule.DEFAULT_ANALYSER);
  private static final Subject LINKS =
      new Subject("links", "()-[x:A|B]->()", List.of("p"), "english");
  private static final Subject MESSAGES =
      new Subject(
          "messages",
          "(x:Message|Forum)",
          List.of("content", "title"),
          SchemaRule.DEFAULT_ANALYSER);
  @TempDir Path folder;

  @Test
  void withSmallSegmentsAndBlocks() throws Throwable {
    for (long seed = 0; seed < SEEDS; seed++) {
      Lowered.run(
          EnumSet.of(
              Threshold.TEXT_TAIL_ROWS, Threshold.TEXT_SEGMENT_BITS, Threshold.TEXT_BLOCK_POSTINGS),
          FullTextModelTest.class,
          "checkGeneral",
          folder.resolve("db" + seed),
          seed);
    }
  }

  static void checkGeneral(Path folder, long seed) throws Exception {
    Random random = new Random(seed);
    List<ElementId> live = new ArrayList<>();
    Kith db = Kith.builder().withoutSchema().threads(2).syncCommits(false).open(folder);
    LINKS.create(db);
    Commits.inOneCall(db, changes(db, random, live, 300));
    NODES.create(db);
    for (int round = 0; round < 3; round++) {
      try (Snapshot before = db.snapshot()) {
        for (int i = 0; i < 40; i++) {
          Commits.inOneCall(db, changes(db, random, live, 1 + random.nextInt(6)));
        }
        List<Change> refused = changes(db, random, new ArrayList<>(live), 30);
        refused.add(set(node("A", 1L << 40), "p", "absent"));
        Kith open = db;
        assertThrows(UpdateRefusedException.class, () -> Commits.singly(open, refused));
        if (round % 3 == 1) {
          db.compact();
        } else if (round % 3 == 2) {
          db.checkpoint();
        }
        NODES.check(before::query, random);
      }
      if (round % 2 == 0) {
        db.close();
        db = Kith.builder().threads(2).syncCommits(false).open(folder);
      }
      NODES.check(db::query, random);
      LINKS.check(db::query, random);
      assertSegmentsAreBounded(Commits.version(db));
    }
    db.close();
  }

  @Test
  void onTheDeclaredTextsWithCascadesEditsAndATransactionsOwnWrites() {
    Random random = new Random(1);
    RandomUpdates updates = new RandomUpdates(1, false);
    Model model = new Model();
    try (Kith db = Kith.builder().threads(2).empty()) {
      db.applyAll(Network.world());
      MESSAGES.create(db);
      for (int round = 0; round < 3; round++) {
        db.applyAll(updates.transactionWithEdits(model, 400, 0.02));
        db.applyAll(rewrite(db, random));
        List<Mutation> undone = rewrite(db, random);
        assertThrows(
            CancellationException.class,
            () ->
                db.transact(
                    tx -> {
                      tx.applyAll(undone);
                      MESSAGES.check(tx::query, random);
                      throw new CancellationException();
                    }));
        db.applyAll(updates.transactionWithEdits(model, 30, 0.5));
        if (round == 1) {
          db.compact();
        }
        MESSAGES.check(db::query, random);
      }
      db.save(folder);
    }
    try (Kith db = Kith.load(folder)) {
      MESSAGES.check(db::query, random);
    }
  }

  /** No merge makes a segment larger than a full one, which may end with one long document. */
  private static void assertSegmentsAreBounded(Version version) {
    DynamicSchema schema = version.dynamic().schema();
    SchemaRule rule = schema.rule(NODES.name);
    for (ElementTable table : schema.tables(rule)) {
      FullTextIndex index = new FullTextIndex(version, table, rule);
      for (TextSegment segment : index.entries().forSearch(index)) {
        assertTrue(
            segment.words(0) + segment.words(1)
                < (1 << Threshold.TEXT_SEGMENT_BITS.value()) + 4 * 90);
      }
    }
  }

  private static List<Mutation> rewrite(Kith db, Random random) {
    return db.execute("MATCH (m:Message) RETURN m.id").rows().stream()
        .filter(row -> random.nextBoolean())
        .<Mutation>map(row -> EditMessage.of((Long) row.get(0)).content(text(random)))
        .toList();
  }

  private static List<Change> changes(Kith db, Random random, List<ElementId> live, int count) {
    List<Change> changes = new ArrayList<>();
    for (long id = Commits.version(db).dynamic().nextId(); changes.size() < count; id++) {
      int choice = live.size() < 5 ? 0 : random.nextInt(10);
      String label = LABELS.get(random.nextInt(LABELS.size()));
      ElementId some = live.isEmpty() ? null : live.get(random.nextInt(live.size()));
      if (choice < 4) {
        live.add(node(label, id));
        changes.add(
            create(
                node(label, id),
                Map.of("p", value(random), random.nextBoolean() ? "q" : "r", value(random))));
      } else if (choice < 6) {
        changes.add(
            link(
                id,
                some,
                label,
                live.get(random.nextInt(live.size())),
                Map.of("p", value(random))));
      } else if (choice < 8) {
        changes.add(
            set(
                some,
                random.nextBoolean() ? "p" : "q",
                random.nextInt(5) == 0 ? null : value(random)));
      } else if (choice < 9) {
        changes.add(new DynamicChange.SetLabel(some, label, random.nextBoolean()));
      } else {
        live.remove(some);
        changes.add(delete(some));
      }
    }
    return changes;
  }

  private static Object value(Random random) {
    return switch (random.nextInt(12)) {
      case 0 -> 7L;
      case 1 -> List.of(text(random), text(random));
      default -> text(random);
    };
  }

  private static String text(Random random) {
    return Stream.generate(() -> word(random))
        .limit(random.nextInt(random.nextInt(8) == 0 ? 90 : 9))
        .collect(Collectors.joining(" "));
  }

  /** The first words are much the commonest. */
  private static String word(Random random) {
    int rank = (int) Math.pow(60, random.nextDouble());
    return rank == 2 ? "the" : (random.nextInt(4) == 0 ? "Wé" : "we") + rank;
  }

  private record Subject(String name, String pattern, List<String> fields, String analyser) {
    void create(Kith db) {
      db.execute(
          "CREATE FULLTEXT INDEX %s FOR %s ON EACH [%s] OPTIONS {indexConfig: {`fulltext.analyzer`: $analyser}}"
              .formatted(name, pattern, properties()),
          Map.of("analyser", analyser));
    }

    void check(Function<Cypher, CypherResult> graph, Random random) {
      boolean ofNodes = pattern.startsWith("(x");
      Cypher search =
          Cypher.prepare(
              "CALL db.index.fulltext.query%s('%s', $text, $options) YIELD %s AS x, score RETURN elementId(x), score"
                  .formatted(
                      ofNodes ? "Nodes" : "Relationships",
                      name,
                      ofNodes ? "node" : "relationship"));
      LuceneModel model =
          assertDoesNotThrow(
              () ->
                  new LuceneModel(
                      graph
                          .apply(
                              Cypher.prepare(
                                  "MATCH " + pattern + " RETURN elementId(x), " + properties()))
                          .rows(),
                      fields,
                      analyser));
      int found = 0;
      for (int i = 0; i < 16; i++) {
        String text = search(random, 2);
        Map<Object, Float> expected = assertDoesNotThrow(() -> model.search(text));
        List<CypherResult.Row> hits =
            graph.apply(search.with("text", text).with("options", Map.of())).rows();
        assertEquals(
            expected.keySet(),
            hits.stream().map(hit -> hit.get(0)).collect(Collectors.toSet()),
            text);
        assertEquals(expected.size(), hits.size(), text);
        double last = Double.MAX_VALUE;
        for (CypherResult.Row hit : hits) {
          double score = (Double) hit.get(1);
          assertEquals(expected.get(hit.get(0)), score, 1e-4 * score, text);
          assertTrue(score <= last, text);
          last = score;
        }
        int skip = random.nextInt(3);
        int limit = random.nextInt(6);
        assertEquals(
            hits.stream().skip(skip).limit(limit).toList(),
            graph
                .apply(
                    search.with("text", text).with("options", Map.of("skip", skip, "limit", limit)))
                .rows(),
            text);
        found += hits.size();
      }
      assertTrue(found > 16, "the searches find little");
    }

    private String search(Random random, int depth) {
      return switch (random.nextInt(depth == 0 ? 6 : 14)) {
        case 0 ->
            '"'
                + word(random)
                + " "
                + word(random)
                + (random.nextBoolean() ? "" : " " + word(random))
                + '"';
        case 1 ->
            List.of("we1*", "WÉ2*", "*5", "we?", "/we[34]./", "[we3 TO we5}")
                .get(random.nextInt(6));
        case 2 -> fields.get(random.nextInt(fields.size())) + ":" + word(random);
        case 3, 4, 5 -> word(random);
        case 6 -> "(" + search(random, depth - 1) + ")^2.5";
        default ->
            "("
                + search(random, depth - 1)
                + List.of(" ", " ", " OR ", " AND ", " NOT ", " +").get(random.nextInt(6))
                + search(random, depth - 1)
                + ")";
      };
    }

    private String properties() {
      return fields.stream().map(field -> "x." + field).collect(Collectors.joining(", "));
    }
  }
}
