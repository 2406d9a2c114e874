package io.kithdb.testing.cypher;

import io.kithdb.Kith;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.EditPerson;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The dense little graph that random queries ask about. Tables share ids and names, dates tie and
 * ignore the order of threads, and fields are empty. It ends with rows out of order, deleted rows
 * and a forum without a moderator, none of which has been compacted.
 */
public final class SmallGraph {
  static final int PERSONS = 20;
  static final int FORUMS = 10;
  static final int POSTS = 40;
  static final int COMMENTS = 60;
  static final int TAGS = 8;
  static final List<String> NAMES = List.of("Ana", "Bo", "Chad", "ana", "Żak", "O'Neil");
  static final List<String> TOPICS =
      List.of("Ana", "Jazz", "Java", "Chad", "Peru", "Acme", "Żak", "jazz");
  static final List<String> TEXTS = List.of("ok", "no way", "Jazz in Peru", "a😀b", "\uFB01n", "");
  static final List<String> LANGUAGES = List.of("en", "zh", "es");
  static final List<String> BROWSERS = List.of("Firefox", "Opera", "");
  static final List<String> TITLES = List.of("Wall of Ana", "Group for Jazz", "Album 1 of Bo");

  private final Dice dice = new Dice(1);
  private final int scale;
  private final List<Mutation> changes = new ArrayList<>();
  private final Set<List<Object>> edges = new HashSet<>();

  private SmallGraph(int scale) {
    this.scale = scale;
  }

  /** The scale multiplies the persons, forums and messages, and all their edges. */
  public static Kith create(int scale, int threads) {
    SmallGraph graph = of(scale);
    Kith db = Kith.builder().threads(threads).empty();
    db.applyAll(graph.changes);
    db.compact();
    db.applyAll(graph.lateChanges());
    return db;
  }

  /** The graph as changes, which no database has seen. */
  public static SmallGraph of(int scale) {
    SmallGraph graph = new SmallGraph(scale);
    graph.addWorld();
    graph.addNodes();
    graph.addEdges();
    return graph;
  }

  /** The inserts that make its first state. They must be asked for before the late changes. */
  public List<Mutation> firstChanges() {
    return List.copyOf(changes);
  }

  /** One of the few times that the graph holds, in the three years from 2010. */
  static Instant time(Dice dice) {
    return Instant.parse("2010-01-01T00:00:00Z")
        .plusMillis(dice.below(24) * 45 * 86_400_000L + dice.pick(List.of(0, 0, 1, 43_200_000)));
  }

  static LocalDate birthday(Dice dice) {
    return LocalDate.of(1965 + 5 * dice.below(4), 1 + 5 * dice.below(3), 21);
  }

  /** Place 0 is the continent, 1 to 3 are countries, and 4 to 9 cities. */
  private void addWorld() {
    changes.add(new AddPlace(0, "Java", "", PlaceType.CONTINENT, OptionalLong.empty()));
    for (int id = 1; id < 10; id++) {
      PlaceType type = id < 4 ? PlaceType.COUNTRY : PlaceType.CITY;
      OptionalLong parent = OptionalLong.of(id < 4 ? 0 : 1 + id % 3);
      changes.add(new AddPlace(id, TOPICS.get((id + 2) % TAGS), url(id), type, parent));
    }
    for (int id = 0; id < 8; id++) {
      OrganisationType type = id < 4 ? OrganisationType.UNIVERSITY : OrganisationType.COMPANY;
      changes.add(
          new AddOrganisation(id, type, dice.pick(TOPICS), url(id), id < 4 ? city() : country()));
    }
    for (int id = 0; id < 5; id++) {
      OptionalLong parent = id == 0 ? OptionalLong.empty() : OptionalLong.of(id / 2);
      changes.add(new AddTagClass(id, TOPICS.get(id), url(id), parent));
    }
    for (int id = 0; id < TAGS; id++) {
      changes.add(new AddTag(id, TOPICS.get(id), url(id), id % 5));
    }
  }

