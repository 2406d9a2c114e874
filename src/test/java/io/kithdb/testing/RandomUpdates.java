package io.kithdb.testing;

import io.kithdb.graph.ForumKind;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddForumOfKind;
import io.kithdb.update.AddForumTag;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddInterest;
import io.kithdb.update.AddJob;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddMessageTag;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddStudy;
import io.kithdb.update.EditForum;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveForumTag;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveInterest;
import io.kithdb.update.RemoveJob;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemoveMessageTag;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemoveStudy;
import io.kithdb.update.Update;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Seeded updates over few ids and dates, so that ids return, dates tie, and some updates do not
 * fit.
 */
public final class RandomUpdates {
  private static final List<String> TEXTS =
      List.of(
          "",
          "ok",
          " padded ",
          "a|b,c;d\te",
          "say \"hi\"",
          "\"",
          "back\\slash\\",
          "\\\"|\\\\",
          "two\nlines\r\n",
          "=1+1",
          "żółć 😀",
          "long ".repeat(60));
  private static final List<String> ADDRESSES =
      List.of("1.2.3.4", "255.255.255.255", "01.2.3.4", "::1", "");
  private static final List<Long> CITIES =
      List.of(Network.DELHI, Network.MUMBAI, Network.LIMA, Network.CHAD_CITY);
  private static final List<Long> COUNTRIES = List.of(Network.INDIA, Network.PERU, Network.CHAD);
  private static final int PERSON_IDS = 25;
  private static final int FORUM_IDS = 30;
  private static final int MESSAGE_IDS = 4000;

  private final Random random;
  private final boolean inDateOrder;
  private final long firstId;
  private int clock;

  public RandomUpdates(long seed, boolean inDateOrder) {
    this(seed, inDateOrder, 0);
  }

  /** Draws the ids of persons, forums and messages from a given one on. */
  public RandomUpdates(long seed, boolean inDateOrder, long firstId) {
    this.firstId = firstId;
    this.random = new Random(seed);
    this.inDateOrder = inDateOrder;
  }

  public Update insert(Model model) {
    int kind = random.nextInt(20);
    long person = id(model.persons, PERSON_IDS);
    long message = id(model.messages, MESSAGE_IDS);
    if (kind == 0) {
      return new AddPerson(
          firstId + random.nextInt(PERSON_IDS),
          any(List.of("Ann", "Bo")),
          any(TEXTS),
          "male",
          LocalDate.of(1960, 1, 1).plusDays(random.nextInt(9000)),
          date(),
          any(ADDRESSES),
          any(TEXTS),
          any(CITIES),
          some(List.of("en", "hi")),
          some(List.of("a@x", "\"b\"@x")),
          tags(),
          affiliations(Network.DELHI_UNIVERSITY, Network.LIMA_UNIVERSITY),
          affiliations(Network.ACME, Network.BOLT));
    } else if (kind == 1) {
      return new AddForum(
          firstId + random.nextInt(FORUM_IDS),
          any(List.of("Wall ", "Album ", "Group ", "Wall")) + any(TEXTS),
          date(),
          person,
          tags());
    } else if (kind < 5) {
      long id = firstId + random.nextInt(MESSAGE_IDS);
      return new AddPost(
          id,
          any(List.of("", "photo" + id + ".jpg", "photo0" + id + ".jpg")),
          date(),
          any(ADDRESSES),
          "Lynx",
          any(List.of("en", "hi", "")),
          any(TEXTS),
          random.nextInt(200),
          person,
          id(model.forums, FORUM_IDS),
          any(COUNTRIES),
          tags());
    } else if (kind < 12) {
      return new AddComment(
          firstId + random.nextInt(MESSAGE_IDS),
          date(),
          any(ADDRESSES),
          "Lynx",
          any(TEXTS),
          random.nextInt(200),
          person,
          any(COUNTRIES),
          message,
          tags());
    } else if (kind < 16) {
      return random.nextBoolean()
          ? new AddPostLike(person, message, date())
          : new AddCommentLike(person, message, date());
    }
    return kind < 19
        ? new AddMembership(id(model.forums, FORUM_IDS), person, date())
        : new AddFriendship(person, id(model.persons, PERSON_IDS), date());
  }

