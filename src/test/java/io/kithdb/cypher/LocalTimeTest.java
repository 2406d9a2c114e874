package io.kithdb.cypher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.GraphFiles;
import io.kithdb.Kith;
import io.kithdb.graph.CypherException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The loops over local datetimes give what each value gives by itself. */
class LocalTimeTest {
  private static final List<String> EXPRESSIONS =
      List.of(
          "t",
          "[t.year, t.week, t.hour, t.millisecond]",
          "date(t)",
          "datetime(t)",
          "toString(t)",
          "t + duration('P1M2DT3H')",
          "t - duration('PT36H')",
          "date.truncate('month', t)",
          "localdatetime.truncate('hour', t)",
          "datetime.truncate('year', t)",
          "duration.between(t, localdatetime('2001-02-03T04:05'))",
          "duration.inSeconds(datetime('2001-02-03T04:05[Europe/Rome]'), t)",
          "duration.inDays(date('1999-12-31'), t)",
          "t < localdatetime('1980-01-01T00:00')",
          "t < datetime('1980-01-01T00:00Z')",
          "t = datetime(t)",
          "t.year = 1969",
          "t IN [localdatetime('1970-01-01T00:00'), false]");

  @TempDir Path temp;

  @Test
  void aColumnGivesWhatItsValuesDo() throws IOException {
    try (Kith db = load()) {
      for (String expression : EXPRESSIONS) {
        for (CypherResult.Row row :
            db.execute("MATCH (n) WITH n.at AS t RETURN t, " + expression + " AS x")
                .rows()
                .subList(0, 8)) {
          assertEquals(
              db.execute(
                      "WITH $t AS t RETURN " + expression,
                      Collections.singletonMap("t", row.get(0)))
                  .rows()
                  .get(0)
                  .get(0),
              row.get(1),
              expression + " of " + row.get(0));
        }
      }
      assertThrows(
          CypherException.class, () -> db.execute("MATCH (n) RETURN sum(n.at.epochMillis)"));
    }
  }

  @Test
  void theyAreGroupedApartFromOtherValuesAndFoundByTheirDay() throws IOException {
    try (Kith db = load()) {
      assertEquals(
          List.of(3 * 299L + 2),
          db.execute(
                  "MATCH (n) UNWIND [n.at, datetime(n.at), n.at + duration('PT1S'), n.id > 1] AS x RETURN count(DISTINCT x)")
              .rows()
              .get(0));
      assertEquals(
          List.of(1L, LocalDateTime.of(1970, 1, 1, 0, 0)),
          db.execute("MATCH (n:N) WHERE date(n.at) = date('1970-01-01') RETURN count(*), max(n.at)")
              .rows()
              .get(0));
    }
  }

  /** Times on both sides of the epoch, the epoch itself and one null. */
  private Kith load() throws IOException {
    StringBuilder text = new StringBuilder("id,at\n0,\n");
    for (int id = 1; id < 300; id++) {
      text.append(
          id
              + ","
              + LocalDateTime.of(1970, 1, 1, 0, 0).plusNanos((id - 3) * 9_876_543_211_000_000L)
              + "\n");
    }
    return Kith.builder()
        .threads(1)
        .load(GraphFiles.none().nodes("N", Files.writeString(temp.resolve("n.csv"), text)));
  }
}
