package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.Heap;
import io.kithdb.update.AddForum;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutineTest {
  private final AtomicLong calls = new AtomicLong();
  private final AtomicLong closed = new AtomicLong();
  private final IllegalStateException failure = new IllegalStateException("out of ink");
  private final GeneralGraph graph =
      new GeneralGraph(
          Kith.builder()
              .threads(2)
              .withoutSchema()
              .register(
                  Routine.procedure(
                      "my.count(to :: INTEGER NOT NULL, step = -1 :: FLOAT) :: (i :: INTEGER, x :: FLOAT)",
                      "Counts.",
                      call ->
                          LongStream.rangeClosed(1, call.get("to", long.class))
                              .mapToObj(i -> List.of(i, i * call.get("step", Double.class)))
                              .onClose(closed::incrementAndGet)))
              .register(
                  Routine.procedure(
                      "my.note(x = null :: ANY)",
                      "",
                      call -> {
                        calls.incrementAndGet();
                        return Stream.empty();
                      }))
              .register(
                  Routine.procedure(
                      "my.give(row :: LIST<ANY>) :: (s :: STRING)",
                      "",
                      call -> Stream.of((List<?>) call.get("row"))))
              .register(
                  Routine.procedure(
                      "my.friends(of :: NODE) :: (friend :: NODE)",
                      "",
                      call ->
                          call
                              .query(
                                  Cypher.prepare(
                                          "MATCH (a)-->(b) WHERE elementId(a) = $id RETURN b")
                                      .with("id", call.get("of", Node.class).elementId()))
                              .rows()
                              .stream()))
              .register(
                  Routine.procedure(
                      "my.fail() :: (x :: ANY)",
                      "",
                      call ->
                          Stream.generate(
                              () -> {
                                throw failure;
                              })))
              .register(
                  Routine.function(
                      "my.next(x = 0 :: ANY) :: INTEGER",
                      "Counts its calls.",
                      call -> calls.incrementAndGet()))
              .register(Routine.function("my.same(x :: ANY) :: ANY", "", call -> call.get("x")))
              .register(
                  Routine.function(
                      "my.stranger() :: NODE", "", call -> new Node(List.of(), Map.of())))
              .register(
                  Routine.function(
                      "my.broken() :: ANY",
                      "",
                      call -> {
                        throw failure;
                      }))
              .empty());

  @BeforeEach
  void fill() {
    ElementId ann = graph.node("P", Map.of("name", "Ann"));
    graph.link(ann, "R", graph.node("P", Map.of("name", "Bob")), Map.of());
    graph.link(ann, "R", graph.node("P", Map.of("name", "Cy")), Map.of());
    graph.commit();
  }

  @AfterEach
  void close() {
    graph.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    CALL my.count(2) ~ [[1, -1.0], [2, -2.0]] ~ 0
    CALL my.count(2, 3) YIELD x, i AS n WHERE n > 1 ~ [[6.0, 2]] ~ 0
    UNWIND [2, 0, 1] AS n OPTIONAL CALL my.count(n) YIELD i RETURN n, i ~ [[2, 1], [2, 2], [0, null], [1, 1]] ~ 0
    UNWIND range(1, 3000) AS n CALL my.count(n % 3) YIELD i RETURN count(*), sum(n * i) ~ [[3000, 6001000]] ~ 0
    CALL my.count(COUNT { (:P) }) YIELD i RETURN max(i) ~ [[3]] ~ 0
    CALL my.note ~ [] ~ 1
    MATCH (n) CALL my.note(n) ~ [] ~ 3
    MATCH (a), (b) CALL my.note() RETURN count(*) ~ [[9]] ~ 9
    MATCH (a)-->(b) WITH a CALL my.note() RETURN DISTINCT a.name ~ [[Ann]] ~ 2
    MATCH (a) CALL my.note() WITH a WHERE a.name = 'Cy' RETURN a.name ~ [[Cy]] ~ 3
    MATCH (a) CALL my.note() MATCH (a)-->(b {name: 'Cy'}) RETURN a.name ~ [[Ann]] ~ 3
    UNWIND [1, 1, 1] AS i CALL { CALL my.note() RETURN count(*) AS n } RETURN sum(n) ~ [[3]] ~ 3
    UNWIND [1, 1, 1] AS i RETURN sum(COUNT { CALL my.note(i) }) ~ [[3]] ~ 3
    MATCH (a {name: 'Ann'}) CALL my.friends(a) YIELD friend MATCH (friend)<--(a) RETURN friend.name ~ [[Bob], [Cy]] ~ 0
    UNWIND [7, 7, 7] AS i RETURN MY.NEXT(i) ~ [[1], [2], [3]] ~ 3
    RETURN [i IN [7, 7] | my.next()] ~ [[[1, 2]]] ~ 2
    MATCH (a)-->(b) RETURN a.name, sum(my.next(a)) ~ [[Ann, 3]] ~ 2
    MATCH (a), (b) RETURN count(my.next()) ~ [[9]] ~ 9
    WITH my.next() AS n RETURN n, n + n ~ [[1, 2]] ~ 1
        CREATE (n:Q {name: 'Di'}) SET n.x = my.same(n).name RETURN my.same(n).x ~ [[Di]] ~ 0
    CREATE (a:Q)-[r:S]->(:Q {name: 'Di'}) WITH a, r CALL my.friends(a) YIELD friend SET friend.k = my.next() RETURN friend.name, my.same(r) = r ~ [[Di, true]] ~ 1
    UNWIND [1, 1] AS i CREATE (n:Q {k: my.next()}) WITH n CALL my.note(n) ~ [] ~ 4
    CREATE (:Q) WITH 1 AS one CALL db.labels() YIELD label RETURN label ~ [[P], [Q]] ~ 0
    CALL algo.cores() YIELD node, core SET node.core = core RETURN sum(node.core) ~ [[3]] ~ 0
        UNWIND [1, 1] AS i CALL { CALL my.note() FINISH } RETURN i ~ [[1], [1]] ~ 2
    RETURN CASE WHEN false THEN my.next() END ~ [[null]] ~ 0
    MATCH p = (a)-[r]->({name: 'Cy'}) RETURN my.same([a, {r: r}, p]) = [a, {r: r}, p], my.same(a).name ~ [[true, Ann]] ~ 0
    SHOW PROCEDURES YIELD name, signature WHERE name = 'my.count' RETURN signature ~ [[my.count(to :: INTEGER NOT NULL, step = -1.0 :: FLOAT) :: (i :: INTEGER, x :: FLOAT)]] ~ 0
    SHOW PROCEDURES WHERE name = 'db.labels' ~ [[db.labels, Lists the labels that are in use., READ, db.labels() :: (label :: STRING)]] ~ 0
    SHOW USER DEFINED FUNCTIONS WHERE description <> '' ~ [[my.next, my.next(x = 0 :: ANY) :: INTEGER, Counts its calls., false, false]] ~ 0
    SHOW FUNCTIONS YIELD name, aggregating WHERE name IN ['abs', 'avg', 'my.same'] ~ [[abs, false], [avg, true], [my.same, false]] ~ 0
    SHOW BUILT IN FUNCTIONS YIELD isBuiltIn RETURN DISTINCT isBuiltIn ~ [[true]] ~ 0
    """)
  void aRoutineIsCalledOnceForEachRow(String text, String rows, long expectedCalls) {
    graph.assertRows(rows, text);
    assertEquals(expectedCalls, calls.get());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    CALL my.cuont(1) ~ did you mean 'my.count'?
    CALL my.next() ~ is a function, not a procedure
          CALL toUpper('a') ~ is a function, not a procedure
          RETURN my.count(1) ~ is a procedure, not a function
          RETURN db.labels() ~ is a procedure, not a function
          CALL db.awaitIndex('nope') ~ there is no index 'nope'
          RETURN next() ~ did you mean 'my.next'?
          CALL note() ~ did you mean 'my.note'?
          RETURN my.nxet() ~ did you mean 'my.next'?
    CALL my.count() ~ takes 1 to 2 arguments, not 0
    CALL my.count ~ the parameter 'to' has no value
    CALL my.count YIELD i RETURN i ~ needs its arguments in parentheses
    CALL my.count('a') ~ expected an integer but found a string
    CALL my.count(null) ~ 'to' of my.count must be INTEGER NOT NULL, but is null
    CALL my.count(count(*)) ~ cannot stand here
    CALL my.give([1]) ~ 's' of my.give must be STRING, but is an integer
    CALL my.give(['a', 'b']) ~ a row of 2 values for the columns [s]
    RETURN my.stranger() ~ a node must be in the graph
    RETURN my.next(DISTINCT 1) ~ DISTINCT applies only to aggregates
    """)
  void aWrongCallIsRefused(String text, String problem) {
    String message = assertThrows(CypherException.class, () -> graph.db.execute(text)).getMessage();
    assertTrue(message.contains(problem), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    count() ~ needs a namespace
    db.mine() ~ needs a namespace
    my.p(a :: INT, a :: INT) ~ 'a' is named twice
    my.p(a = 1 :: INT, b :: INT) ~ 'b' needs a default
    my.p(a = 'x' :: INT) ~ must be INTEGER
    my.p(a = rand() :: FLOAT) ~ must be a literal
    my.p(a :: TEXT) ~ a type such as
    my.p() :: STRING ~ expected '('
    """)
  void aWrongSignatureIsRefused(String signature, String problem) {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> Routine.procedure(signature, "", call -> Stream.empty()))
            .getMessage();
    assertTrue(message.contains(problem), message);
  }

  @Test
  void whatABodyThrowsIsReportedAtItsCall() {
    for (String text :
        List.of("WITH 1 AS a\nCALL my.fail() YIELD x RETURN x", "RETURN\n1 +  my.broken()")) {
      CypherException error = assertThrows(CypherException.class, () -> graph.db.execute(text));
      assertSame(failure, error.getCause());
      assertEquals(List.of(2, 6), List.of(error.line(), error.column()));
    }
  }

  @Test
  void aStatementThatFailsCallsNothingTwice() {
    assertThrows(
        CypherException.class,
        () ->
            graph.db.execute(
                "CALL my.note() MATCH (a) WITH a WHERE 1 / size(a.name) / 0 = 1 RETURN a"));
    assertEquals(1, calls.get());
  }

  @Test
  void anEndlessStreamIsStoppedAndClosed() {
    String endless = "CALL my.count(9000000000000000000) YIELD i RETURN ";
    graph.assertRows("[[1], [2]]", endless + "i LIMIT 2");
    assertThrows(
        QueryAbortedException.class,
        () -> graph.db.execute(Cypher.prepare(endless + "collect(i)").withMemoryBudget(1 << 20)));
    assertThrows(CypherException.class, () -> graph.db.execute(endless + "i / 0"));
    assertEquals(3, closed.get());
  }

  @Test
  void aPreparedTextFindsTheRoutinesOfEachDatabase() {
    record Counted(long i) {}
    Cypher count = Cypher.prepare("CALL my.count").with("to", 1);
    Routine other =
        Routine.procedure("my.count() :: (i :: INTEGER)", "", call -> Stream.of(List.of(42)));
    try (Kith second = Kith.builder().threads(1).register(other).empty();
        Kith plain = Kith.builder().threads(1).empty()) {
      assertEquals(List.of(new Counted(1)), graph.db.query(count.as(Counted.class)));
      assertEquals(
          List.of(new Counted(42)),
          second.stream(count).map(row -> row.as(Counted.class)).toList());
      assertThrows(CypherException.class, () -> plain.query(count));
    }
    assertThrows(CypherException.class, () -> Cypher.prepare("CALL db.mine()"));
    assertThrows(
        IllegalArgumentException.class, () -> Kith.builder().register(other).register(other));
  }

  @Test
  void aSortThatKeepsFewRowsSkipsNoCall() {
    Routine note =
        Routine.procedure(
            "my.note()",
            "",
            call -> {
              calls.incrementAndGet();
              return Stream.empty();
            });
    try (Kith db = Kith.builder().threads(1).register(note).empty()) {
      db.execute("CREATE INDEX FOR (n:A) ON (n.i)");
      db.execute("UNWIND range(1, 5000) AS i CREATE (:A {i: i})");
      Heap.seeded(db);
      db.applyAll(
          IntStream.range(1, 5000)
              .mapToObj(i -> new AddForum(i, "Group", Instant.ofEpochSecond(i), 0, List.of()))
              .toList());
      for (String text :
          List.of(
              "MATCH (n:A) WHERE n.i > 0 CALL my.note() RETURN n.i ORDER BY n.i LIMIT 1",
              "MATCH (n:Forum) CALL my.note() RETURN n.id ORDER BY n.creationDate DESC LIMIT 1")) {
        calls.set(0);
        db.execute(text);
        assertEquals(5000, calls.get(), text);
      }
    }
  }

  @Test
  void aTextThatCallsOneStillSeeks() {
    graph.db.execute("CREATE INDEX FOR (n:N) ON (n.k)");
    graph.db.execute("UNWIND range(1, 500) AS k CREATE (:N {k: k})");
    Cypher text =
        Cypher.prepare(
            "EXPLAIN UNWIND [{k: 1}, {k: 2}] AS r MATCH (n:N {k: r.k}) RETURN my.same(n)");
    for (CypherResult result :
        List.of(graph.db.execute(text), graph.db.execute(text.forEach(row -> {})))) {
      assertTrue(result.plan().toString().contains("RangeSeek"), result.plan()::toString);
    }
  }

  @Test
  void aBodyThatOverflowsTheStackFailsItsStatement() {
    Routine deep =
        Routine.function(
            "my.deep() :: INTEGER",
            "",
            call -> {
              throw new StackOverflowError();
            });
    try (Kith db = Kith.builder().threads(1).register(deep).empty()) {
      assertTrue(
          assertThrows(CypherException.class, () -> db.execute("RETURN my.deep()")).getCause()
              instanceof StackOverflowError);
    }
  }

  @Test
  void aScriptMayWaitForItsIndexes() {
    graph.db.execute("CREATE INDEX names FOR (p:P) ON (p.name)");
    graph.assertRows(
        "[[1]]",
        "CALL db.awaitIndexes() CALL db.awaitIndexes(5) CALL db.awaitIndex('names') CALL db.awaitIndex('names', 5) RETURN 1");
  }

  @Test
  void theColumnsAreWorkedOutOnce() {
    CypherResult result = graph.db.execute("MATCH (p:P) RETURN p.name");
    assertSame(result.columns(), result.columns());
  }
}
