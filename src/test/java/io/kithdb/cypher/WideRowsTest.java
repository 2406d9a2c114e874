package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.Kith;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.testing.cypher.SmallGraph;
import io.kithdb.update.AddPost;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The memory budget counts what a run holds at once, however wide its rows are, and no more. */
class WideRowsTest {
  private static final int POSTS = 700;
  private static final int VALUES = 36;
  private static final long BUDGET = 4 << 20;

  /** A string of about 130 KB by the budget's measure, which is no constant. */
  private static final String WIDE =
      "UNWIND ['a', 'b'] AS k WITH reduce(s = k, i IN range(1, 16) | s + s) AS s ";

  private static Kith db;

  /** The texts take fifteen times the budget. */
  @BeforeAll
  static void addLongPosts() {
    db = SmallGraph.create(1, 2);
    long forum = db.query(Cypher.of("MATCH (f:Forum) RETURN min(f.id)").as(Long.class)).get(0);
    long author = db.query(Cypher.of("MATCH (p:Person) RETURN min(p.id)").as(Long.class)).get(0);
    String filler = "Lorem ipsum dolor sit amet ".repeat(1600);
    List<AddPost> posts = new ArrayList<>();
    for (int i = 0; i < POSTS; i++) {
      String text = "%04d %s%s".formatted(i, filler, i % 100 == 0 ? "Needle" : "hay");
      Instant time = Instant.parse("2020-01-01T00:00:00Z").plusSeconds(i);
      posts.add(
          new AddPost(
              10_000 + i, "", time, "", "", "la", text, 43_210, author, forum, 1, List.of()));
    }
    db.applyAll(posts);
  }

  @AfterAll
  static void close() {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          WHERE m.content CONTAINS 'Needle' RETURN count(*) ; 7
          WHERE toLower(m.content) ENDS WITH 'needle' RETURN count(*) ; 7
          WITH m.content + '!' AS t WHERE t ENDS WITH 'e!' RETURN count(t) ; 7
          WITH toUpper(m.content) AS t MATCH (p:Person) WHERE t STARTS WITH '0001' RETURN count(DISTINCT size(t)) ; 1
          RETURN max(size(m.content)) ; 43211
          RETURN size(max(toLower(m.content))) ; 43208
          RETURN count(DISTINCT right(m.content, 3)) ; 2
          RETURN sum(CASE WHEN m.id % 2 = 0 THEN size(m.content) ELSE 0 END) ; 15122821
          WITH m ORDER BY m.content DESC LIMIT 2 RETURN min(m.id) ; 10698
          WITH m, toLower(m.content) AS t ORDER BY m.length, t LIMIT 1 RETURN m.id ; 10000
          UNWIND split(m.content, 'Needle') AS part RETURN count(*) ; 707
          WHERE size(COLLECT { MATCH (m)-[:HAS_CREATOR]->(p) RETURN m.content + p.id }[0]) > 0 RETURN count(*) ; 700
          WHERE size([x IN [1] WHERE EXISTS { (m)-->() } | m.content + x][0]) > 0 RETURN count(*) ; 700
          MATCH (t:Tag {name: m.content + ''}) RETURN count(*) ; 0
          """)
  void textThatIsOnlyPassedOverIsNotRefused(String rest, long expected) {
    Cypher query = Cypher.of("MATCH (m:Post) WHERE m.id >= 10000 WITH m " + rest);
    assertEquals(List.of(expected), db.query(query.withMemoryBudget(BUDGET).as(Long.class)));
  }

  /** Each value fits the budget, and only all of them together do not. */
  @Test
  void theValuesOfOneRowCountTogether() {
    String sizes = each("size(c%d)", " + ");
    for (String rest :
        List.of(
            "WITH "
                + each("s + %1$d AS c%1$d", ", ")
                + " RETURN "
                + sizes
                + " + rand()".repeat(2)
                + ", "
                + each("c%d < ''", ", "),
            "RETURN 1 ORDER BY " + each("s + %d", ", "),
            "RETURN " + each("count(s + %1$d) AS c%1$d", ", "),
            "RETURN size(" + each("[s + %d, size(", "") + "''" + ")]".repeat(VALUES) + ")",
            "RETURN CASE 1 WHEN 1 THEN "
                + each("left(s + %d + toString(size(", "")
                + "''"
                + ")), 1)".repeat(VALUES)
                + " END")) {
      Cypher query = Cypher.of(WIDE + rest).withMemoryBudget(BUDGET);
      QueryAbortedException stop =
          assertThrows(QueryAbortedException.class, () -> db.query(query), rest);
      assertEquals(QueryAbortedException.Reason.RESULT_TOO_LARGE, stop.reason());
    }
  }

  private static String each(String form, String separator) {
    return IntStream.range(0, VALUES)
        .mapToObj(form::formatted)
        .collect(Collectors.joining(separator));
  }
}