  public Update delete(Model model) {
    return switch (random.nextInt(12)) {
      case 0 -> new RemovePerson(id(model.persons, PERSON_IDS));
      case 1 -> new RemoveForum(id(model.forums, FORUM_IDS));
      case 2, 3 -> new RemovePost(id(model.messages, MESSAGE_IDS));
      case 4, 5 -> new RemoveComment(id(model.messages, MESSAGE_IDS));
      case 6 -> new RemoveFriendship(id(model.persons, PERSON_IDS), id(model.persons, PERSON_IDS));
      default ->
          model.edges.isEmpty()
              ? new RemoveMembership(1, 1)
              : any(List.copyOf(model.edges.keySet()));
    };
  }

  /** An edit, or a change of an edge that SNB only adds with its node. */
  public Mutation edit(Model model) {
    long person = id(model.persons, PERSON_IDS);
    long message = id(model.messages, MESSAGE_IDS);
    long forum = id(model.forums, FORUM_IDS);
    long tag = any(List.of(Network.AUSTEN, Network.JAZZ));
    boolean adds = random.nextBoolean();
    return switch (random.nextInt(14)) {
      case 0 ->
          EditPerson.of(person)
              .firstName(any(List.of("Ann", "Bo", "Cy")))
              .lastName(any(TEXTS))
              .emails(some(List.of("a@x", "Aa@x", "BB@x")));
      case 1 -> EditPerson.of(person).cityId(any(CITIES));
      case 2 ->
          EditPerson.of(person)
              .gender(any(TEXTS))
              .birthday(LocalDate.of(1 + random.nextInt(9999), 3, 25))
              .locationIp(any(ADDRESSES))
              .browserUsed(any(TEXTS))
              .languages(some(List.of("en", "ta")));
      case 3 -> EditMessage.of(message).content(any(TEXTS));
      case 4 ->
          EditMessage.of(message)
              .length(random.nextInt(200))
              .content(any(TEXTS))
              .countryId(any(COUNTRIES))
              .locationIp(any(ADDRESSES))
              .browserUsed(any(TEXTS));
      case 5 ->
          EditMessage.of(message)
              .language(any(List.of("en", "hi", "ta")))
              .imageFile(any(List.of("", "photo" + message + ".jpg", "me.png")));
      case 6 -> EditForum.of(forum).title(any(List.of("Wall ", "Group ")) + any(TEXTS));
      case 7 -> EditForum.of(forum).moderatorId(person).kind(any(List.of(ForumKind.values())));
      case 8 ->
          new AddForumOfKind(
              new AddForum(
                  firstId + random.nextInt(FORUM_IDS), "Wall of fame", date(), person, tags()),
              ForumKind.GROUP);
      case 9 -> adds ? new AddInterest(person, tag) : new RemoveInterest(person, tag);
      case 10 ->
          adds
              ? new AddStudy(person, Network.LIMA_UNIVERSITY, 1999)
              : new RemoveStudy(person, Network.LIMA_UNIVERSITY);
      case 11 -> adds ? new AddJob(person, Network.ACME, -5) : new RemoveJob(person, Network.ACME);
      case 12 -> adds ? new AddMessageTag(message, tag) : new RemoveMessageTag(message, tag);
      default -> adds ? new AddForumTag(forum, tag) : new RemoveForumTag(forum, tag);
    };
  }

