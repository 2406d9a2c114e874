package io.kithdb.query.site;

import io.kithdb.graph.DatedRows;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import io.kithdb.snb.batch.Indexes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The lists that can be read a page at a time.
 *
 * <pre>{@code
 * Page<MessageRow> first = db.query(Pages.feed(933).size(50));
 * Page<MessageRow> second = db.query(Pages.feed(933).size(50).after(first.next().orElseThrow()));
 * }</pre>
 *
 * Messages go by creation date and then by id. Persons go by when they signed up, the newest first,
 * and not by the date of their edge.
 */
public final class Pages {
  private Pages() {}

  /**
   * The posts and comments of a person's friends, the newest first. A page costs a search for each
   * friend.
   */
  public static PagedQuery<MessageRow> feed(long personId) {
    return messages(
        "the feed of person " + personId,
        true,
        graph ->
            writtenBy(
                graph.persons(),
                graph.persons().friends(graph.persons().find(personId)).toArray()));
  }

  /** A person's own posts and comments, the newest first. */
  public static PagedQuery<MessageRow> messagesOf(long personId) {
    return messages(
        "the messages of person " + personId,
        true,
        graph -> writtenBy(graph.persons(), graph.persons().find(personId)));
  }

  /** The posts of a forum, the newest first. */
  public static PagedQuery<MessageRow> postsIn(long forumId) {
    return messages(
        "the posts of forum " + forumId,
        true,
        graph -> List.of(Indexes.posts(graph, graph.forums().find(forumId))));
  }

  /** The direct replies to a message, the oldest first. */
  public static PagedQuery<MessageRow> repliesTo(long messageId) {
    return messages(
        "the replies to message " + messageId,
        false,
        graph -> List.of(graph.messages().replies(graph.messages().find(messageId))));
  }

  /** The friends of a person. */
  public static PagedQuery<PersonRow> friendsOf(long personId) {
    return persons(
        "the friends of person " + personId,
        graph -> graph.persons().friends(graph.persons().find(personId)));
  }

  /** The persons who like a message. */
  public static PagedQuery<PersonRow> likersOf(long messageId) {
    return persons(
        "the likers of message " + messageId,
        graph -> graph.messages().likers(graph.messages().find(messageId)));
  }

  /** The members of a forum. */
  public static PagedQuery<PersonRow> membersOf(long forumId) {
    return new PagedQuery<>(
        new PagedQuery.PagedLists<>(
            "the members of forum " + forumId,
            Graph::persons,
            graph -> List.of(graph.forums().members(graph.forums().find(forumId))),
            true,
            (graph, member) ->
                PersonRow.of(
                    graph.persons(),
                    member,
                    graph.persons().memberships(member),
                    graph.forums().find(forumId))));
  }

  private static PagedQuery<MessageRow> messages(
      String name, boolean newestFirst, Function<Graph, List<? extends Rows>> lists) {
    return new PagedQuery<>(
        new PagedQuery.PagedLists<>(name, Graph::messages, lists, newestFirst, MessageRow::of));
  }

  private static PagedQuery<PersonRow> persons(String name, Function<Graph, DatedRows> list) {
    return new PagedQuery<>(
        new PagedQuery.PagedLists<>(
            name,
            Graph::persons,
            graph -> List.of(list.apply(graph)),
            true,
            (graph, person) -> PersonRow.of(graph.persons(), person, list.apply(graph), person)));
  }

  private static List<Rows> writtenBy(Persons persons, int... authors) {
    List<Rows> lists = new ArrayList<>(2 * authors.length);
    for (int author : authors) {
      lists.add(persons.posts(author));
      lists.add(persons.comments(author));
    }
    return lists;
  }
}
