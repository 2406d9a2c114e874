package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.UpdateRefusedException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleStatementTest {
  private static final String INDEX = "CREATE INDEX byName FOR (n:A) ON (n.name)";
  private static final String NAMES = "SHOW INDEXES YIELD name";
  private final GeneralGraph graph = new GeneralGraph();
  private final Kith db = graph.db;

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
    CREATE INDEX FOR (n:A) ON (n.p)                                        ~ RANGE, NODE, [A], [p]
    CREATE INDEX FOR (n:A) ON n.p                                          ~ RANGE, NODE, [A], [p]
    create range index i if not exists for (n:A) on (n.p, n.q);            ~ RANGE, NODE, [A], [p, q]
    CREATE INDEX IF NOT EXISTS FOR ()-[r:R]-() ON (r.p) OPTIONS {}         ~ RANGE, RELATIONSHIP, [R], [p]
    CREATE INDEX index FOR ()<-[r:R]-() ON (r.p)                           ~ RANGE, RELATIONSHIP, [R], [p]
    CREATE INDEX for FOR ()-[r:R]->() ON (r.p)                             ~ RANGE, RELATIONSHIP, [R], [p]
    CYPHER 5 CREATE INDEX `a ``b` FOR (`n n`:`A B`) ON (`n n`.`p.q`)       ~ RANGE, NODE, [A B], [p.q]
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS UNIQUE                      ~ UNIQUENESS, NODE, [A], [p]
    CREATE CONSTRAINT c FOR (n:A) REQUIRE (n.p, n.q) IS NODE UNIQUE        ~ UNIQUENESS, NODE, [A], [p, q]
    CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE r.p IS REL UNIQUE            ~ RELATIONSHIP_UNIQUENESS, RELATIONSHIP, [R], [p]
    CREATE CONSTRAINT c IF NOT EXISTS FOR (n:A) REQUIRE (n.p) IS KEY       ~ NODE_KEY, NODE, [A], [p]
    CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE r.p IS RELATIONSHIP KEY      ~ RELATIONSHIP_KEY, RELATIONSHIP, [R], [p]
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS NOT NULL OPTIONS {}         ~ NODE_PROPERTY_EXISTENCE, NODE, [A], [p]
    CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE (r.p) IS NOT NULL            ~ RELATIONSHIP_PROPERTY_EXISTENCE, RELATIONSHIP, [R], [p]
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS :: INTEGER | FLOAT          ~ NODE_PROPERTY_TYPE, NODE, [A], [p]
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p :: LIST<STRING NOT NULL>       ~ NODE_PROPERTY_TYPE, NODE, [A], [p]
    CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE r.p IS TYPED ZONED DATETIME  ~ RELATIONSHIP_PROPERTY_TYPE, RELATIONSHIP, [R], [p]
    """)
  void aRuleIsMadeShownDroppedAndMadeAgainFromItsStatement(String text, String shown) {
    String noun = text.contains("CONSTRAINT") ? "CONSTRAINT" : "INDEX";
    assertEquals(List.of(), db.execute(text).rows());
    graph.assertRows(
        "[[" + shown + "]]", "SHOW " + noun + " YIELD type, entityType, labelsOrTypes, properties");
    List<CypherResult.Row> listed = db.execute("SHOW " + noun + " YIELD *").rows();
    db.execute(
        "DROP " + noun + " `" + listed.get(0).get("name", String.class).replace("`", "``") + "`");
    graph.assertRows("[]", "SHOW " + noun);
    db.execute(listed.get(0).get("createStatement", String.class));
    assertEquals(listed, db.execute("SHOW " + noun + " YIELD *").rows());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
    CREATE INDEX ON :A(p)                                             ~ Neo4j 4
    CREATE CONSTRAINT ON (n:A) ASSERT n.p IS UNIQUE                   ~ Neo4j 4
    CREATE CONSTRAINT c IF NOT EXISTS ON (n:A) ASSERT n.p IS UNIQUE   ~ Neo4j 4
    CREATE TEXT INDEX FOR (n:A) ON (n.p)                              ~ no TEXT indexes
    CREATE OR REPLACE INDEX i FOR (n:A) ON (n.p)                      ~ drop it
    CREATE INDEX FOR (n) ON (n.p)                                     ~ one label or type
    CREATE INDEX FOR (n:A:B) ON (n.p)                                 ~ one label or type
    CREATE INDEX FOR (n:%) ON (n.p)                                   ~ one label or type
    CREATE INDEX FOR (:A)-[r:R]-() ON (r.p)                           ~ one label or type
    CREATE INDEX FOR ()-[r:R*]-() ON (r.p)                            ~ one label or type
    CREATE INDEX FOR ((n:A)-->())+ ON (n.p)                           ~ one label or type
    CREATE INDEX FOR (n:A) ON (m.p)                                   ~ unknown variable 'm'
    CREATE INDEX FOR (n:A) ON (p)                                     ~ write n.p
    CREATE INDEX FOR (n:A) ON (n.p, n.p)                              ~ named twice
    CREATE INDEX FOR (n:A) ON (n.p) RETURN 1                          ~ RETURN
    CREATE INDEX FOR (n:A) ON (n.p) OPTIONS 1                         ~ a map
    CREATE INDEX `` FOR (n:A) ON (n.p)                                ~ empty
    CREATE CONSTRAINT FOR (n:A) REQUIRE (n.p, n.q) IS NOT NULL        ~ one property
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS REL KEY                ~ NODE KEY
    CREATE CONSTRAINT FOR ()-[r:R]-() REQUIRE r.p IS REL REL KEY      ~ RELATIONSHIP KEY
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS :: MAP                 ~ cannot be required to be MAP
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS :: INTEGER NOT NULL    ~ cannot be required
    CREATE CONSTRAINT FOR (n:A) REQUIRE n.p IS :: LIST<INTEGER>       ~ LIST<STRING NOT NULL>
    DROP INDEX ON :A(p)                                               ~ SHOW INDEXES
    DROP TABLE a                                                      ~ INDEX or CONSTRAINT
    DROP INDEX byNane                                                 ~ did you mean 'byName'
    DROP CONSTRAINT byName IF EXISTS                                  ~ write DROP INDEX
    SHOW TRANSACTIONS                                                 ~ INDEXES or CONSTRAINTS
    SHOW UNIQUE INDEXES                                               ~ CONSTRAINTS
    SHOW RANGE CONSTRAINTS                                            ~ INDEXES
    SHOW INDEXES YIELD nme                                            ~ 'name'
    MATCH (n) SHOW INDEXES                                            ~ by itself
    MATCH (n) CREATE INDEX FOR (n:A) ON (n.p)                         ~ by itself
    MATCH (n) DROP INDEX byName                                       ~ by itself
    """)
  void aBadStatementIsRefusedWithItsCause(String text, String cause) {
    db.execute(INDEX);
    assertFails(CypherException.class, () -> db.execute(text), cause, "line 1");
    graph.assertRows("[[byName]]", NAMES);
  }

  @Test
  void aNameMayBeAParameter() {
    db.execute("CREATE INDEX $name IF NOT EXISTS FOR (n:A) ON (n.p)", Map.of("name", "a` b"));
    graph.assertRows("[[a` b]]", NAMES);
    assertFails(
        CypherException.class,
        () -> db.execute("DROP INDEX $name", Map.of("name", 1)),
        "$name",
        "string");
    db.execute("DROP INDEX $name", Map.of("name", "a` b"));
    graph.assertRows("[]", NAMES);
  }

  @Test
  void rulesWithoutNamesGetDifferentOnes() {
    for (String label : List.of("Aa", "BB")) {
      db.execute("CREATE INDEX IF NOT EXISTS FOR (n:" + label + ") ON (n.p)");
    }
    graph.assertRows("[[2]]", NAMES + " RETURN count(DISTINCT name)");
  }

  @Test
  void showFiltersByKindAndByCondition() {
    db.execute(INDEX);
    for (String rule :
        List.of(
            "u FOR (n:A) REQUIRE n.u IS UNIQUE",
            "k FOR (n:A) REQUIRE n.k IS KEY",
            "e FOR ()-[n:R]-() REQUIRE n.e IS NOT NULL",
            "t FOR (n:A) REQUIRE n.t :: DATE",
            "r FOR ()-[n:R]-() REQUIRE n.r IS UNIQUE")) {
      db.execute("CREATE CONSTRAINT " + rule);
    }
    Map.of(
            "ALL",
            "ekrtu",
            "UNIQUENESS",
            "ru",
            "NODE UNIQUE",
            "u",
            "REL UNIQUENESS",
            "r",
            "KEY",
            "k",
            "RELATIONSHIP PROPERTY EXISTENCE",
            "e",
            "NODE EXIST",
            "",
            "PROPERTY TYPE",
            "t")
        .forEach(
            (kind, names) ->
                assertEquals(
                    names,
                    String.join(
                        "",
                        db.execute(
                            Cypher.prepare("SHOW " + kind + " CONSTRAINTS YIELD name")
                                .as(String.class))),
                    kind));
    graph.assertRows(
        "[[byName, null], [k, k], [r, r], [u, u]]",
        "SHOW RANGE INDEXES YIELD name, owningConstraint");
    graph.assertRows("[]", "SHOW VECTOR INDEXES");
    graph.assertRows(
        "[[r]]", "SHOW INDEXES YIELD name AS n ORDER BY n DESC SKIP 1 LIMIT 2 WHERE n > 'k'");
    assertEquals(
        "DATE",
        db.query(Cypher.prepare("SHOW CONSTRAINTS WHERE 't' IN properties"))
            .rows()
            .get(0)
            .get("propertyType"));
  }

  @Test
  void aClashIsRefusedUnlessTheStatementAllowsIt() {
    db.execute(INDEX);
    for (String clash :
        List.of("INDEX byName %s FOR (n:B) ON (n.p)", "INDEX other %s FOR (n:A) ON (n.name)")) {
      assertFails(
          UpdateRefusedException.class,
          () -> db.execute("CREATE " + clash.formatted("")),
          "byName");
      db.execute("CREATE " + clash.formatted("IF NOT EXISTS"));
    }
    for (String clash :
        List.of(
            "byName IF NOT EXISTS FOR (n:B) REQUIRE n.p IS UNIQUE",
            "IF NOT EXISTS FOR (n:A) REQUIRE n.name IS UNIQUE")) {
      assertFails(
          UpdateRefusedException.class,
          () -> db.execute("CREATE CONSTRAINT " + clash),
          "the index byName");
    }
    db.execute("DROP INDEX other IF EXISTS");
    graph.assertRows("[[byName]]", NAMES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNIQUE", "NOT NULL", "NODE KEY", ":: INTEGER"})
  void aConstraintThatTheGraphBreaksIsNotMade(String kind) {
    graph.node("A", Map.of("p", 1));
    graph.node("B:A", Map.of("p", 1.0));
    graph.node("A", Map.of());
    graph.commit();
    assertFails(
        UpdateRefusedException.class,
        () -> db.execute("CREATE CONSTRAINT sound FOR (n:A) REQUIRE n.p IS " + kind),
        "sound");
    graph.assertRows("[]", "SHOW CONSTRAINTS");
  }

  @Test
  void onlyExecuteOnAWritableDatabaseWrites(@TempDir Path folder) {
    Cypher create = Cypher.prepare(INDEX);
    assertFails(CypherException.class, () -> Cypher.of(INDEX), "Kith.execute");
    assertFails(CypherException.class, () -> db.query(create), "Kith.execute");
    assertFails(
        CypherException.class,
        () -> db.transact(transaction -> transaction.query(create)),
        "Kith.execute");
    try (Snapshot snapshot = db.snapshot();
        Stream<CypherResult.Row> rows = db.stream(create)) {
      assertFails(CypherException.class, () -> snapshot.query(create), "Kith.execute");
      assertFails(CypherException.class, rows::toList, "Kith.execute");
    }
    db.execute("EXPLAIN " + INDEX);
    graph.assertRows("[]", NAMES);
    db.execute(create);
    db.save(folder.resolve("db"));
    try (Kith readOnly = Kith.builder().openReadOnly(folder.resolve("db"))) {
      for (String text : List.of("DROP INDEX byName", "CREATE INDEX FOR (n:B) ON (n.p)", INDEX)) {
        assertFails(IllegalStateException.class, () -> readOnly.execute(text), "read-only");
      }
      assertEquals("[[byName]]", readOnly.execute(NAMES).rows().toString());
    }
  }

  @Test
  void aTransactionSeesItsRulesAndTakesThemWithItIfItFails() {
    graph.node("A", Map.of("name", "x"));
    graph.node("A", Map.of("name", "x"));
    graph.commit();
    assertFails(
        ArithmeticException.class,
        () ->
            db.transact(
                transaction -> {
                  transaction.execute(INDEX);
                  throw new ArithmeticException(
                      transaction.execute(NAMES).rows()
                          + " "
                          + db.query(Cypher.prepare(NAMES)).rows());
                }),
        "[[byName]] []");
    graph.assertRows("[]", NAMES);
    db.transact(
        transaction -> {
          assertThrows(
              UpdateRefusedException.class,
              () -> transaction.execute("CREATE CONSTRAINT FOR (n:A) REQUIRE n.name IS UNIQUE"));
          transaction.execute(INDEX);
          transaction.execute("DROP INDEX byName");
          return transaction.execute(INDEX);
        });
    graph.assertRows("[[byName]]", NAMES);
    graph.assertRows("[[2]]", "MATCH (n:A {name: 'x'}) RETURN count(*)");
  }
}
