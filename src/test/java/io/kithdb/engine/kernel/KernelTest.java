package io.kithdb.engine.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.engine.Work;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.graph.CypherException;
import io.kithdb.snb.schema.SnbSchema;
import io.kithdb.testing.cypher.Dice;
import io.kithdb.testing.cypher.SmallGraph;
import io.kithdb.update.AddPost;
import io.kithdb.update.RemovePost;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A compiled expression must give each row what the scalar one does, and fail if that fails for a
 * row. The system properties seed and expressions choose other runs than the quick one.
 */
class KernelTest {
  private static final long FIRST_SEED = Long.getLong("seed", 1);
  private static final int EXPRESSIONS = Integer.getInteger("expressions", 1500);
  private static final String VARIABLES =
      RandomColumns.NAMES.stream()
          .map(name -> "$x AS " + name)
          .collect(Collectors.joining(", ", "WITH ", " RETURN "));
  private static final List<String> WORDS =
      List.of(
          "ok",
          "Jazz",
          "in",
          "Peru",
          "peru,",
          "Straße",
          "ΟΔΟΣ",
          "İz",
          "Zürich",
          "a😀b",
          "\u212A",
          "peru\u0301",
          "line\nend",
          "ééééééééaéééééééé");

  private static Kith db;

  /** There is text enough for the heap to learn symbols, and to compress what follows. */
  @BeforeAll
  static void addPosts() {
    db = SmallGraph.create(1, 1);
    long forum = db.query(Cypher.of("MATCH (f:Forum) RETURN min(f.id)").as(Long.class)).get(0);
    Dice dice = new Dice(1);
    List<AddPost> posts = new ArrayList<>();
    for (int i = 0; i < 4500; i++) {
      String text =
          i < 8
              ? Stream.generate(() -> dice.pick(WORDS) + " ")
                      .limit(20_000)
                      .collect(Collectors.joining())
                  + "ok"
              : Stream.generate(() -> dice.percent(10) ? "x" + dice.below(999) : dice.pick(WORDS))
                  .limit(1 + dice.below(4) * dice.below(8))
                  .collect(Collectors.joining(" "));
      Instant time = Instant.parse("2020-01-01T00:00:00Z").plusSeconds(i * 9999L);
      posts.add(
          new AddPost(
              10_000 + i, "", time, "1.2.3." + i % 7, "", "la", text, i, 0, forum, 1, List.of()));
    }
    db.applyAll(posts);
    for (int i = 0; i < 8; i++) {
      db.applyAll(List.of(new RemovePost(10_000 + i)));
    }
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @Test
  void randomExpressionsGiveWhatTheScalarOnesDo() {
    List<String> failures = new ArrayList<>();
    int checked = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + EXPRESSIONS; seed++) {
      Dice dice = new Dice(seed);
      String text = new RandomExpression(dice).next();
      try {
        checked += check(text, dice, 3, dice.pick(List.of(1, 5, 40, 40, 150))) ? 1 : 0;
      } catch (RuntimeException | AssertionError e) {
        failures.add("\nseed %d: %s\n%s at %s".formatted(seed, text, e, e.getStackTrace()[0]));
      }
    }
    failures.sort(Comparator.comparingInt(String::length));
    assertTrue(
        failures.isEmpty(),
        () -> failures.size() + " failed:" + failures.stream().limit(12).toList());
    assertTrue(checked > EXPRESSIONS * 4 / 5, checked + " were checked");
  }

  /** Random expressions seldom meet the ties and limits of one loop. */
  @ParameterizedTest
  @ValueSource(strings = {"=", "<>", "<", "<=", ">", ">=", "+", "-", "*", "/", "%"})
  void operatorsGiveWhatTheScalarOnesDoForEachPairOfNumbers(String operator) {
    List<String> operands = List.of("small", "(5 - small)", "huge", "real", "3", "2.5");
    Dice dice = new Dice(1);
    for (String left : operands) {
      for (String right : operands) {
        assertTrue(check(left + " " + operator + " " + right, dice, 2, 40));
      }
    }
  }

