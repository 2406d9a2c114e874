package io.kithdb;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.graph.UpdateRefusedException.Reason.DUPLICATE;
import static io.kithdb.graph.UpdateRefusedException.Reason.INVALID;
import static io.kithdb.graph.UpdateRefusedException.Reason.MISSING;
import static io.kithdb.graph.UpdateRefusedException.Reason.WRONG_TYPE;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.ACME;
import static io.kithdb.testing.Network.AUSTEN;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static io.kithdb.testing.Network.JAZZ;
import static io.kithdb.testing.Network.LIMA;
import static io.kithdb.testing.Network.PERU;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.graph.ForumKind;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.operator.Select;
import io.kithdb.query.interactive.PersonFriends;
import io.kithdb.query.site.Lookups;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddForumOfKind;
import io.kithdb.update.AddForumTag;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddInterest;
import io.kithdb.update.AddJob;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddMessageTag;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddStudy;
import io.kithdb.update.EditForum;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditOrganisation;
import io.kithdb.update.EditPerson;
import io.kithdb.update.EditPlace;
import io.kithdb.update.EditTag;
import io.kithdb.update.EditTagClass;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveForumTag;
import io.kithdb.update.RemoveInterest;
import io.kithdb.update.RemoveJob;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemoveMessageTag;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.RemoveStudy;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Cases that can be checked by eye. {@link ModelTest} has the random ones. */
class EditTest {
  private final Network net = new Network();
  private Kith db;

  @BeforeEach
  void populate() {
    net.persons(DELHI, 1, 2);
    net.chain(1, 2);
    net.post(10, 1).about(JAZZ);
    net.reply(11, 2, 10);
    db = net.db();
  }

  @AfterEach
  void close() {
    net.close();
  }

  @Test
  void anEditKeepsTheEdgesAndOlderSnapshots() {
    try (Snapshot before = db.snapshot()) {
      db.apply(EditPerson.of(1).lastName("Perera").cityId(LIMA).emails(List.of("Aa@x")));
      db.apply(EditPerson.of(2).emails(List.of("BB@x")));
      assertEquals("Perera", db.query(new PersonFriends(2)).get(0).lastName());
      assertEquals("L1", before.query(new PersonFriends(2)).get(0).lastName());
      assertEquals(1, (int) db.query(graph -> Select.residents(graph, "Peru").size()));
      // The two addresses have one hash code.
      assertEquals(List.of(1L), db.query(Lookups.personsWithEmail("Aa@x")));
      assertEquals(List.of(), before.query(Lookups.personsWithEmail("Aa@x")));
    }
  }

  @Test
  void theLengthFollowsTheContentUnlessItIsGiven() {
    db.apply(EditMessage.of(10).content("Corrected").language("ta"));
    db.apply(EditMessage.of(11).length(3).content("Corrected"));
    assertEquals(
        List.of(9, 3, "ta"),
        db.query(
            graph -> {
              Messages all = graph.messages();
              return List.of(
                  all.length(all.find(10)), all.length(all.find(11)), all.language(all.find(11)));
            }));
  }

  @Test
  void staticNodesAreFoundByTheirNewNames() {
    db.applyAll(
        List.of(
            EditTag.of(JAZZ).name("Bebop").tagClassId(1),
            EditTag.of(AUSTEN).name("Jazz"),
            EditPlace.of(INDIA).name("Bharat"),
            EditPlace.of(LIMA).name("Peru"),
            EditTagClass.of(1).name("Person").url("u"),
            EditOrganisation.of(ACME).name("Apex").placeId(PERU)));
    assertEquals(
        List.of(1, 0, 2, 2, 1),
        db.query(
            graph ->
                List.of(
                    Select.messagesWithTag(graph, "Bebop").size(),
                    Select.messagesWithTag(graph, "Jazz").size(),
                    Select.tagsOfClass(graph, "Person").size(),
                    Select.residents(graph, "Bharat").size(),
                    graph.organisations().withName("Apex").size())));
  }

  @Test
  void removingAPersonGoesByTheKindOfAForumAndNotItsTitle() {
    db.apply(
        new AddForumOfKind(
            new AddForum(1, "Wall of fame", Instant.EPOCH, 2, List.of()), ForumKind.GROUP));
    db.apply(new AddForum(2, "Cooks", Instant.EPOCH, 2, List.of()));
    db.apply(new AddForum(3, "Album 1", Instant.EPOCH, 2, List.of()));
    db.applyAll(
        List.of(
            EditForum.of(2).title("Wall Street"),
            EditForum.of(3).title("Holidays"),
            new RemovePerson(2)));
    assertEquals(
        List.of(true, true, false),
        db.query(
            graph ->
                LongStream.of(1, 2, 3).mapToObj(id -> graph.forums().find(id) != NONE).toList()));
  }

