package io.kithdb.query;

import static io.kithdb.testing.Network.AUSTEN;
import static io.kithdb.testing.Network.BORGES;
import static io.kithdb.testing.Network.CAMUS;
import static io.kithdb.testing.Network.CHAD_CITY;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.JAZZ;
import static io.kithdb.testing.Network.LIMA;
import static io.kithdb.testing.Network.PLATO;
import static io.kithdb.testing.Network.at;
import static io.kithdb.testing.Network.day;

import io.kithdb.query.bi.AuthoritativeUsers;
import io.kithdb.query.bi.CentralPersons;
import io.kithdb.query.bi.FakeNews;
import io.kithdb.query.bi.InformationPropagation;
import io.kithdb.query.bi.MessageCountHistogram;
import io.kithdb.query.bi.MostActivePosters;
import io.kithdb.query.bi.PopularTopics;
import io.kithdb.query.bi.PostingSummary;
import io.kithdb.query.bi.RelatedTopics;
import io.kithdb.query.bi.TagEvolution;
import io.kithdb.query.bi.ThreadInitiators;
import io.kithdb.query.bi.TopMessageCreators;
import io.kithdb.query.bi.Zombies;
import io.kithdb.query.bi.draft.DraftCentralPersons;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddTag;
import io.kithdb.update.RemoveMembership;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The BI reads that are mainly about messages. */
class BiMessageQueriesTest extends QueryFixture {
  @Test
  void bi1GroupsByYearKindAndLength() {
    net.person(1, DELHI);
    net.post(1, 1).on("2011-12-31T23:59:59.999").length(39);
    net.post(2, 1).length(40);
    net.post(3, 1).length(79);
    net.post(4, 1).length(160);
    net.reply(5, 1, 2).length(80);
    net.reply(6, 1, 2).length(159);
    net.post(7, 1).photo();
    net.post(8, 1).photo();
    net.post(9, 1).on("2012-06-01");
    net.expect(
        new PostingSummary(at("2012-06-01")),
        "2012 false 1 2 59.5 119 0.25",
        "2012 false 3 1 160.0 160 0.125",
        "2012 true 2 2 119.5 239 0.25",
        "2011 false 0 1 39.0 39 0.125");
    net.expect(new PostingSummary(at("2011-12-31T23:59:59.9991")), "2011 false 0 1 39.0 39 1.0");
    net.expect(new PostingSummary(Instant.MIN));
  }

  @Test
  void bi2ComparesTwoHalfOpenWindows() {
    net.person(1, DELHI);
    net.post(1, 1).on("2011-12-31T23:59:59.999").about(CAMUS);
    net.post(2, 1).on("2012-01-01").about(CAMUS, JAZZ, PLATO);
    net.post(3, 1).on("2012-04-10").about(BORGES);
    net.post(4, 1).on("2012-07-19").about(BORGES);
    net.expect(
        new TagEvolution(day("2012-01-01"), "Writer"),
        "Borges 0 1 1",
        "Camus 1 0 1",
        "Austen 0 0 0");
    net.expect(new TagEvolution(day("2012-01-01"), "Person"), "Plato 1 0 1");
    net.expect(new TagEvolution(LocalDate.MAX, "Nothing"));
    manyTags(100);
    net.expectLimit(new TagEvolution(day("2012-01-01"), "Writer"), 100, "T197 0 0 0");
  }

  @Test
  void namesSortByCodePoint() {
    net.add(new AddTag(50, "😀", "", 3));
    net.add(new AddTag(51, "ｚ", "", 3));
    net.add(new AddTag(52, "a", "", 3));
    net.expect(
        new TagEvolution(day("2012-01-01"), "Music"),
        "Jazz 0 0 0",
        "a 0 0 0",
        "ｚ 0 0 0",
        "😀 0 0 0");
  }

  @Test
  void bi3CountsAMessageOnce() {
    net.person(1, CHAD_CITY);
    net.person(2, LIMA);
    net.forum(7, 1, "2010-01-01");
    net.forum(8, 2, "2010-01-01");
    net.post(1, 2).in(7).about(AUSTEN, BORGES);
    net.reply(2, 2, 1).about(CAMUS);
    net.reply(3, 2, 1).about(JAZZ);
    net.post(4, 1).in(8).about(AUSTEN);
    net.expect(new PopularTopics("Writer", "Chad"), "7 Group 7 2010-01-01 1 2");
    forIds(
        21,
        id -> {
          net.forum(100 + id, 1, "2010-01-01");
          net.post(100 + id, 1).in(100 + id).about(AUSTEN);
        });
    net.expectLimit(new PopularTopics("Writer", "Chad"), 20, "119 Group 119 2010-01-01 1 1");
  }