  /** These change their ways after thousands of rows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "toLower(m.content) CONTAINS 'peru zü'",
        "toLower(m.content) ENDS WITH 'ς'",
        "toUpper(m.content) STARTS WITH 'STRASSE'",
        "toLower(other.content) CONTAINS 'k'",
        "m.content =~ '.*\\\\bperu\\\\b.*'",
        "m.content =~ '(?i)(ok|JAZZ|x\\\\d+)( .*)?$'",
        "m.imageFile =~ 'photo1.*'",
        "m.content CONTAINS 'k'",
        "m.content =~ '(o)\\\\1?k.*'",
        "other.locationIP ENDS WITH '.4'",
        "any(x IN ['Peru ', 'x1', 'éa', 'ΟΣ J'] WHERE m.content CONTAINS x)",
        "any(x IN [n IN range(100, 199) | 'x' + n] WHERE other.content CONTAINS x)",
        "any(x IN ['ok', null, 1] WHERE m.content ENDS WITH x)",
        "toLower(m.content) STARTS WITH 'οδος' OR toLower(m.content) STARTS WITH 'jazz i'",
        "[m.creationDate.year, m.creationDate.dayOfWeek, datetime.truncate('quarter', m.creationDate)]",
        "date(m.creationDate).month + m.creationDate.hour",
        "toString(time + duration({milliseconds: small * small * 10, years: (small - 5) * 2000}))",
        "[m.browserUsed = p.browserUsed, p.firstName <> q.lastName, p.browserUsed <> other.language]",
        "[time.year = 1970, time.year < 1969, day.year >= 1975, time.year > 2000.5, {year: small}.year <= 3]",
        "[m:Post, other:Comment, toUpper(m.content), toLower(m.content)]",
        "CASE WHEN m.length % 7 < 2 THEN m.length % 7 WHEN m.length % 7 < 4 THEN -1 END",
        "[time.year, time.week, date.truncate('month', time), day + duration('P1M')]"
      })
  void longRunsGiveWhatTheScalarOnesDo(String text) {
    assertTrue(check(text, new Dice(1), 10, 1000));
  }

  /** Returns false if the checker refuses the types of the expression. */
  private static boolean check(String text, Dice dice, int chunks, int size) {
    Statement statement;
    try {
      statement = Checker.check(VARIABLES + text, Vocabulary.LENIENT);
    } catch (CypherException e) {
      assertTrue(
          e.getMessage().matches("(?s).*(expected|does not apply|has no).*"), e.getMessage());
      return false;
    }
    List<Clause> clauses = statement.query().branches().get(0).clauses();
    int[] slots =
        ((Clause.Projection) clauses.get(0))
            .items().stream().mapToInt(item -> item.slot()).toArray();
    Expr expr = ((Clause.Projection) clauses.get(1)).items().get(0).expr();
    AtomicInteger slotCount = new AtomicInteger(statement.slots().size());
    VectorCompiler compiler =
        new VectorCompiler(
            GraphModel.of(SnbSchema.SNB.unextended(), dice.percent(50)),
            slotCount::getAndIncrement,
            new NoPlan());
    VectorExpr formula = compiler.compile(expr);
    VectorPredicate condition = compiler.condition(expr, TextPosition.NOWHERE);
    Rowwise scalar = compiler.rowwise(expr);
    return db.query(
        graph -> {
          StoredGraph stored = StoredGraph.of(graph, false);
          Bindings bindings = new Bindings(Map.of(), Instant.EPOCH);
          try (Work work = Work.begin(graph)) {
            Worker worker =
                new Worker(
                    new QueryContext(stored, bindings, new MemoryBudget(1L << 30), slotCount.get()),
                    work);
            for (int i = 0; i < chunks; i++) {
              compare(
                  formula,
                  condition,
                  scalar,
                  new RandomColumns(dice, stored).chunk(slots, size),
                  worker);
            }
          }
          return true;
        });
  }

  private static void compare(
      VectorExpr formula, VectorPredicate condition, Rowwise scalar, Chunk chunk, Worker worker) {
    IntArrayList sound = new IntArrayList();
    List<Object> expected = new ArrayList<>();
    for (int row = 0; row < chunk.size; row++) {
      try {
        expected.add(scalar.evaluate(chunk, row, worker, new int[0]));
        sound.add(row);
      } catch (CypherException e) {
        // The row is left out below.
      }
    }
    if (sound.size() < chunk.size) {
      assertThrows(CypherException.class, () -> formula.evaluate(chunk, worker));
    }
    if (sound.isEmpty()) {
      return;
    }
    Chunk rows = chunk.keep(sound.toIntArray(), sound.size());
    Vector actual = formula.evaluate(rows, worker);
    // The second evaluation must not have reused the array of the first.
    Vector twice = Vectors.concat(List.of(actual, formula.evaluate(rows, worker)));
    assertEquals(rows.size, actual.size);
    for (int row = 0; row < twice.size; row++) {
      assertEquals(expected.get(row % rows.size), twice.get(row));
    }
    if (expected.stream().allMatch(value -> value == null || value instanceof Boolean)) {
      assertEquals(Collections.frequency(expected, true), condition.filter(rows, worker).size);
    }
  }

  private static final class NoPlan implements VectorCompiler.Surroundings {
    @Override
    public VectorExpr compile(Expr.Subquery subquery) {
      throw new UnsupportedOperationException();
    }

    @Override
    public NodeKinds kindsOf(int slot) {
      return NodeKinds.ANY;
    }
  }
}
