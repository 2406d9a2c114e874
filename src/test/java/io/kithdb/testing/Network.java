package io.kithdb.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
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
import io.kithdb.update.Update;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small graph, written out in a test. Places, tags and organisations are fixed. Posts are in
 * forum 0, which the first person moderates, unless they say otherwise.
 */
public final class Network implements AutoCloseable {
  public static final long INDIA = 10;
  public static final long DELHI = 11;
  public static final long MUMBAI = 12;
  public static final long PERU = 20;
  public static final long LIMA = 21;
  public static final long CHAD = 30;

  /** A city with the name of its country. */
  public static final long CHAD_CITY = 31;

  /** Tags of the class Writer, which is below Person. */
  public static final long AUSTEN = 1;

  public static final long BORGES = 2;
  public static final long CAMUS = 3;

  /** A tag of the class Music. */
  public static final long JAZZ = 4;

  /** A tag of the class Person. */
  public static final long PLATO = 5;

  public static final long DELHI_UNIVERSITY = 100;
  public static final long LIMA_UNIVERSITY = 101;

  /** Two companies of one name, in India and in Peru, and another in India. */
  public static final long ACME = 200;

  public static final long ACME_PERU = 201;
  public static final long BOLT = 202;

  private final Kith db = Kith.builder().threads(2).empty();
  private final List<Supplier<Update>> pending = new ArrayList<>();
  private final Set<Long> posts = new HashSet<>();
  private boolean hasPersons;
  private long nextId = 1_000_000;

  public Network() {
    db.applyAll(world());
  }

  public static List<Update> world() {
    OptionalLong none = OptionalLong.empty();
    return List.of(
        new AddPlace(INDIA, "India", "url/India", PlaceType.COUNTRY, none),
        city(DELHI, "Delhi", INDIA),
        city(MUMBAI, "Mumbai", INDIA),
        new AddPlace(PERU, "Peru", "", PlaceType.COUNTRY, none),
        city(LIMA, "Lima", PERU),
        new AddPlace(CHAD, "Chad", "", PlaceType.COUNTRY, none),
        city(CHAD_CITY, "Chad", CHAD),
        new AddTagClass(1, "Person", "url/Person", none),
        new AddTagClass(2, "Writer", "", OptionalLong.of(1)),
        new AddTagClass(3, "Music", "", none),
        new AddTag(CAMUS, "Camus", "url/Camus", 2),
        new AddTag(BORGES, "Borges", "", 2),
        new AddTag(AUSTEN, "Austen", "", 2),
        new AddTag(JAZZ, "Jazz", "", 3),
        new AddTag(PLATO, "Plato", "", 1),
        new AddOrganisation(DELHI_UNIVERSITY, OrganisationType.UNIVERSITY, "DU", "url/DU", DELHI),
        new AddOrganisation(LIMA_UNIVERSITY, OrganisationType.UNIVERSITY, "LU", "", LIMA),
        new AddOrganisation(ACME, OrganisationType.COMPANY, "Acme", "", INDIA),
        new AddOrganisation(ACME_PERU, OrganisationType.COMPANY, "Acme", "", PERU),
        new AddOrganisation(BOLT, OrganisationType.COMPANY, "Bolt", "", INDIA));
  }

  public static LocalDate day(String text) {
    return LocalDate.parse(text);
  }

  /** Midnight of a day, or a UTC time. */
  public static Instant at(String text) {
    return Instant.parse(text.contains("T") ? text + "Z" : text + "T00:00:00Z");
  }

  /** Person n is called "Fn Ln". */
  public PersonSpec person(long id, long city) {
    PersonSpec person = new PersonSpec(id, city);
    pending.add(person::update);
    if (!hasPersons) {
      forum(0, id, "2009-01-01");
    }
    hasPersons = true;
    return person;
  }

  public void persons(long city, long... ids) {
    Arrays.stream(ids).forEach(id -> person(id, city));
  }

  /** Makes each person a friend of the next. */
  public void chain(long... ids) {
    for (int i = 1; i < ids.length; i++) {
      friends(ids[i - 1], ids[i], "2011-01-01");
    }
  }

  public void friends(long person1, long person2, String date) {
    add(new AddFriendship(person1, person2, at(date)));
  }

  public void forum(long id, long moderator, String date, long... members) {
    add(new AddForum(id, "Group " + id, at(date), moderator, List.of()));
    Arrays.stream(members).forEach(member -> add(new AddMembership(id, member, at(date))));
  }

  /** Message n has the content "mn". */
  public MessageSpec post(long id, long author) {
    posts.add(id);
    return reply(id, author, -1);
  }

  public MessageSpec reply(long id, long author, long parent) {
    MessageSpec message = new MessageSpec(id, author, parent);
    pending.add(message::update);
    return message;
  }