  @Test
  void bi4ListsMembersOfLaterForums() {
    net.persons(DELHI, 1, 2, 3, 4);
    net.forum(7, 4, "2011-01-01", 1, 4);
    net.forum(8, 4, "2011-01-01T00:00:00.001", 1, 2, 3);
    net.post(1, 1).in(7);
    net.post(2, 3).in(8);
    net.reply(3, 4, 2);
    net.expect(
        new TopMessageCreators(day("2011-01-01")),
        "3 F3 L3 2010-01-01 1",
        "1 F1 L1 2010-01-01 0",
        "2 F2 L2 2010-01-01 0");
  }

  @Test
  void bi4RanksForumsByTheirLargestCountry() {
    net.persons(DELHI, 1, 2, 3);
    net.persons(LIMA, 4, 5);
    net.person(6, CHAD_CITY);
    forIds(100, id -> net.forum(100 + id, 1, "2011-01-01", 1, 2));
    net.forum(7, 1, "2011-01-02", 3, 4, 6);
    TopMessageCreators query = new TopMessageCreators(day("2010-01-01"));
    net.expect(query, "1 F1 L1 2010-01-01 0", "2 F2 L2 2010-01-01 0");
    // The forum was counted with two members outside its largest country; now it has none.
    net.add(new RemoveMembership(7, 3));
    net.add(new RemoveMembership(7, 6));
    net.add(new AddMembership(7, 5, at("2012-01-01")));
    net.expectLimit(query, 4, "5 F5 L5 2010-01-01 0");
  }

  @Test
  void bi5ScoresMessagesRepliesAndLikes() {
    net.persons(DELHI, 3, 2, 1);
    net.post(1, 3).about(JAZZ);
    net.reply(2, 2, 1).about(JAZZ);
    net.reply(3, 1, 2).about(JAZZ);
    net.reply(4, 1, 3);
    net.likes(1, 1);
    net.likes(4, 2);
    net.expect(new MostActivePosters("Jazz"), "3 1 1 1 13", "1 1 0 1 3", "2 1 0 1 3");
  }

  @Test
  void bi6CountsEachLikerOnce() {
    net.persons(DELHI, 1, 2, 3, 4);
    net.post(1, 1).about(JAZZ);
    net.post(2, 1).about(JAZZ);
    net.post(3, 2);
    net.post(4, 4).about(JAZZ);
    net.likes(1, 2, 3);
    net.likes(2, 2);
    net.likes(3, 1, 3, 4);
    net.expect(new AuthoritativeUsers("Jazz"), "1 3", "4 0");
  }

  @Test
  void bi7SkipsRepliesThatKeepTheTag() {
    net.person(1, DELHI);
    net.post(1, 1).about(JAZZ);
    net.reply(2, 1, 1).about(CAMUS, AUSTEN, PLATO);
    net.reply(3, 1, 1).about(JAZZ, BORGES);
    net.reply(4, 1, 3).about(PLATO);
    net.reply(5, 1, 2).about(BORGES);
    net.expect(new RelatedTopics("Jazz"), "Plato 2", "Austen 1", "Camus 1");
    Long[] tags = manyTags(100);
    net.reply(6, 1, 1).about(tags);
    net.expectLimit(new RelatedTopics("Jazz"), 100, "T197 1");
  }

  @Test
  void bi8ExcludesBothDates() {
    net.person(1, DELHI).into(JAZZ);
    net.persons(DELHI, 2, 3);
    net.chain(1, 2, 3);
    net.post(1, 2).on("2012-01-01").about(JAZZ);
    net.post(2, 2).on("2012-01-01T00:00:00.001").about(JAZZ);
    net.post(3, 3).on("2012-02-01").about(JAZZ);
    net.expect(
        new CentralPersons("Jazz", day("2012-01-01"), day("2012-02-01")), "1 100 1", "2 1 100");
    net.expect(new DraftCentralPersons("Jazz", day("2012-01-01")), "2 1 101", "1 100 1", "3 1 1");
  }

  @Test
  void bi9IncludesBothDates() {
    net.persons(DELHI, 1, 2, 3);
    net.post(1, 2).on("2012-01-01");
    net.reply(2, 1, 1).on("2012-01-02");
    net.reply(3, 1, 2).on("2012-02-01");
    net.reply(4, 1, 1).on("2012-02-01T00:00:00.001");
    net.post(5, 3).on("2011-12-31");
    net.reply(6, 3, 5).on("2012-01-05");
    net.post(7, 1).on("2012-02-01");
    net.expect(
        new ThreadInitiators(day("2012-01-01"), day("2012-02-01")), "2 F2 L2 1 3", "1 F1 L1 1 1");
    net.expect(new ThreadInitiators(day("2012-02-01"), day("2012-01-01")));
  }

