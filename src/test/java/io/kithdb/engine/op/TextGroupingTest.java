package io.kithdb.engine.op;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.testing.cypher.SmallGraph;
import io.kithdb.update.AddComment;
import io.kithdb.value.Ordering;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TextGroupingTest {
  /** Stored texts come as references, and meet equal ones that were computed. */
  @Test
  void storedTextsGroupAndSortAsTheirStrings() {
    try (Kith db = SmallGraph.create(10, 2)) {
      for (String property : List.of("content", "locationIP", "imageFile", "browserUsed")) {
        String texts =
            "CALL () { MATCH (m:Message) RETURN m.%1$s AS t UNION ALL MATCH (m:Message) RETURN left(m.%1$s, 30) AS t } "
                .formatted(property);
        Map<Object, Long> counts = new TreeMap<>(Ordering::compare);
        db.query(Cypher.of(texts + "RETURN t"))
            .rows()
            .forEach(row -> counts.merge(row.get(0), 1L, Long::sum));
        assertEquals(
            counts.entrySet().stream()
                .map(each -> Arrays.asList(each.getKey(), each.getValue()))
                .toList(),
            db.query(Cypher.of(texts + "RETURN t, count(*) ORDER BY t")).rows().stream()
                .map(row -> Arrays.asList(row.get(0), row.get(1)))
                .toList());
        assertEquals(
            List.of(counts.keySet().stream().filter(Objects::nonNull).count()),
            db.query(Cypher.of(texts + "RETURN count(DISTINCT t)").as(Long.class)));
      }
    }
  }

  /** So many texts are partitioned by hash, on which stored and computed ones must agree. */
  @Test
  void manyTextsGroupAsTheirStrings() {
    try (Kith db = SmallGraph.create(1, 2)) {
      Random random = new Random(1);
      Map<String, Long> counts = new TreeMap<>();
      List<AddComment> comments = new ArrayList<>();
      for (int id = 1000; id < 151_000; id++) {
        int number = random.nextInt(id % 3 == 0 ? 4 : 200_000);
        String text =
            number == 0
                ? "1.2.3.4"
                : number < 4 ? "ok" + number : "Some words in front of number " + number;
        counts.merge(text, 2L, Long::sum);
        comments.add(
            new AddComment(
                id, Instant.EPOCH.plusSeconds(id), "::1", "", text, 1, 0, 1, 0, List.of()));
      }
      db.applyAll(comments);
      String texts =
          "CALL () { MATCH (c:Comment) WHERE c.id >= 1000 RETURN c.content AS t UNION ALL"
              + " MATCH (c:Comment) WHERE c.id >= 1000 RETURN c.content + '' AS t } ";
      assertEquals(
          counts.entrySet().stream().map(each -> List.of(each.getKey(), each.getValue())).toList(),
          db.query(Cypher.of(texts + "RETURN t, count(*) ORDER BY t")).rows().stream()
              .map(List::copyOf)
              .toList());
      assertEquals(
          List.of((long) counts.size()),
          db.query(Cypher.of(texts + "RETURN count(DISTINCT t)").as(Long.class)));
    }
  }

  @Test
  void noRelationshipIsTakenForAText() {
    try (Kith db = SmallGraph.create(20, 2)) {
      String values = "MATCH ()-[r]->() UNWIND [r, 'text ' + id(r) % 500] AS value ";
      long relationships =
          db.query(Cypher.of("MATCH ()-[r]->() RETURN count(*)").as(Long.class)).get(0);
      long texts =
          db.query(Cypher.of("MATCH ()-[r]->() RETURN count(DISTINCT id(r) % 500)").as(Long.class))
              .get(0);
      assertEquals(
          List.of(relationships + texts),
          db.query(Cypher.of(values + "RETURN count(DISTINCT value)").as(Long.class)));
    }
  }
}
