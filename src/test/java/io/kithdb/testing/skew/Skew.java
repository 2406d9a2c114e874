package io.kithdb.testing.skew;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.Kith;
import io.kithdb.graph.Graph;
import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Graphs in which a few lists hold nearly everything. The tests of cost count work on them, and
 * bench/ times them, so this file uses only the public API.
 *
 * <p>A graph has two <em>hubs</em>, 0 and 1: each is a person, a forum and a post with that id. A
 * shape says what the numbered <em>entries</em> of a hub's long list are.
 */
public enum Skew {
  /** A post that everyone likes. */
  LIKES,
  /** A person who likes every post. */
  LIKES_GIVEN,
  /** A forum that everyone joins. */
  MEMBERS,
  /** A person who joins every forum. */
  MEMBERSHIPS,
  /** A person who is everyone's friend. */
  FRIENDS,
  /** A post that every comment answers. */
  WIDE_THREAD,
  /** A thread in which each comment answers the one before. */
  DEEP_THREAD,
  /** A person who writes every post. */
  PROLIFIC_AUTHOR,
  /** A tag that is on every post. */
  POPULAR_TAG,
  /** Replies on one tag by one author, with their dates in no order. */
  DATES_OUT_OF_ORDER,
  /** The same in date order, but for a first reply in the year 9000. */
  DATE_FAR_AHEAD;

  /** Moderates the forums, and writes what no hub does. */
  private static final long BYSTANDER = 2;

  private static final long FIRST_ID = 100;
  private static final long COUNTRY = 1;
  private static final long CITY = 2;
  private static final long TAG = 1;
  private static final int ENTRIES_IN_COMMIT = 20_000;
  private static final Instant START = Instant.parse("2010-01-01T00:00:00Z");
  private static final Instant FAR_AHEAD = Instant.parse("9000-01-01T00:00:00Z");

  /** A transaction that holds this is refused. */
  public static final Update MISFIT = new AddFriendship(BYSTANDER, BYSTANDER, START);

  /** Fills an empty database: one hub or both get some entries, and some more are made possible. */
  public Kith build(Kith db, int hubs, int entries, int spare) {
    List<Update> updates = new ArrayList<>(world());
    for (int entry = 0; entry < entries + spare; entry++) {
      farEnd(entry).ifPresent(updates::add);
      for (int hub = 0; hub < hubs && entry < entries; hub++) {
        updates.add(insert(hub, entry));
      }
      if (entry % ENTRIES_IN_COMMIT == 0) {
        db.applyAll(updates);
        updates.clear();
      }
    }
    db.applyAll(updates);
    db.compact();
    return db;
  }

  public Update insert(int hub, int entry) {
    long other = FIRST_ID + entry;
    long id = messageId(hub, entry);
    Instant date = date(entry);
    return switch (this) {
      case LIKES -> new AddPostLike(other, hub, date);
      case LIKES_GIVEN -> new AddPostLike(hub, other, date);
      case MEMBERS -> new AddMembership(hub, other, date);
      case MEMBERSHIPS -> new AddMembership(other, hub, date);
      case FRIENDS -> new AddFriendship(hub, other, date);
      case WIDE_THREAD -> reply(id, date, hub, List.of());
      case DEEP_THREAD -> reply(id, date, entry == 0 ? hub : messageId(hub, entry - 1), List.of());
      case PROLIFIC_AUTHOR -> post(id, date, hub, 0, List.of());
      case POPULAR_TAG -> post(id, date, BYSTANDER, hub, List.of(TAG));
      case DATES_OUT_OF_ORDER, DATE_FAR_AHEAD -> reply(id, date, hub, List.of(TAG));
    };
  }

  /** Removes an entry of hub 0. */
  public Update delete(int entry) {
    return switch (this) {
      case LIKES -> new RemovePostLike(FIRST_ID + entry, 0);
      case LIKES_GIVEN -> new RemovePostLike(0, FIRST_ID + entry);
      case MEMBERS -> new RemoveMembership(0, FIRST_ID + entry);
      case MEMBERSHIPS -> new RemoveMembership(FIRST_ID + entry, 0);
      case FRIENDS -> new RemoveFriendship(0, FIRST_ID + entry);
      case PROLIFIC_AUTHOR, POPULAR_TAG -> new RemovePost(messageId(0, entry));
      default -> new RemoveComment(messageId(0, entry));
    };
  }

  /**
   * The entry to delete in a turn, so that it goes alone: they are spread over the whole list, but
   * a deep thread can lose only its end.
   */
  public int victim(int entries, int turn, int turns) {
    return this == DEEP_THREAD
        ? entries - 1 - turn
        : (int) ((2L * turn + 1) * entries / (2 * turns));
  }