  @Test
  void personRankingsStopAtTheirLimitsInIdOrder() {
    forIds(
        101,
        id -> {
          net.person(id, DELHI);
          net.forum(id, id, "2011-01-01", id);
          net.post(id, id).about(JAZZ);
        });
    net.expectLimit(new TopMessageCreators(day("2010-01-01")), 100, "100 F100 L100 2010-01-01 0");
    net.expectLimit(new MostActivePosters("Jazz"), 100, "100 0 0 1 1");
    net.expectLimit(new AuthoritativeUsers("Jazz"), 100, "100 0");
    net.expectLimit(new CentralPersons("Jazz", LocalDate.MIN, LocalDate.MAX), 100, "100 1 0");
    net.expectLimit(new ThreadInitiators(LocalDate.MIN, LocalDate.MAX), 100, "100 F100 L100 1 1");
    net.expectLimit(new Zombies("India", day("2013-01-01")), 100, "100 0 0 0.0");
    net.expectLimit(
        new FakeNews("Jazz", day("2012-01-01"), "Jazz", day("2012-01-01"), 0), 20, "20 1 1");
  }

  @Test
  void bi12UsesTheLanguageOfTheThread() {
    net.persons(DELHI, 1, 2, 3, 4);
    net.post(1, 1).language("hi").length(19);
    net.reply(2, 1, 1).length(19);
    net.reply(3, 2, 2).length(19);
    net.reply(4, 3, 1).length(20);
    net.post(5, 3).language("en");
    net.post(6, 4).language("hi").photo();
    net.post(7, 4).language("hi").on("2011-06-01");
    net.expect(
        new MessageCountHistogram(day("2011-06-01"), 20, List.of("hi", "xx")), "0 2", "2 1", "1 1");
    net.expect(new MessageCountHistogram(day("2011-06-01"), 20, List.of()), "0 4");
  }

  @Test
  void bi13CountsBothEndMonths() {
    net.person(1, DELHI).joined("2011-12-31");
    net.person(2, DELHI).joined("2011-12-31");
    net.person(3, DELHI).joined("2012-01-02");
    net.person(4, LIMA);
    net.person(5, DELHI);
    net.post(1, 1);
    net.post(2, 1).on("2012-01-02");
    net.post(3, 2);
    net.reply(4, 2, 3);
    net.likes(1, 2, 3, 4);
    net.likes(2, 5, 4);
    net.expect(new Zombies("India", day("2012-01-02")), "1 1 4 0.25", "5 0 0 0.0");
  }

  @Test
  void bi16DropsWritersWithTooManyWritingFriends() {
    net.persons(DELHI, 1, 2, 3, 4);
    net.chain(1, 2, 3);
    forIds(3, id -> net.post(id, id).on("2012-01-01T23:59:59.999").about(JAZZ));
    forIds(4, id -> net.post(10 + id, id).on("2012-03-01").about(PLATO));
    net.post(20, 3).on("2012-03-01").about(PLATO);
    net.post(21, 4).on("2012-01-02").about(JAZZ);
    net.expect(
        new FakeNews("Jazz", day("2012-01-01"), "Plato", day("2012-03-01"), 1), "3 1 2", "1 1 1");
  }

  @Test
  void bi17NeedsMoreThanDeltaAndAnOutsider() {
    net.persons(DELHI, 1, 2, 3, 4);
    net.forum(7, 1, "2010-01-01", 2, 3);
    net.forum(8, 1, "2010-01-01", 4);
    net.post(1, 1).in(7).on("2012-01-01").about(JAZZ);
    net.post(2, 4).in(7).on("2012-01-01").about(JAZZ);
    net.post(3, 2).in(8).on("2012-01-01T05:00:00").about(JAZZ);
    net.reply(4, 3, 3).on("2012-01-02").about(JAZZ);
    net.reply(5, 3, 3).on("2012-01-02").about(JAZZ);
    net.post(6, 2).in(8).on("2012-01-03").about(JAZZ);
    net.reply(7, 2, 6).on("2012-01-04").about(JAZZ);
    net.expect(new InformationPropagation("Jazz", 4), "1 1");
    net.expect(new InformationPropagation("Jazz", 5));
    forIds(
        10,
        id -> {
          net.person(10 + id, LIMA);
          net.post(10 + id, 10 + id).in(7).about(JAZZ);
        });
    net.expectLimit(new InformationPropagation("Jazz", 4), 10, "19 1");
  }
}
