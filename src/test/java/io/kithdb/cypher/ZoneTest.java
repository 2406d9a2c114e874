package io.kithdb.cypher;

import static java.time.temporal.ChronoUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.testing.Network;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stored times in a zone, which kernels compute, against {@code java.time}. */
class ZoneTest {
  private static final Map<Long, Instant> TIMES = new TreeMap<>();
  private static Kith db;

  /** Each half hour of the days when the zones below change, and other times at random. */
  @BeforeAll
  static void create() {
    for (String day :
        List.of("2011-03-26", "2011-10-01", "2011-10-15", "2011-10-29", "2011-12-29")) {
      LongStream.range(0, 96).forEach(half -> add(Network.at(day).plusSeconds(1800 * half)));
    }
    new Random(23)
        .longs(2000, 1_262_304_000_000L, 1_356_998_400_000L)
        .forEach(millis -> add(Instant.ofEpochMilli(millis)));
    Network net = new Network();
    net.persons(Network.DELHI, 1);
    TIMES.forEach((id, time) -> net.post(id, 1).on(time.toString().replace("Z", "")));
    db = net.db();
    db.compact();
  }

  private static void add(Instant time) {
    TIMES.put((long) TIMES.size(), time);
  }

  @AfterAll
  static void close() {
    db.close();
  }

  /** Lord Howe moves by half an hour, Sao Paulo skips a midnight, and Apia a whole day. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Europe/Paris",
        "Australia/Lord_Howe",
        "America/Sao_Paulo",
        "Pacific/Apia",
        "-03:30"
      })
  void fieldsAndArithmeticFollowTheZone(String zone) {
    record Local(
        long id,
        ZonedDateTime t,
        int hour,
        int offset,
        LocalDate day,
        LocalDateTime local,
        ZonedDateTime midnight,
        ZonedDateTime next) {}
    String text =
        """
        MATCH (m:Post) LET t = datetime({datetime: m.creationDate, timezone: $zone})
        RETURN m.id, t, t.hour, t.offsetSeconds AS offset, date(t) AS day, localdatetime(t) AS local,
               datetime.truncate('day', t) AS midnight, t + duration('P1D') AS next""";
    List<Local> rows = db.query(Cypher.of(text).with("zone", zone).as(Local.class));
    assertEquals(TIMES.size(), rows.size());
    for (Local row : rows) {
      ZonedDateTime t = TIMES.get(row.id()).atZone(ZoneId.of(zone));
      assertEquals(
          new Local(
              row.id(),
              t,
              t.getHour(),
              t.getOffset().getTotalSeconds(),
              t.toLocalDate(),
              t.toLocalDateTime(),
              t.truncatedTo(DAYS),
              t.plusDays(1)),
          row);
    }
  }

  @Test
  void eachRowMayHaveAZoneOfItsOwn() {
    List<String> zones = List.of("Asia/Kolkata", "Europe/Paris", "UTC");
    record Hour(int hour, long n) {}
    String text =
        """
        MATCH (m:Post)
        RETURN datetime({datetime: m.creationDate, timezone: $zones[m.id % 3]}).hour AS hour, count(*) AS n""";
    assertEquals(
        TIMES.entrySet().stream()
            .map(post -> post.getValue().atZone(ZoneId.of(zones.get((int) (post.getKey() % 3)))))
            .collect(Collectors.groupingBy(ZonedDateTime::getHour, Collectors.counting())),
        db.query(Cypher.of(text).with("zones", zones).as(Hour.class)).stream()
            .collect(Collectors.toMap(Hour::hour, Hour::n)));
  }

  @Test
  void aRowGivesAnInstantUnlessItIsAskedForTheZone() {
    ZonedDateTime noon = ZonedDateTime.parse("2012-06-30T12:00+02:00[Europe/Paris]");
    CypherResult result =
        db.query(
            Cypher.of(
                    "WITH datetime($text) AS t RETURN t, [{t: t}] AS nested, $noon AS bound, localtime(t) AS l")
                .with("text", noon.toString())
                .with("noon", noon));
    CypherResult.Row row = result.rows().get(0);
    assertEquals(
        List.of(
            noon.toInstant(),
            List.of(Map.of("t", noon.toInstant())),
            noon.toInstant(),
            noon.toLocalTime()),
        row);
    assertEquals(noon, row.get("t", ZonedDateTime.class));
    assertEquals(noon.toOffsetDateTime(), row.get("t", OffsetDateTime.class));
    assertEquals(10, row.get("bound", ZonedDateTime.class).getHour());
    assertEquals(
        List.of(
            CypherResult.Type.DATETIME,
            CypherResult.Type.LIST,
            CypherResult.Type.DATETIME,
            CypherResult.Type.ANY),
        result.columns().stream().map(CypherResult.Column::type).toList());
  }
}
