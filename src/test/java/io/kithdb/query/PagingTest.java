package io.kithdb.query;

import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.DELHI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.query.site.Lookups;
import io.kithdb.query.site.MessageRow;
import io.kithdb.query.site.Page;
import io.kithdb.query.site.PagedQuery;
import io.kithdb.query.site.Pages;
import io.kithdb.query.site.PersonRow;
import io.kithdb.testing.Model;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomUpdates;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagingTest {
  @Test
  void eachListHasItsOrder() {
    try (Network net = new Network()) {
      net.persons(DELHI, 1, 2, 3);
      net.friends(1, 2, "2011-05-01");
      net.friends(1, 3, "2011-01-01");
      net.forum(5, 1, "2011-02-01", 1, 3);
      net.post(10, 2).on("2012-01-01").in(5);
      net.reply(12, 3, 10).on("2012-01-03");
      net.reply(11, 2, 10).on("2012-01-03");
      net.post(13, 1).on("2012-01-02").in(5);
      net.likes(10, 1, 3);
      Kith db = net.db();
      assertEquals(
          List.of(
              List.of(12L, 11L, 10L),
              List.of(11L, 10L),
              List.of(13L, 10L),
              List.of(11L, 12L),
              List.of(3L, 2L),
              List.of(3L, 1L),
              List.of(3L, 1L),
              List.of()),
          Stream.of(
                  Pages.feed(1),
                  Pages.messagesOf(2),
                  Pages.postsIn(5),
                  Pages.repliesTo(10),
                  Pages.friendsOf(1),
                  Pages.membersOf(5),
                  Pages.likersOf(10),
                  Pages.feed(99))
              .map(list -> walk(db, list.size(1), () -> {}))
              .toList());
      assertEquals(
          new PersonRow(3, "F3", "L3", Network.at("2011-02-01")),
          db.query(Pages.membersOf(5)).rows().get(0));
      assertEquals(
          new MessageRow(
              10,
              Network.at("2012-01-01"),
              "m10",
              "",
              2,
              "F2",
              "L2",
              5,
              OptionalLong.empty(),
              2,
              2),
          db.query(Lookups.message(10)).orElseThrow());
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noRowThatStaysIsSkippedOrRepeated(long seed) {
    RandomUpdates updates = new RandomUpdates(seed, seed == 1);
    Random random = new Random(seed);
    Model model = new Model();
    try (Kith db = Kith.builder().threads(1).empty()) {
      db.applyAll(Network.world());
      db.applyAll(updates.transaction(model, 1500, 0));
      int stayed = 0;
      for (int round = 0; round < 3; round++) {
        long person = List.copyOf(model.persons.keySet()).get(round);
        long forum = List.copyOf(model.forums.keySet()).get(round);
        long message = List.copyOf(model.messages.keySet()).get(round);
        for (PagedQuery<?> list :
            List.of(
                Pages.feed(person),
                Pages.messagesOf(person),
                Pages.postsIn(forum),
                Pages.repliesTo(message),
                Pages.friendsOf(person),
                Pages.membersOf(forum),
                Pages.likersOf(message))) {
          List<Long> staying = walk(db, list.size(PagedQuery.MAX_SIZE), () -> {});
          List<Long> walked =
              walk(
                  db,
                  list.size(1 + staying.size() / 12),
                  () -> {
                    db.applyAll(updates.transactionWithEdits(model, 3, 0.03));
                    if (random.nextInt(10) == 0) {
                      db.compact();
                    }
                    staying.retainAll(walk(db, list.size(PagedQuery.MAX_SIZE), () -> {}));
                  });
          assertEquals(staying, walked.stream().filter(staying::contains).toList(), list::toString);
          stayed += staying.size();
        }
      }
      assertTrue(stayed > 300, stayed + " rows");
    }
  }

  @Test
  void aBadCursorIsRefused() {
    try (Network net = new Network()) {
      net.persons(DELHI, 1, 2, 3);
      net.chain(2, 1, 3);
      String cursor = net.db().query(Pages.friendsOf(1).size(1)).next().orElseThrow();
      assertTrue(cursor.matches("[\\w-]+"), cursor);
      for (String bad :
          List.of(
              "",
              "%".repeat(cursor.length()),
              cursor + "A",
              cursor.substring(1),
              "B" + cursor.substring(1))) {
        assertFails(
            IllegalArgumentException.class,
            () -> Pages.friendsOf(1).after(bad),
            "the cursor is damaged");
      }
      assertFails(
          IllegalArgumentException.class,
          () -> Pages.friendsOf(2).after(cursor),
          "the friends of person 2");
      assertFails(IllegalArgumentException.class, () -> Pages.feed(1).size(0), "from 1 to");
    }
  }

  @Test
  @ExtendWith(Instrumented.class)
  void aDeepPageCostsWhatTheFirstDoes() {
    try (Network net = new Network()) {
      net.persons(DELHI, 1, 2);
      net.chain(1, 2);
      net.post(1, 2);
      LongStream.range(2, 25_000).forEach(id -> net.reply(id, 2, 1));
      Kith db = net.db();
      for (PagedQuery<MessageRow> first : List.of(Pages.feed(1), Pages.repliesTo(1))) {
        String middle = db.query(first.size(10_000)).next().orElseThrow();
        PagedQuery<MessageRow> deep =
            first.after(db.query(first.size(10_000).after(middle)).next().orElseThrow());
        assertTrue(
            Work.of(() -> db.query(deep)).steps() < 2 * Work.of(() -> db.query(first)).steps());
      }
      assertTrue(
          Work.of(() -> db.query(Pages.postsIn(0))).steps() < 5000,
          "the posts are not found among the replies");
    }
  }

  private static List<Long> walk(Kith db, PagedQuery<?> list, Runnable betweenPages) {
    List<Long> ids = new ArrayList<>();
    for (Page<?> page = db.query(list); ; page = db.query(list.after(page.next().orElseThrow()))) {
      page.rows()
          .forEach(
              row ->
                  ids.add(
                      row instanceof MessageRow message ? message.id() : ((PersonRow) row).id()));
      if (page.next().isEmpty()) {
        return ids;
      }
      betweenPages.run();
    }
  }
}