  /** Deletes an entry and inserts it again, some times over. Each update is for one commit. */
  public List<Update> churn(int entries, int turns) {
    return IntStream.range(0, turns)
        .map(turn -> this == DEEP_THREAD ? entries - 1 : victim(entries, turn, turns))
        .boxed()
        .flatMap(entry -> Stream.of(delete(entry), insert(0, entry)))
        .toList();
  }

  /** Removes hub 0 with all its entries, which share some lists with those of hub 1. */
  public Update cascade() {
    return switch (this) {
      case LIKES_GIVEN, MEMBERSHIPS, FRIENDS, PROLIFIC_AUTHOR -> new RemovePerson(0);
      case MEMBERS, POPULAR_TAG -> new RemoveForum(0);
      default -> new RemovePost(0);
    };
  }

  /** Counts the entries of the given hub, and reads some of them. None if the hub is gone. */
  public Query<Integer> entries(int hub) {
    return graph -> {
      if (graph.persons().find(hub) == NONE || graph.messages().find(hub) == NONE) {
        return 0;
      }
      Rows list = list(graph, hub);
      for (int index = list.size() - 1, read = 0; index >= 0 && read < 4; index /= 2, read++) {
        if (list.get(index) < 0) {
          throw new AssertionError("no row at " + index);
        }
      }
      // These lists also hold the posts that are hubs.
      return list.size() - (this == DEEP_THREAD || this == POPULAR_TAG ? 1 : 0);
    };
  }

  private Rows list(Graph graph, int hub) {
    int person = graph.persons().find(hub);
    int forum = graph.forums().find(hub);
    int post = graph.messages().find(hub);
    return switch (this) {
      case LIKES -> graph.messages().likers(post);
      case LIKES_GIVEN -> graph.persons().likedMessages(person);
      case MEMBERS -> graph.forums().members(forum);
      case MEMBERSHIPS -> graph.persons().memberships(person);
      case FRIENDS -> graph.persons().friends(person);
      case PROLIFIC_AUTHOR -> graph.persons().posts(person);
      case DEEP_THREAD, POPULAR_TAG -> graph.forums().messages(forum);
      default -> graph.messages().replies(post);
    };
  }

  /** The node at the other end of an entry that is an edge. */
  private Optional<Update> farEnd(int entry) {
    long id = FIRST_ID + entry;
    return switch (this) {
      case LIKES, MEMBERS, FRIENDS -> Optional.of(person(id));
      case LIKES_GIVEN -> Optional.of(post(id, date(entry), BYSTANDER, 0, List.of()));
      case MEMBERSHIPS -> Optional.of(forum(id));
      default -> Optional.empty();
    };
  }

  private Instant date(int entry) {
    if (this == DATES_OUT_OF_ORDER) {
      return START.plusSeconds(new SplittableRandom(entry).nextInt(100_000_000));
    }
    return this == DATE_FAR_AHEAD && entry == 0 ? FAR_AHEAD : START.plusSeconds(entry);
  }

  private static long messageId(int hub, int entry) {
    return FIRST_ID + 2L * entry + hub;
  }

  private static List<Update> world() {
    return List.of(
        new AddPlace(COUNTRY, "Peru", "", PlaceType.COUNTRY, OptionalLong.empty()),
        new AddPlace(CITY, "Lima", "", PlaceType.CITY, OptionalLong.of(COUNTRY)),
        new AddTagClass(1, "Music", "", OptionalLong.empty()),
        new AddTag(TAG, "Jazz", "", 1),
        person(0),
        person(1),
        person(BYSTANDER),
        forum(0),
        forum(1),
        post(0, START, BYSTANDER, 0, List.of()),
        post(1, START, BYSTANDER, 1, List.of()));
  }

  private static Update person(long id) {
    return new AddPerson(
        id,
        "Ann",
        "Lee",
        "female",
        LocalDate.EPOCH,
        START,
        "1.2.3.4",
        "Lynx",
        CITY,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  private static Update forum(long id) {
    return new AddForum(id, "Group", START, BYSTANDER, List.of());
  }

  private static Update post(long id, Instant date, long author, long forum, List<Long> tags) {
    return new AddPost(
        id, "", date, "1.2.3.4", "Lynx", "en", "news", 4, author, forum, COUNTRY, tags);
  }

  private static Update reply(long id, Instant date, long parent, List<Long> tags) {
    return new AddComment(id, date, "1.2.3.4", "Lynx", "yes", 3, BYSTANDER, COUNTRY, parent, tags);
  }
}
