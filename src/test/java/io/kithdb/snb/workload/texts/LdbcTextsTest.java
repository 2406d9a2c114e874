package io.kithdb.snb.workload.texts;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.Replay;
import io.kithdb.graph.DataException;
import io.kithdb.graph.Query;
import io.kithdb.query.bi.FriendTriangles;
import io.kithdb.query.interactive.MessageContent;
import io.kithdb.query.interactive.NewTopics;
import io.kithdb.query.interactive.ShortestPathLength;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.testing.Sample;
import io.kithdb.testing.cypher.Answers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LdbcTextsTest {
  private static final LocalDate DAY = LocalDate.of(1970, 1, 2);

  @TempDir Path folder;

  /** The project's own texts, which say in Cypher what the hand-coded queries do. */
  @Test
  void textsAgreeWithTheHandCodedQueriesBeforeAndAfterUpdates() {
    LdbcTexts texts = LdbcTexts.in(Path.of("src/test/resources/cypher-reads"));
    List<Query<?>> queries =
        Sample.queries(Sample.folder(), 3).stream()
            .filter(query -> !query.getClass().getName().matches(".*(Draft.*|CheapestTrustedPath)"))
            .toList();
    Set<Class<?>> answered = new HashSet<>();
    try (Kith db = Kith.builder().threads(2).load(Sample.folder());
        Replay replay = db.replay(Sample.folder())) {
      for (int round = 0; round < 2; round++) {
        for (Query<?> query : queries) {
          List<String> expected = lines(db.query(query));
          List<String> actual = lines(db.query(texts.standInFor(query)));
          assertEquals("", Answers.difference(expected, actual), query.toString());
          if (!expected.isEmpty()) {
            answered.add(query.getClass());
          }
        }
        replay.applyUntil(LocalDate.MAX);
      }
    }
    assertTrue(answered.size() >= 37, answered.size() + " of 41 queries have rows");
  }

  @Test
  void parametersAreBoundAndColumnsReadAsByLdbcsDrivers() throws IOException {
    assertEquals(
        List.of(new NewTopics.Row("86400000", 259_200_000)),
        answer(
            "interactive-complex-4",
            "RETURN toString($startDate), $endDate",
            new NewTopics(1, DAY, 2)));
    assertEquals(
        2L,
        answer("bi-11", "RETURN $endDate.day + $endDate.hour", new FriendTriangles("", DAY, DAY)));
    assertEquals(
        Optional.of(new MessageContent.Row(Instant.ofEpochMilli(7), "")),
        answer("interactive-short-4", "RETURN $messageId, null", new MessageContent(7)));
    assertEquals(
        -1,
        answer("interactive-complex-13", "UNWIND [] AS x RETURN x", new ShortestPathLength(1, 2)));
  }

  @Test
  void aTextThatIsMissingOrWrongFailsByTheNameOfItsFile() {
    assertFails(
        DataException.class, () -> LdbcTexts.in(folder.resolve("none")), "expected a folder");
    assertFails(
        DataException.class,
        () -> LdbcTexts.in(folder).standInFor(new FriendTriangles("", DAY, DAY)),
        "bi-11.cypher",
        "no such file");
    assertRefused("\nRETURN 1 +", "line 2");
    assertRefused("RETURN $nation", "nation");
    assertRefused("RETURN 1, 2", "found the columns 1, 2");
    assertRefused("RETURN 'many'", "\"many\" where bi-11 has the type Long");
    assertRefused("UNWIND [1, 2] AS x RETURN x", "found 2 rows");
  }

  private void assertRefused(String text, String problem) {
    assertFails(
        DataException.class,
        () -> answer("bi-11", text, new FriendTriangles("", DAY, DAY)),
        "bi-11.cypher",
        problem);
  }

  private <R> R answer(String name, String text, Query<R> query) throws IOException {
    Files.writeString(folder.resolve(name + ".cypher"), text);
    try (Kith db = Kith.builder().threads(1).empty()) {
      return db.query(LdbcTexts.in(folder).standInFor(query));
    }
  }

  private static List<String> lines(Object result) {
    return Answers.lines(QueryType.rows(result), true, column -> false);
  }
}