  @Test
  void editsInOneCallSeeThoseBeforeThem() {
    db.applyAll(
        List.of(
            EditTag.of(JAZZ).name("Swing"),
            EditTag.of(JAZZ).name("Bebop"),
            EditTag.of(AUSTEN).name("Swing"),
            EditPerson.of(1).cityId(LIMA),
            EditPerson.of(2).cityId(LIMA),
            EditPerson.of(1).cityId(DELHI)));
    assertEquals(
        List.of(1, 0, 1),
        db.query(
            graph ->
                List.of(
                    Select.messagesWithTag(graph, "Bebop").size(),
                    Select.messagesWithTag(graph, "Swing").size(),
                    Select.residents(graph, "Peru").size())));
    assertFails(
        UpdateRefusedException.class,
        () -> db.applyAll(List.of(EditTag.of(JAZZ).name("Soul"), EditTag.of(AUSTEN).name("Soul"))),
        "update 2 of 2",
        "is taken");
    assertRefused(MISSING, -1, EditForum.of(0).moderatorId(-1));
  }

  @Test
  void aRefusalHasAReasonAndAnId() {
    assertRefused(MISSING, 7, EditPerson.of(7));
    assertRefused(MISSING, 99, EditPerson.of(1).firstName("x").cityId(99));
    assertRefused(WRONG_TYPE, INDIA, EditPerson.of(1).cityId(INDIA));
    assertRefused(WRONG_TYPE, 11, EditMessage.of(11).imageFile("me.png"));
    assertRefused(WRONG_TYPE, 11, new AddPostLike(1, 11, Instant.EPOCH));
    assertRefused(WRONG_TYPE, ACME, new AddStudy(1, ACME, 2000));
    assertRefused(DUPLICATE, AUSTEN, EditTag.of(JAZZ).name("Austen"));
    assertRefused(DUPLICATE, JAZZ, new AddMessageTag(10, JAZZ));
    assertRefused(DUPLICATE, 1, new AddFriendship(2, 1, Instant.EPOCH));
    assertRefused(DUPLICATE, 0, new AddForum(0, "", Instant.EPOCH, 1, List.of()));
    assertRefused(INVALID, 1, new AddFriendship(1, 1, Instant.EPOCH));
  }

  @Test
  void badValuesAndForeignClassesAreRefused() {
    assertFails(
        IllegalArgumentException.class, () -> EditPerson.of(1).emails(List.of("a;b")), "emails");
    assertFails(IllegalArgumentException.class, () -> EditMessage.of(1).length(-1), "length");
    assertFails(
        IllegalArgumentException.class, () -> db.apply(new Mutation() {}), "not one of KithDB's");
  }

  @Test
  void lookUpsSeeSingleEdgesComeAndGo() {
    List<Query<Boolean>> edges =
        List.of(
            Lookups.hasInterest(1, JAZZ),
            Lookups.studiedAt(1, Network.LIMA_UNIVERSITY),
            Lookups.worksAt(1, ACME),
            Lookups.messageHasTag(11, JAZZ),
            Lookups.forumHasTag(0, JAZZ),
            Lookups.likes(2, 10),
            Lookups.hasMember(0, 2));
    db.applyAll(
        List.of(
            new AddInterest(1, JAZZ),
            new AddStudy(1, Network.LIMA_UNIVERSITY, 1),
            new AddJob(1, ACME, 2),
            new AddMessageTag(11, JAZZ),
            new AddForumTag(0, JAZZ),
            new AddPostLike(2, 10, Instant.EPOCH),
            new AddMembership(0, 2, Instant.EPOCH)));
    assertTrue(edges.stream().allMatch(db::query));
    db.applyAll(
        List.of(
            new RemoveInterest(1, JAZZ),
            new RemoveStudy(1, Network.LIMA_UNIVERSITY),
            new RemoveJob(1, ACME),
            new RemoveMessageTag(11, JAZZ),
            new RemoveForumTag(0, JAZZ),
            new RemovePostLike(2, 10),
            new RemoveMembership(0, 2)));
    assertTrue(edges.stream().noneMatch(db::query));
    assertEquals(
        List.of(true, false),
        List.of(db.query(Lookups.areFriends(2, 1)), db.query(Lookups.areFriends(2, 77))));
  }

  private void assertRefused(UpdateRefusedException.Reason reason, long id, Mutation mutation) {
    List<String> before = Dump.of(db);
    UpdateRefusedException refusal =
        assertThrows(UpdateRefusedException.class, () -> db.apply(mutation));
    assertEquals(List.of(reason, id), List.of(refusal.reason(), refusal.id()), refusal::getMessage);
    Dump.assertSame(before, Dump.of(db));
  }
}
