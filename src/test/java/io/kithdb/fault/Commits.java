package io.kithdb.fault;

import static io.kithdb.testing.Network.AUSTEN;
import static io.kithdb.testing.Network.DELHI;
import static io.kithdb.testing.Network.INDIA;
import static io.kithdb.testing.Network.JAZZ;

import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.testing.Network;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddInterest;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.EditForum;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemoveMessageTag;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** A small graph, and transactions that fit it. */
final class Commits {
  private static final Instant EARLY = Network.at("2011-01-01");
  private static final Instant DATE = Network.at("2012-01-01");
  private static final Instant LATE = Network.at("2013-01-01");

  /** No delete below touches person 1, forum 1 or post 1. */
  static final List<Mutation> GRAPH =
      List.of(
          person(1, AUSTEN),
          person(2, AUSTEN),
          person(3, JAZZ),
          new AddForum(1, "Group", DATE, 1, List.of(AUSTEN)),
          new AddForum(2, "Wall of 2", DATE, 2, List.of(JAZZ)),
          new AddForum(3, "Group of 2", DATE, 2, List.of()),
          post(1, 1, 1, DATE, AUSTEN),
          post(2, 2, 2, DATE, AUSTEN),
          reply(3, 2, 1, DATE),
          reply(4, 3, 3, DATE),
          reply(5, 1, 2, DATE),
          new AddPostLike(2, 1, DATE),
          new AddPostLike(3, 2, DATE),
          new AddCommentLike(1, 3, DATE),
          new AddMembership(1, 2, DATE),
          new AddMembership(2, 3, DATE),
          new AddFriendship(1, 2, DATE));

  /** One update of each type. */
  static final List<Mutation> EACH_TYPE =
      List.of(
          new AddPlace(40, "Pune", "url/Pune", PlaceType.CITY, OptionalLong.of(INDIA)),
          new AddOrganisation(300, OrganisationType.COMPANY, "Acme", "url/Acme", INDIA),
          new AddTagClass(10, "Poet", "url/Poet", OptionalLong.of(2)),
          new AddTag(10, "Dante", "url/Dante", 2),
          person(10, JAZZ),
          new AddForum(10, "Album", LATE, 1, List.of(JAZZ)),
          post(10, 1, 1, LATE, JAZZ),
          reply(11, 3, 1, EARLY),
          new AddPostLike(3, 1, LATE),
          new AddCommentLike(3, 5, LATE),
          new AddMembership(1, 3, LATE),
          new AddFriendship(3, 1, LATE),
          new RemovePostLike(2, 1),
          new RemoveCommentLike(1, 3),
          new RemoveMembership(1, 2),
          new RemoveFriendship(2, 1),
          new RemoveComment(3),
          new RemovePost(2),
          new RemoveForum(2),
          new RemovePerson(2));

  /** Edits that reach words, texts, indexes, inherited columns and counts, and single edges. */
  static final List<Mutation> EDITS =
      List.of(
          EditPerson.of(2).firstName("New").emails(List.of("new@x")).cityId(Network.LIMA),
          EditMessage.of(1).content("Corrected").language("ta"),
          EditForum.of(3).title("Cooks").moderatorId(1),
          new AddInterest(1, JAZZ),
          new RemoveMessageTag(1, AUSTEN));

  /** Is refused at its last update, when there is something to undo. */
  static final List<Mutation> REFUSED =
      List.of(post(10, 1, 1, LATE, JAZZ), new RemoveComment(3), new AddPostLike(2, 1, LATE));

  /**
   * Adds to every table, and so takes the rows on which a failed commit may have left something.
   */
  static final List<Mutation> FURTHER =
      List.of(
          new AddPlace(41, "Agra", "", PlaceType.CITY, OptionalLong.of(INDIA)),
          new AddOrganisation(301, OrganisationType.UNIVERSITY, "AU", "", DELHI),
          new AddTagClass(11, "Film", "", OptionalLong.empty()),
          new AddTag(11, "Ran", "", 1),
          person(20, AUSTEN),
          new AddForum(20, "Later", LATE, 20, List.of()),
          post(20, 20, 1, LATE, AUSTEN),
          reply(21, 1, 1, LATE),
          new AddPostLike(20, 1, LATE),
          new AddMembership(1, 20, LATE),
          new AddFriendship(1, 20, LATE));

  /** Transactions that fit in any order, and with or without each other, but share lists. */
  static final List<List<Mutation>> NEIGHBOURS =
      List.of(
          List.of(new AddMembership(1, 3, LATE)),
          List.of(
              post(10, 1, 1, LATE, JAZZ), new AddPostLike(3, 10, LATE), new RemovePostLike(2, 1)),
          List.of(reply(11, 3, 1, LATE), new AddPostLike(3, 1, LATE), new RemoveComment(3)));

  private Commits() {}

  /** Over a thousand inserts, which a store may apply in another way than a few. */
  static List<Mutation> large() {
    List<Mutation> updates = new ArrayList<>();
    for (long person = 100; person < 130; person++) {
      updates.add(person(person, JAZZ));
      updates.add(post(person, person, 1, LATE.minusSeconds(person), JAZZ));
      updates.add(reply(person + 100, 1, person, LATE));
      updates.add(new AddMembership(1, person, LATE));
      updates.add(new AddFriendship(1, person, LATE));
      for (long post = 100; post <= person; post++) {
        updates.add(new AddPostLike(person, post, LATE));
        updates.add(new AddCommentLike(person, post + 100, LATE));
      }
    }
    return updates;
  }

  static List<Mutation> largeWithDeletes() {
    List<Mutation> updates = large();
    updates.add(updates.size() / 2, new RemovePerson(2));
    updates.addAll(List.of(new RemovePost(100), new RemovePerson(129)));
    return updates;
  }

  private static Update person(long id, long interest) {
    return new AddPerson(
        id,
        "F" + id,
        "L" + id,
        "female",
        LocalDate.EPOCH,
        DATE,
        "1.2.3.4",
        "Browser " + id % 3,
        DELHI,
        List.of("hi"),
        List.of(id + "@x"),
        List.of(interest),
        List.of(new AddPerson.Affiliation(Network.DELHI_UNIVERSITY, 2000)),
        List.of(new AddPerson.Affiliation(Network.ACME, 2005)));
  }

  private static Update post(long id, long author, long forum, Instant date, long tag) {
    return new AddPost(
        id,
        "",
        date,
        "::1",
        "Lynx",
        "l" + id % 4,
        "post " + id,
        7,
        author,
        forum,
        INDIA,
        List.of(tag));
  }

  private static Update reply(long id, long author, long parent, Instant date) {
    return new AddComment(
        id, date, "1.2.3.4", "Lynx", "reply " + id, 8, author, INDIA, parent, List.of(AUSTEN));
  }
}
