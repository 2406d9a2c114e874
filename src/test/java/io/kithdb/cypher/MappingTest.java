package io.kithdb.cypher;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.testing.Network;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import kotlin.collections.IndexedValue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Rows as maps, beans and Kotlin's data classes. {@link CypherTest} has records. */
class MappingTest {
  private final Network net = new Network();

  @AfterEach
  void close() {
    net.close();
  }

  @Test
  void aMapHasTheColumnsInOrderUnlessItIsTheOnlyOne() {
    assertEquals("{b=1, a=null}", row("RETURN 1 AS b, null AS a", Map.class).toString());
    assertEquals(Map.of("k", 1L), row("RETURN {k: 1} AS m", Map.class));
  }

  @Test
  void aBeanTakesTheColumnsThatItHasAndKeepsItsOtherValues() {
    net.persons(Network.DELHI, 7);
    for (String columns : List.of("p.id, p.firstName, p.gender", "p")) {
      Member member = row("MATCH (p:Person) RETURN " + columns, Member.class);
      assertEquals(List.of(7, "F7", "guest"), List.of(member.id, member.name, member.role));
    }
    assertFails(
        IllegalArgumentException.class,
        () -> row("RETURN 'x' AS id, 1 AS b", Member.class),
        "row 1",
        "id");
    assertFails(
        IllegalArgumentException.class, () -> row("RETURN 1 AS a, 2 AS b", Member.class), "Member");
  }

  @Test
  void aDataClassTakesItsParametersByName() {
    assertEquals(
        new IndexedValue<>(3, "c"), row("RETURN 'c' AS value, 3 AS index", IndexedValue.class));
    assertFails(
        IllegalArgumentException.class,
        () -> row("RETURN 'c' AS value, 3 AS i", IndexedValue.class),
        "index");
  }

  @Test
  void uuidsAndOptionalNumbersGoBothWays() {
    record Key(UUID uuid, OptionalLong some, OptionalLong none) {}
    Key key = new Key(new UUID(1, 2), OptionalLong.of(5), OptionalLong.empty());
    Cypher echo =
        Cypher.of("RETURN $uuid AS uuid, $some AS some, $none AS none")
            .with(Map.of("uuid", key.uuid(), "some", key.some(), "none", key.none()));
    assertEquals(List.of(key), net.db().query(echo.as(Key.class)));
    assertEquals(key, net.db().query(echo).rows().get(0).as(Key.class));
    assertFails(
        IllegalArgumentException.class, () -> row("RETURN '1-2-3-4-5' AS u", UUID.class), "UUID");
  }

  @Test
  void aZoneIsBoundAsItsName() {
    Cypher hour =
        Cypher.of("RETURN datetime({epochSeconds: $s, timezone: $zone}).hour + $more")
            .with(
                Map.of(
                    "s",
                    OptionalInt.of(0),
                    "zone",
                    ZoneId.of("Asia/Tokyo"),
                    "more",
                    OptionalDouble.of(0.5)));
    assertEquals(List.of(9.5), net.db().query(hour.as(Double.class)));
  }

  private <T> T row(String text, Class<T> type) {
    return net.db().query(Cypher.of(text).as(type)).get(0);
  }

  /** A bean with a field and two setters. */
  public static final class Member {
    public int id;
    private String name;
    private String role = "guest";

    public void setFirstName(String firstName) {
      name = firstName;
    }

    public void setRole(String role) {
      this.role = role;
    }
  }
}
