package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.store.Refusal.requireNewId;
import static io.kithdb.store.Refusal.requireRow;
import static io.kithdb.store.Refusal.requireRows;

import io.kithdb.update.AddComment;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;

/** INS 1 to 8. Each makes all its checks before it changes the draft. */
final class Inserts {
  private Inserts() {}

  static void person(Draft draft, AddPerson person) {
    requireNewId(draft, Endpoint.PERSON, person.id());
    int city = requireRow(draft, Endpoint.CITY, person.cityId());
    int[] tags = requireRows(draft, Endpoint.TAG, person.tagIds());
    int[] universities = requireRows(draft, Endpoint.UNIVERSITY, organisationIds(person.studyAt()));
    int[] companies = requireRows(draft, Endpoint.COMPANY, organisationIds(person.workAt()));

    int row = draft.addRow(Domain.PERSON, person.id(), person.creationDate().toEpochMilli());
    draft.set(Column.PERSON_FIRST_NAME, row, person.firstName());
    draft.set(Column.PERSON_LAST_NAME, row, person.lastName());
    draft.set(Column.PERSON_GENDER, row, person.gender());
    draft.set(Column.PERSON_BIRTHDAY, row, (int) person.birthday().toEpochDay());
    draft.set(Column.PERSON_ADDRESS, row, person.locationIp());
    draft.set(Column.PERSON_BROWSER, row, person.browserUsed());
    draft.set(Column.PERSON_CITY, row, city);
    draft.set(Column.PERSON_COUNTRY, row, draft.get(Column.PLACE_PARENT, city));
    draft.index(Domain.PERSON, row);
    linkAll(draft, Relation.INTERESTS, row, tags);
    linkWords(draft, Relation.EMAILS, row, person.emails());
    linkWords(draft, Relation.LANGUAGES, row, person.languages());
    for (int i = 0; i < universities.length; i++) {
      draft.link(Relation.STUDIES, row, universities[i], person.studyAt().get(i).year());
    }
    for (int i = 0; i < companies.length; i++) {
      draft.link(Relation.JOBS, row, companies[i], person.workAt().get(i).year());
    }
  }

  static void forum(Draft draft, AddForum forum) {
    requireNewId(draft, Endpoint.FORUM, forum.id());
    int moderator = requireRow(draft, Endpoint.PERSON, forum.moderatorId());
    int[] tags = requireRows(draft, Endpoint.TAG, forum.tagIds());

    int row = draft.addRow(Domain.FORUM, forum.id(), forum.creationDate().toEpochMilli());
    draft.set(Column.FORUM_TITLE, row, forum.title());
    draft.set(Column.FORUM_MODERATOR, row, moderator);
    draft.set(Column.FORUM_MINORITY, row, 0);
    draft.index(Domain.FORUM, row);
    linkAll(draft, Relation.FORUM_TAGS, row, tags);
  }

  static void post(Draft draft, AddPost post) {
    requireNewId(draft, Endpoint.MESSAGE, post.id());
    int author = requireRow(draft, Endpoint.PERSON, post.authorId());
    int forum = requireRow(draft, Endpoint.FORUM, post.forumId());
    int country = requireRow(draft, Endpoint.COUNTRY, post.countryId());
    int[] tags = requireRows(draft, Endpoint.TAG, post.tagIds());

    int row = draft.addRow(Domain.MESSAGE, post.id(), post.creationDate().toEpochMilli());
    setBody(draft, row, post.content(), post.length(), post.locationIp(), post.browserUsed());
    draft.set(Column.MESSAGE_PARENT, row, NONE);
    draft.set(Column.MESSAGE_ROOT, row, row);
    draft.set(Column.MESSAGE_FORUM, row, forum);
    draft.set(Column.MESSAGE_LANGUAGE, row, post.language());
    connect(draft, row, author, country, tags);
    if (!post.imageFile().equals(ImageFiles.predicted(post.id(), !post.content().isEmpty()))) {
      draft.link(Relation.IMAGES, row, draft.encode(Domain.TEXT, post.imageFile()), 0);
    }
  }

