package io.kithdb;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.delete;
import static io.kithdb.testing.GeneralChanges.link;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.set;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.JAZZ;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.Limit;
import io.kithdb.graph.DataException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.Change;
import io.kithdb.schema.ElementId;
import io.kithdb.testing.Dump;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Network;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddPerson;
import io.kithdb.update.RemoveFriendship;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit, lowered until a small graph meets it. */
class LimitTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"ROWS", "EDGES", "WORDS", "TRANSACTION_BYTES"})
  void anUpdatePastALimitIsRefusedAndLeavesNothing(Limit limit) {
    try (Kith db = Kith.open(folder)) {
      db.applyAll(Network.world());
      db.applyAll(LongStream.range(0, 30).mapToObj(LimitTest::person).toList());
      List<String> before = Dump.of(db);
      List<AddPerson> more = LongStream.range(30, 60).mapToObj(LimitTest::person).toList();
      limit.lowerDuring(
          40,
          () -> {
            UpdateRefusedException refusal =
                assertThrows(UpdateRefusedException.class, () -> db.applyAll(more));
            assertEquals(UpdateRefusedException.Reason.LIMIT, refusal.reason());
            assertEquals(more.get(refusal.index()).id(), refusal.id());
            assertContains(refusal.getMessage(), "pass the limit of 40");
          });
      Dump.assertSame(before, Dump.of(db));
      assertEquals(30, db.applyAll(more).applied());
    }
  }

  @ParameterizedTest
  @EnumSource(names = "EDGES", mode = EnumSource.Mode.EXCLUDE)
  void aGeneralGraphPastALimitIsRefusedAndLeavesNothing(Limit limit) {
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      String name = "n".repeat(i + 1);
      ElementId node = node("N", 2L * i);
      changes.add(create(node, Map.of(name, 1L, "word", name), name));
      changes.add(link(2L * i + 1, node, name, node, Map.of()));
    }
    try (Kith db = Kith.builder().withoutSchema().open(folder)) {
      limit.lowerDuring(
          40,
          () ->
              assertEquals(
                  UpdateRefusedException.Reason.LIMIT,
                  assertFails(
                          UpdateRefusedException.class,
                          () -> db.commit(changes),
                          "cannot add ",
                          "pass the limit of 40")
                      .reason()));
      assertEquals(List.of("next 0"), GraphDump.of(db));
      assertEquals(100, db.commit(changes).applied());
    }
  }

  @Test
  void theLargestValueIsStoredAndOneMoreByteIsRefused() {
    String largest = "\u00e9".repeat(Limit.VALUE_BYTES.most() / 2);
    ElementId node = node("N", 0);
    try (Kith db = Kith.builder().withoutSchema().open(folder)) {
      db.commit(List.of(create(node, Map.of("text", largest, "list", List.of(largest)))));
      for (Object larger : List.of(largest + "a", List.of(largest, "a"))) {
        assertFails(
            UpdateRefusedException.class,
            () -> db.commit(List.of(set(node, "text", larger))),
            "4194305 bytes in one value");
      }
      db.checkpoint();
      try (Kith copy = Kith.load(folder)) {
        assertTrue(
            GraphDump.of(copy)
                .get(1)
                .endsWith("list=[String:" + largest + "] text=String:" + largest));
      }
    }
  }

  @Test
  void aLogWithMoreLabelsThanTheLimitOpensIfCompactionHadDroppedThem() {
    Limit.LABELS.lowerDuring(
        3,
        () -> {
          try (Kith db = Kith.builder().withoutSchema().syncCommits(false).open(folder)) {
            for (long id = 0; id < 5; id++) {
              db.commit(
                  List.of(
                      create(node("L" + id, id), Map.of()), delete(node("L" + (id - 1), id - 1))));
              db.compact();
            }
            try (Kith copy = Kith.load(folder)) {
              assertEquals(GraphDump.of(db), GraphDump.of(copy));
            }
          }
        });
  }

  @Test
  void aFriendshipCountsTwiceAndARemovalMakesRoom() {
    try (Network net = new Network()) {
      net.persons(DELHI, 1, 2, 3);
      net.chain(1, 2);
      Kith db = net.db();
      AddFriendship another = new AddFriendship(1, 3, Instant.EPOCH);
      Limit.EDGES.lowerDuring(
          3,
          () -> {
            assertFails(
                UpdateRefusedException.class, () -> db.apply(another), "4 edges of one kind");
            assertEquals(2, db.applyAll(List.of(new RemoveFriendship(1, 2), another)).applied());
          });
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ROWS", "EDGES", "WORDS"})
  void aDataSetPastALimitIsRefused(Limit limit) {
    try (Kith db = Kith.empty()) {
      db.applyAll(Network.world());
      db.applyAll(LongStream.range(0, 60).mapToObj(LimitTest::person).toList());
      db.export(folder);
    }
    limit.lowerDuring(
        40,
        () ->
            assertFails(
                DataException.class, () -> Kith.load(folder), "too large", "pass the limit of 40"));
  }

  /**
   * The largest table and the largest kind of edge at SF1 after its batches, and half as many
   * again.
   */
  @Test
  void threeHundredTimesSf1Fits() {
    assertTrue(450L * 3_648_568 < Limit.ROWS.most());
    assertTrue(450L * 3_717_784 < Limit.EDGES.most());
  }

  private static AddPerson person(long id) {
    return new AddPerson(
        id,
        "F" + id,
        "L",
        "",
        LocalDate.EPOCH,
        Instant.EPOCH,
        "",
        "",
        DELHI,
        List.of(),
        List.of(),
        List.of(JAZZ),
        List.of(),
        List.of());
  }
}
