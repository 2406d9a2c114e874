package io.kithdb.cypher.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import io.kithdb.graph.CypherException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CheckerTest {
  private static final Vocabulary NAMES =
      new Vocabulary() {
        @Override
        public Collection<String> labels() {
          return List.of("Person", "Post", "Comment");
        }

        @Override
        public Collection<String> relationshipTypes() {
          return List.of("KNOWS", "HAS_CREATOR");
        }

        @Override
        public Collection<String> properties() {
          return List.of("id", "firstName");
        }
      };

  private static void assertRefused(String lines) {
    for (String line : lines.lines().toList()) {
      String[] sides = line.split(" => ");
      String message =
          assertThrows(CypherException.class, () -> Checker.check(sides[0], NAMES), line)
              .getMessage();
      assertTrue(message.lines().findFirst().orElseThrow().contains(sides[1]), message);
    }
  }

  private static Clause last(Statement statement, int fromEnd) {
    List<Clause> clauses = statement.query().branches().get(0).clauses();
    return clauses.get(clauses.size() - 1 - fromEnd);
  }

  @Test
  void anErrorShowsItsLineWithACaret() {
    CypherException e =
        assertThrows(
            CypherException.class,
            () -> Checker.check("// who\r\nMATCH\t(p:Persn)\r\nRETURN p", NAMES));
    assertEquals(
        """
        unknown label 'Persn'; did you mean 'Person'? (line 2, column 10)
        MATCH (p:Persn)
                 ^""",
        e.getMessage());
    assertEquals(List.of(2, 10), List.of(e.line(), e.column()));
  }

  @Test
  void aLongLineIsCutAroundTheCaret() {
    String text = "RETURN [" + "1, ".repeat(999) + "?" + ", 1".repeat(999) + "]";
    List<String> lines =
        assertThrows(CypherException.class, () -> Checker.check(text, NAMES))
            .getMessage()
            .lines()
            .toList();
    assertEquals(lines.get(1).indexOf('?'), lines.get(2).indexOf('^'));
    assertTrue(lines.get(1).length() < 130);
  }

  @Test
  void anUnknownNameGetsItsNearestMatch() {
    assertRefused(
        """
        MATCH (p)-[:hasCreator]-() RETURN p => unknown relationship type 'hasCreator'; did you mean 'HAS_CREATOR'?
        MATCH (p) WHERE p:post RETURN p => did you mean 'Post'?
        MATCH (p:Movie) RETURN p => there are Comment, Person, Post
        MATCH (p) RETURN p.fristName => unknown property 'fristName'; did you mean 'firstName'?
        MATCH (p {name: 1}) RETURN p => did you mean 'firstName'?
        MATCH p = ()--() RETURN [n IN nodes(p) | n {.ids}] => did you mean 'id'?
        RETURN toUper('a') => unknown function 'toUper'; did you mean 'toUpper'?
        MATCH (person) RETURN persons => unknown variable 'persons'; did you mean 'person'?
        MATCH (p) RETRUN p => did you mean 'RETURN'?
        MATCH (p), (q) WITH q MATCH (r) RETURN p => a WITH before it does not pass it on
        MATCH (p) CALL { RETURN p.id AS id } RETURN id => import it
        """);
  }

  @Test
  void whatIsNotSupportedIsRefusedByName() {
    assertRefused(
        """
        create (p:Person) => this statement writes
        MATCH (p) SET p.id = 1 => this statement writes
        MATCH (p) DETACH DELETE p => this statement writes
        CALL { MERGE (p) RETURN p } RETURN p => this statement writes
        RETURN apoc.coll.sum([1]) => APOC and GDS are not supported
        CALL gds.graph.list() => SHOW PROCEDURES lists
        CALL db.lables() => did you mean 'db.labels'?
        MATCH (a)-[*2]->+(b) RETURN a => a length or a quantifier, not both
        MATCH (a)-->{}(b) RETURN a => expected a length
        SELECT * FROM Person => SELECT is SQL
        MATCH (p) RETURN p.id, count(*) GROUP BY p.id => no GROUP BY
        MATCH (p) RETURN count(*) AS n HAVING n > 1 => no HAVING
        UNWIND [1] AS x WHERE x > 1 RETURN x => a WHERE belongs to a MATCH or a WITH
        MATCH (p) WHERE p.id NOT IN [1] RETURN p => NOT x IN list
        MATCH (p) WHERE p.firstName LIKE 'A%' RETURN p => no LIKE
        RETURN (1 BETWEEN 0 AND 2) => no BETWEEN
        MATCH (p {id: {id}}) RETURN p => a parameter is written $name
        RETURN 1; RETURN 2 => one statement
        RETURN 1 != 2 => Cypher writes <>
        MATCH (p) WHERE exists(p.id) RETURN p => IS NOT NULL
        MATCH p = shortestPath((a)-[*2..]-(b)) RETURN p => must be 0 or 1
        MATCH (p) RETURN DISTINCT p.id ORDER BY p.firstName => only the columns are left
        MATCH (p) CALL (p) { RETURN 1 AS p } RETURN p => already defined
        """);
  }

  @Test
  void aMatchHasAllItsTestsInItsWhere() {
    Statement statement =
        Checker.check(
            "MATCH (a:Person {id: 1})-[r:!KNOWS]->(b:Post|Comment WHERE 1 < b.id <= 3) WHERE NOT (a)<--(b) RETURN *",
            NAMES);
    Clause.Match match = (Clause.Match) last(statement, 1);
    assertEquals(
        "a.id = 1 AND (b:Post OR b:Comment) AND 1 < b.id AND b.id <= 3 AND NOT r:KNOWS AND NOT EXISTS { ... }",
        statement.print(match.where()));
    assertEquals(List.of("Person"), match.patterns().get(0).nodes().get(0).labels());
    assertEquals(List.of("a", "b", "r"), statement.columns());
  }

  @Test
  void aProjectionIsSplitIntoKeysAndAggregates() {
    Statement statement =
        Checker.check(
            "MATCH (a) RETURN a.id AS k, a.id + count(*) AS n, COUNT(*) AS c ORDER BY a.id - Count(*)",
            NAMES);
    Clause.Projection clause = (Clause.Projection) last(statement, 0);
    assertEquals(List.of(1, 1), List.of(clause.keys().size(), clause.aggregates().size()));
    assertEquals(
        List.of("k", "k + c", "c"),
        clause.items().stream().map(item -> statement.print(item.expr())).toList());
    assertEquals("k - c", statement.print(clause.order().get(0).expr()));
  }

  @Test
  void aSubqueryKnowsWhatItReadsFromOutside() {
    Statement statement =
        Checker.check(
            "MATCH (a), (b), (c) RETURN [x IN [1] | COUNT { (a)--(d) WHERE EXISTS { MATCH (d) WHERE d.id = c.id + x + rand() } }]",
            NAMES);
    Expr expr = ((Clause.Projection) last(statement, 0)).items().get(0).expr();
    assertEquals(
        List.of("a", "c"),
        Exprs.reads(expr).stream().mapToObj(slot -> statement.slots().get(slot).name()).toList());
    assertFalse(Exprs.isDeterministic(expr));
    assertEquals(Type.listOf(Type.INTEGER), statement.typeOf(expr));
  }

  @Test
  void lookAheadTellsPatternsAndBarsFromOperators() {
    Statement statement =
        Checker.check(
            "MATCH (n) WITH n, 1 AS a RETURN (a)--1, (a)<-(a), [x IN [n] WHERE x:Post|Comment | x.id], [a IN [1], 2]",
            NAMES);
    assertEquals(
        List.of(
            "a - -1", "a < (-a)", "[x IN [n] WHERE x:Post OR x:Comment | x.id]", "[a IN [1], 2]"),
        ((Clause.Projection) last(statement, 0))
            .items().stream().map(item -> statement.print(item.expr())).toList());
  }

  @Test
  void theManualNamesEveryFunction() throws IOException {
    String manual = Files.readString(Path.of("docs/cypher-reference.md"));
    assertEquals(
        List.of(),
        Stream.concat(
                Stream.of(Function.values()).map(Function::spelling),
                Stream.of(Aggregator.values()).map(Aggregator::spelling))
            .filter(name -> !name.contains(" "))
            .map(name -> name.replaceFirst("^\\w+(?=\\.(transaction|statement|realtime))", ""))
            .filter(
                name -> !manual.contains("`" + name + "`") && !manual.contains("`" + name + "("))
            .toList());
  }
}