  static void comment(Draft draft, AddComment comment) {
    requireNewId(draft, Endpoint.MESSAGE, comment.id());
    int author = requireRow(draft, Endpoint.PERSON, comment.authorId());
    int parent = requireRow(draft, Endpoint.MESSAGE, comment.parentId());
    int country = requireRow(draft, Endpoint.COUNTRY, comment.countryId());
    int[] tags = requireRows(draft, Endpoint.TAG, comment.tagIds());

    int row = draft.addRow(Domain.MESSAGE, comment.id(), comment.creationDate().toEpochMilli());
    setBody(
        draft,
        row,
        comment.content(),
        comment.length(),
        comment.locationIp(),
        comment.browserUsed());
    draft.set(Column.MESSAGE_PARENT, row, parent);
    draft.set(Column.MESSAGE_ROOT, row, draft.get(Column.MESSAGE_ROOT, parent));
    draft.set(Column.MESSAGE_FORUM, row, draft.get(Column.MESSAGE_FORUM, parent));
    draft.set(Column.MESSAGE_LANGUAGE, row, draft.get(Column.MESSAGE_LANGUAGE, parent));
    connect(draft, row, author, country, tags);
  }

  static void like(Draft draft, long personId, Endpoint kind, long messageId, Instant date) {
    int person = requireRow(draft, Endpoint.PERSON, personId);
    newEdge(draft, Relation.LIKERS, requireRow(draft, kind, messageId), person, date);
  }

  static void membership(Draft draft, AddMembership membership) {
    int forum = requireRow(draft, Endpoint.FORUM, membership.forumId());
    int person = requireRow(draft, Endpoint.PERSON, membership.personId());
    newEdge(draft, Relation.MEMBERSHIPS, person, forum, membership.creationDate());
  }

  static void friendship(Draft draft, AddFriendship friendship) {
    int person1 = requireRow(draft, Endpoint.PERSON, friendship.person1Id());
    int person2 = requireRow(draft, Endpoint.PERSON, friendship.person2Id());
    Refusal.unless(person1 != person2, "a person cannot be their own friend");
    newEdge(draft, Relation.FRIENDS, person1, person2, friendship.creationDate());
  }

  private static void newEdge(
      Draft draft, Relation relation, int source, int target, Instant date) {
    Refusal.unless(!draft.hasEdge(relation, source, target), "it exists already");
    draft.link(relation, source, target, date.toEpochMilli());
  }

  private static void setBody(
      Draft draft, int message, String content, int length, String address, String browser) {
    draft.set(Column.MESSAGE_CONTENT, message, content);
    draft.set(Column.MESSAGE_LENGTH, message, length);
    draft.set(Column.MESSAGE_ADDRESS, message, address);
    draft.set(Column.MESSAGE_BROWSER, message, browser);
  }

  private static void connect(Draft draft, int message, int author, int country, int[] tags) {
    draft.set(Column.MESSAGE_CREATOR, message, author);
    draft.set(Column.MESSAGE_COUNTRY, message, country);
    draft.index(Domain.MESSAGE, message);
    linkAll(draft, Relation.MESSAGE_TAGS, message, tags);
  }

  private static void linkAll(Draft draft, Relation relation, int source, int[] targets) {
    for (int target : targets) {
      draft.link(relation, source, target, 0);
    }
  }

  private static void linkWords(Draft draft, Relation relation, int person, List<String> words) {
    for (String word : new LinkedHashSet<>(words)) {
      draft.link(relation, person, draft.encode(Domain.WORD, word), 0);
    }
  }

  private static List<Long> organisationIds(List<AddPerson.Affiliation> affiliations) {
    return affiliations.stream().map(AddPerson.Affiliation::organisationId).toList();
  }
}
