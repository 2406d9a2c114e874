package io.kithdb.query.site;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.snb.batch.Indexes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Small questions that a site asks before it writes. Whether an edge exists costs one bisection.
 */
public final class Lookups {
  private Lookups() {}

  /**
   * The ids of the persons who have exactly an email address, the oldest account first. The
   * database allows several; a program that wants one asks in the transaction that adds it.
   */
  public static Query<List<Long>> personsWithEmail(String email) {
    requireNonNull(email, "email");
    return graph -> {
      Persons persons = graph.persons();
      int[] candidates = Indexes.mayHaveEmail(graph, email).toArray();
      return Arrays.stream(candidates)
          .filter(person -> persons.emails(person).contains(email))
          .mapToObj(persons::id)
          .toList();
    };
  }

  /** A post or a comment, as the paged lists show it. */
  public static Query<Optional<MessageRow>> message(long messageId) {
    return graph -> {
      int message = graph.messages().find(messageId);
      return message == NONE ? Optional.empty() : Optional.of(MessageRow.of(graph, message));
    };
  }

  public static Query<Boolean> areFriends(long person1Id, long person2Id) {
    return graph ->
        graph
            .persons()
            .friends(graph.persons().find(person1Id))
            .contains(graph.persons().find(person2Id));
  }

  public static Query<Boolean> hasMember(long forumId, long personId) {
    return graph ->
        graph
            .forums()
            .members(graph.forums().find(forumId))
            .contains(graph.persons().find(personId));
  }

  public static Query<Boolean> likes(long personId, long messageId) {
    return graph ->
        graph
            .messages()
            .likers(graph.messages().find(messageId))
            .contains(graph.persons().find(personId));
  }

  public static Query<Boolean> hasInterest(long personId, long tagId) {
    return graph ->
        graph
            .persons()
            .interests(graph.persons().find(personId))
            .contains(graph.tags().find(tagId));
  }

  public static Query<Boolean> studiedAt(long personId, long universityId) {
    return graph ->
        graph
            .persons()
            .universities(graph.persons().find(personId))
            .contains(graph.organisations().find(universityId));
  }

  public static Query<Boolean> worksAt(long personId, long companyId) {
    return graph ->
        graph
            .persons()
            .companies(graph.persons().find(personId))
            .contains(graph.organisations().find(companyId));
  }

  public static Query<Boolean> messageHasTag(long messageId, long tagId) {
    return graph ->
        graph.messages().tags(graph.messages().find(messageId)).contains(graph.tags().find(tagId));
  }

  public static Query<Boolean> forumHasTag(long forumId, long tagId) {
    return graph ->
        graph.forums().tags(graph.forums().find(forumId)).contains(graph.tags().find(tagId));
  }
}