  private void addNodes() {
    for (int id = 0; id < PERSONS * scale; id++) {
      addPerson(id);
    }
    for (int id = 0; id < FORUMS * scale; id++) {
      changes.add(new AddForum(id, TITLES.get(id % 3), time(dice), id == 1 ? 7 : person(), tags()));
    }
    for (int id = 0; id < POSTS * scale; id++) {
      addPost(id, dice.below(FORUMS * scale));
    }
    for (int id = POSTS * scale; id < (POSTS + COMMENTS) * scale; id++) {
      addComment(id, dice.percent(40) ? id - 1 : dice.below(id));
    }
  }

  private void addEdges() {
    for (int i = 0; i < 2 * PERSONS * scale; i++) {
      addFriendship(person(), person());
    }
    for (int i = 0; i < 5 * FORUMS * scale; i++) {
      long forum = dice.below(FORUMS * scale);
      long person = person();
      addOnce(List.of("member", forum, person), new AddMembership(forum, person, time(dice)));
    }
    for (int i = 0; i < (POSTS + COMMENTS) * scale; i++) {
      long message = dice.below((POSTS + COMMENTS) * scale);
      long person = person();
      addOnce(
          List.of("like", person, message),
          message < (long) POSTS * scale
              ? new AddPostLike(person, message, time(dice))
              : new AddCommentLike(person, message, time(dice)));
    }
  }

  /** What then happens to it. This may be called once. */
  public List<Mutation> lateChanges() {
    changes.clear();
    int person = PERSONS * scale;
    int message = (POSTS + COMMENTS) * scale;
    addPerson(person);
    for (int i = 0; i < 3; i++) {
      addFriendship(person, person());
      addPost(message + 2 * i, dice.below(FORUMS));
      addComment(message + 2 * i + 1, dice.below(message + 2 * i + 1));
    }
    changes.add(EditPerson.of(2).firstName("Bo").cityId(9));
    changes.add(new RemoveFriendship(person, person()));
    changes.add(new RemoveComment(message - 5));
    changes.add(new RemovePost(3));
    changes.add(new RemovePerson(7));
    return changes;
  }

  private void addPerson(long id) {
    changes.add(
        new AddPerson(
            id,
            dice.pick(NAMES),
            dice.pick(NAMES),
            dice.oneOf("female", "male"),
            birthday(dice),
            time(dice),
            address(),
            dice.pick(BROWSERS),
            city(),
            dice.some(2, () -> dice.pick(LANGUAGES)),
            dice.some(2, () -> dice.oneOf("a", "b", "c") + "@example.org"),
            tags(),
            affiliations(1, () -> dice.below(4)),
            affiliations(2, () -> 4 + dice.below(4))));
  }

  private void addPost(long id, long forum) {
    String text = dice.pick(TEXTS);
    changes.add(
        new AddPost(
            id,
            text.isEmpty() ? "photo" + id + ".jpg" : "",
            time(dice),
            address(),
            dice.pick(BROWSERS),
            text.isEmpty() ? "" : dice.pick(LANGUAGES),
            text,
            text.length(),
            person(),
            forum,
            country(),
            tags()));
  }

  private void addComment(long id, long parent) {
    String text = dice.pick(TEXTS);
    changes.add(
        new AddComment(
            id,
            time(dice),
            address(),
            dice.pick(BROWSERS),
            text,
            text.length(),
            person(),
            country(),
            parent,
            tags()));
  }

  private void addFriendship(long one, long other) {
    if (one != other) {
      addOnce(
          List.of("friend", Math.min(one, other), Math.max(one, other)),
          new AddFriendship(one, other, time(dice)));
    }
  }

  private void addOnce(List<Object> key, Mutation edge) {
    if (edges.add(key)) {
      changes.add(edge);
    }
  }

  private List<AddPerson.Affiliation> affiliations(int most, Supplier<Integer> organisation) {
    return dice.some(most, organisation).stream()
        .map(id -> new AddPerson.Affiliation(id, 2000 + dice.below(6)))
        .toList();
  }

  private List<Long> tags() {
    return dice.some(3, () -> (long) dice.below(TAGS));
  }

  private long person() {
    return dice.below(PERSONS * scale);
  }

  private long city() {
    return 4 + dice.below(6);
  }

  private long country() {
    return 1 + dice.below(3);
  }

  private String address() {
    return dice.oneOf("1.2.3.4", "10.0.0.1", "::1");
  }

  private static String url(int id) {
    return id % 3 == 0 ? "" : "urn:" + id;
  }
}
