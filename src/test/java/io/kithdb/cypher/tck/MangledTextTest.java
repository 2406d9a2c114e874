package io.kithdb.cypher.tck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.engine.scalar.EmptyGraph;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.UpdateRefusedException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Whatever is typed, the answer is rows or an error with a place in the text. */
class MangledTextTest {
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.", Pattern.DOTALL);
  private static final List<String> EXTRAS =
      List.of(
          "'",
          "\"",
          "`",
          "/*",
          "//",
          "\\",
          "\\u",
          "$",
          "\0",
          "😀",
          "\uD83D",
          "\r\n",
          "..",
          "|",
          "!",
          "0x",
          "1e",
          "9223372036854775807",
          " null ",
          " CALL { ",
          " COUNT { ",
          " shortestPath(",
          " UNION ",
          "{.*}");

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(token -> token.group()).collect(Collectors.toList());
  }

  private static <T> T any(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }

  private static String mangle(List<String> texts, Random random) {
    List<String> tokens = tokens(any(texts, random));
    for (int edits = 1 + random.nextInt(2); edits > 0 && !tokens.isEmpty(); edits--) {
      int at = random.nextInt(tokens.size());
      switch (random.nextInt(6)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, any(EXTRAS, random));
        case 2 -> tokens.subList(at, tokens.size()).clear();
        case 3 -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
        case 4 -> tokens.set(at, any(tokens, random));
        default -> tokens.set(at, any(tokens(any(texts, random)), random));
      }
    }
    return String.join("", tokens);
  }

  @Test
  void mangledTextsGetRowsOrAClearError() {
    assertRowsOrClearErrors(
        Features.ALL.stream().map(Scenario::query).filter(text -> text.length() < 300).toList());
  }

  @Test
  void soDoThoseWithWhatIsNewerThanTheTck() {
    assertRowsOrClearErrors(
        """
        MATCH p = (a) ((x)-[r]->(y) WHERE x.id < y.id){1,3} (b)-->*(c) RETURN p, r, [n IN x | n.id]
        MATCH p = SHORTEST 2 GROUPS (a IS Person)-[r:KNOWS WHERE r.creationDate IS NULL]-+(b:%) RETURN p
        MATCH ANY 2 PATHS (p = (a) (()--()--()){,2} (b) WHERE length(p) > 1) RETURN a, nodes(p)
        MATCH (a) WHERE EXISTS { ALL SHORTEST (a) ((u)<--(v))+ (a) } RETURN COUNT { (a)--{2}() }
        CYPHER 5 planner=dp MATCH (a:Tag) USING INDEX a:Tag(id) WHERE a.id = 1 RETURN a
        UNWIND [1, null] AS n OPTIONAL CALL (n) { FILTER n > 0 LET m = n RETURN m } RETURN m ORDER BY m NULLS FIRST
        RETURN CASE 1 WHEN > 2, IS :: LIST<INT NOT NULL> | DATE THEN trim(BOTH 'a' FROM normalize('a', NFD)) END
        RETURN time.truncate('hour', datetime({datetime: datetime('2012-03-25T02:30[Europe/Paris]'), timezone: '+01:00'}))
        RETURN localdatetime({date: date.realtime('UTC'), time: localtime('12:00')}) IS NOT TYPED ZONED TIME
        """
            .lines()
            .toList());
  }

  private static void assertRowsOrClearErrors(List<String> texts) {
    Random random = new Random(Long.getLong("seed", 14));
    int rounds = Integer.getInteger("rounds", 2500);
    int answered = 0;
    try (EmptyGraph graph = new EmptyGraph()) {
      for (int round = 0; round < rounds; round++) {
        String text = mangle(texts, random);
        try {
          graph.rows(text);
          answered++;
        } catch (CypherException e) {
          assertPointsIntoText(e, text);
        } catch (UpdateRefusedException e) {
          assertTrue(e.getMessage().contains("DETACH DELETE"), text);
        } catch (QueryAbortedException e) {
          assertEquals(QueryAbortedException.Reason.RESULT_TOO_LARGE, e.reason(), text);
        } catch (RuntimeException | StackOverflowError e) {
          throw new AssertionError(text, e);
        }
      }
    }
    assertTrue(answered > rounds / 50 && answered < rounds / 2, "answered: " + answered);
  }

  private static void assertPointsIntoText(CypherException e, String text) {
    String[] message = e.getMessage().split("\n", -1);
    String line = text.split("\n", -1)[e.line() - 1];
    assertEquals(3, message.length, text);
    assertTrue(message[0].endsWith("(line " + e.line() + ", column " + e.column() + ")"), text);
    assertTrue(e.column() <= line.length() + 1 && message[2].strip().equals("^"), text);
    assertTrue(text.isBlank() || e.line() + e.column() > 2 || !message[1].isEmpty(), text);
  }
}