  /** As {@link #transaction}, with a quarter of edits. */
  public List<Mutation> transactionWithEdits(Model model, int size, double deleteShare) {
    List<Mutation> mutations = new ArrayList<>();
    while (mutations.size() < size) {
      Mutation edit = random.nextInt(4) == 0 ? edit(model) : null;
      if (edit == null) {
        mutations.addAll(transaction(model, 1, deleteShare));
      } else if (model.apply(edit) || !Model.isInsert(edit)) {
        mutations.add(edit);
      }
    }
    return mutations;
  }

  /** Updates that all fit, applied to the model as they are drawn. */
  public List<Update> transaction(Model model, int size, double deleteShare) {
    List<Update> updates = new ArrayList<>();
    while (updates.size() < size) {
      Update update = random.nextDouble() < deleteShare ? delete(model) : insert(model);
      if (model.apply(update) || !Model.isInsert(update)) {
        updates.add(update);
      }
    }
    return updates;
  }

  /** A delete, and then the inserts that bring back what it took, with the same ids and dates. */
  public List<Update> reinsertion(Model model) {
    Model before = model.copy();
    List<Update> updates = new ArrayList<>(List.of(delete(model)));
    model.apply(updates.get(0));
    // A reply may have a lower id than its parent, and then fits only in a later pass.
    for (int size = 0; size < updates.size(); ) {
      size = updates.size();
      Stream.of(before.persons, before.forums, before.messages, before.edges)
          .<Update>flatMap(table -> table.values().stream())
          .filter(model::apply)
          .forEach(updates::add);
    }
    return updates;
  }

  /** One of every built-in query. */
  public List<Query<?>> queries(Model model) {
    return Catalog.ALL.stream()
        .<Query<?>>map(
            type ->
                type.create(
                    type.parameters().stream()
                        .collect(
                            Collectors.toMap(
                                RecordComponent::getName,
                                parameter -> value(parameter.getName(), model)))))
        .toList();
  }

  private String value(String name, Model model) {
    Object value =
        switch (name.replaceAll("[12ABXY]|Name$", "")) {
          case "personId" -> id(model.persons, PERSON_IDS);
          case "messageId" -> id(model.messages, MESSAGE_IDS);
          case "cityId" -> any(CITIES);
          case "tag" -> any(List.of("Austen", "Borges", "Jazz"));
          case "tagClass" -> any(List.of("Writer", "Person"));
          case "country" -> any(List.of("India", "Peru", "Chad"));
          case "company" -> "Acme";
          case "first" -> "Ann";
          case "languages" -> "en;hi";
          case "date", "startDate", "minDate" ->
              LocalDate.of(2011, 12, 1).plusDays(random.nextInt(40));
          case "datetime", "endDate", "maxDate" ->
              LocalDate.of(2012, 1, 1).plusDays(random.nextInt(90));
          case "minPathDistance" -> 1;
          case "lengthThreshold", "durationDays" -> 100;
          case "workFromYear" -> 2005;
          default -> 1 + random.nextInt(12);
        };
    return value.toString();
  }

  private Instant date() {
    clock += random.nextInt(8) == 0 ? 1 : 0;
    return Network.at("2011-12-01")
        .plus(Duration.ofHours(6L * (inDateOrder ? clock : random.nextInt(400))));
  }

  private long id(Map<Long, ?> existing, int bound) {
    long wanted = firstId + random.nextInt(bound);
    Long next = ((TreeMap<Long, ?>) existing).ceilingKey(wanted);
    return next == null || random.nextInt(20) == 0 ? wanted : next;
  }

  private List<Long> tags() {
    return some(List.of(Network.AUSTEN, Network.BORGES, Network.JAZZ, Network.PLATO));
  }

  private List<AddPerson.Affiliation> affiliations(Long... organisations) {
    return some(List.of(organisations)).stream()
        .map(id -> new AddPerson.Affiliation(id, 2000 + random.nextInt(8)))
        .toList();
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private <T> List<T> some(List<T> items) {
    return items.stream().filter(item -> random.nextInt(5) < 2).toList();
  }
}