  /** One person replies some times to a new post of another. */
  public void replies(long author, long to, int count) {
    long post = nextId++;
    post(post, to);
    IntStream.range(0, count).forEach(i -> reply(nextId++, author, post));
  }

  public void likes(long message, long... persons) {
    Arrays.stream(persons).forEach(person -> like(message, person, "2012-06-01"));
  }

  public void like(long message, long person, String date) {
    add(
        posts.contains(message)
            ? new AddPostLike(person, message, at(date))
            : new AddCommentLike(person, message, at(date)));
  }

  public void add(Update update) {
    pending.add(() -> update);
  }

  public Kith db() {
    db.applyAll(pending.stream().map(Supplier::get).toList());
    pending.clear();
    return db;
  }

  /** A query's rows, with spaces between the values and dates at midnight shortened. */
  public List<String> rows(Query<?> query) {
    return QueryType.rows(db().query(query)).stream()
        .map(
            row ->
                row.stream()
                    .map(Values::text)
                    .collect(Collectors.joining(" "))
                    .replace("T00:00:00.000+00:00", ""))
        .toList();
  }

  /** Checks the rows as the graph grew, and again compacted. */
  public void expect(Query<?> query, String... rows) {
    assertEquals(List.of(rows), rows(query));
    db.compact();
    assertEquals(List.of(rows), rows(query), "after compaction");
  }

  /** Checks that a query gives just its limit of rows, and which comes last. */
  public void expectLimit(Query<?> query, int limit, String lastRow) {
    List<String> rows = rows(query);
    assertEquals(limit, rows.size());
    assertEquals(lastRow, rows.get(limit - 1));
  }

  @Override
  public void close() {
    db.close();
  }

  private static Update city(long id, String name, long country) {
    return new AddPlace(id, name, "", PlaceType.CITY, OptionalLong.of(country));
  }

  /** A person, to be added at the next query. */
  public static final class PersonSpec {
    private final long id;
    private final long city;
    private final List<AddPerson.Affiliation> studies = new ArrayList<>();
    private final List<AddPerson.Affiliation> jobs = new ArrayList<>();
    private List<Long> interests = List.of();
    private String firstName;
    private String lastName;
    private String joined = "2010-01-01";
    private String born = "1990-01-01";

    PersonSpec(long id, long city) {
      this.id = id;
      this.city = city;
      this.firstName = "F" + id;
      this.lastName = "L" + id;
    }

    public PersonSpec named(String first, String last) {
      firstName = first;
      lastName = last;
      return this;
    }

    public PersonSpec joined(String date) {
      joined = date;
      return this;
    }

    public PersonSpec born(String date) {
      born = date;
      return this;
    }

    public PersonSpec into(Long... tags) {
      interests = List.of(tags);
      return this;
    }

    public PersonSpec studied(long university, int year) {
      studies.add(new AddPerson.Affiliation(university, year));
      return this;
    }

    public PersonSpec works(long company, int year) {
      jobs.add(new AddPerson.Affiliation(company, year));
      return this;
    }

    Update update() {
      return new AddPerson(
          id,
          firstName,
          lastName,
          "female",
          day(born),
          at(joined),
          "1.2.3.4",
          "Lynx",
          city,
          List.of("hi", "en"),
          List.of(id + "@x"),
          interests,
          studies,
          jobs);
    }
  }

  /** A message, to be added at the next query. */
  public static final class MessageSpec {
    private final long id;
    private final long author;
    private final long parent;
    private String date = "2012-01-01";
    private List<Long> tags = List.of();
    private long forum;
    private long country = INDIA;
    private String language = "en";
    private int length = 10;
    private boolean photo;

    MessageSpec(long id, long author, long parent) {
      this.id = id;
      this.author = author;
      this.parent = parent;
    }

    public MessageSpec on(String time) {
      date = time;
      return this;
    }

    public MessageSpec about(Long... tagIds) {
      tags = List.of(tagIds);
      return this;
    }

    public MessageSpec in(long forumId) {
      forum = forumId;
      return this;
    }

    public MessageSpec from(long countryId) {
      country = countryId;
      return this;
    }

    public MessageSpec language(String code) {
      language = code;
      return this;
    }

    public MessageSpec length(int characters) {
      length = characters;
      return this;
    }

    public MessageSpec photo() {
      photo = true;
      return this;
    }

    Update update() {
      return parent >= 0
          ? new AddComment(
              id, at(date), "::1", "Lynx", "m" + id, length, author, country, parent, tags)
          : new AddPost(
              id,
              photo ? id + ".png" : "",
              at(date),
              "::1",
              "Lynx",
              language,
              photo ? "" : "m" + id,
              length,
              author,
              forum,
              country,
              tags);
    }
  }
}
