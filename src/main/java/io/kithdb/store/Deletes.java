package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * DEL 1 to 8 and their cascades. Each returns whether it found something to remove.
 *
 * <p>Lists are emptied from their end, where a removal moves the fewest entries.
 */
final class Deletes {
  private static final List<Relation> PERSON_EDGES =
      List.of(
          Relation.FRIENDS,
          Relation.INTERESTS,
          Relation.STUDIES,
          Relation.JOBS,
          Relation.MEMBERSHIPS,
          Relation.EMAILS,
          Relation.LANGUAGES);
  private static final List<Relation> MESSAGE_EDGES =
      List.of(Relation.MESSAGE_TAGS, Relation.LIKERS, Relation.IMAGES);

  private Deletes() {}

  static boolean person(Draft draft, long id) {
    int person = draft.find(Endpoint.PERSON, id);
    if (person == NONE) {
      return false;
    }
    // Emptied first, so that the cascades below need not search these long lists.
    draft.clear(Relation.ADMIRERS, person);
    draft.clear(Relation.REPLIES_RECEIVED, person);
    for (int message : draft.clear(Relation.LIKED, person)) {
      draft.unlink(Relation.LIKERS, message, person);
    }
    for (int forum : draft.clear(Relation.MODERATED, person)) {
      String title = draft.getText(Column.FORUM_TITLE, forum);
      if (title.startsWith("Wall ") || title.startsWith("Album ")) {
        removeForum(draft, forum);
      }
    }
    removeThreads(draft, draft.clear(Relation.POSTS, person));
    removeThreads(draft, draft.clear(Relation.COMMENTS, person));
    removeRow(draft, Domain.PERSON, person, PERSON_EDGES);
    return true;
  }

  static boolean forum(Draft draft, long id) {
    int forum = draft.find(Endpoint.FORUM, id);
    if (forum != NONE) {
      removeForum(draft, forum);
    }
    return forum != NONE;
  }

  static boolean message(Draft draft, Endpoint kind, long id) {
    int message = draft.find(kind, id);
    if (message != NONE) {
      removeThread(draft, message);
    }
    return message != NONE;
  }

  static boolean like(Draft draft, long personId, Endpoint kind, long messageId) {
    return edge(
        draft, Relation.LIKERS, draft.find(kind, messageId), draft.find(Endpoint.PERSON, personId));
  }

  static boolean membership(Draft draft, long forumId, long personId) {
    return edge(
        draft,
        Relation.MEMBERSHIPS,
        draft.find(Endpoint.PERSON, personId),
        draft.find(Endpoint.FORUM, forumId));
  }

  static boolean friendship(Draft draft, long person1Id, long person2Id) {
    return edge(
        draft,
        Relation.FRIENDS,
        draft.find(Endpoint.PERSON, person1Id),
        draft.find(Endpoint.PERSON, person2Id));
  }

  private static boolean edge(Draft draft, Relation relation, int source, int target) {
    boolean exists = draft.hasEdge(relation, source, target);
    if (exists) {
      draft.unlink(relation, source, target);
    }
    return exists;
  }

  private static void removeForum(Draft draft, int forum) {
    removeThreads(draft, draft.clear(Relation.FORUM_MESSAGES, forum));
    for (int member : draft.clear(Relation.MEMBERS, forum)) {
      draft.unlink(Relation.MEMBERSHIPS, member, forum);
    }
    removeRow(draft, Domain.FORUM, forum, List.of(Relation.FORUM_TAGS));
  }

  private static void removeThreads(Draft draft, int[] messages) {
    for (int i = messages.length - 1; i >= 0; i--) {
      if (!draft.isDeleted(Domain.MESSAGE, messages[i])) {
        removeThread(draft, messages[i]);
      }
    }
  }

  /** Removes a message and all below it, breadth first, so that depth costs no stack. */
  private static void removeThread(Draft draft, int top) {
    IntArrayList thread = IntArrayList.of(top);
    for (int i = 0; i < thread.size(); i++) {
      thread.addElements(thread.size(), draft.clear(Relation.REPLIES, thread.getInt(i)));
    }
    while (!thread.isEmpty()) {
      removeRow(draft, Domain.MESSAGE, thread.popInt(), MESSAGE_EDGES);
    }
  }

  private static void removeRow(Draft draft, Domain table, int row, List<Relation> edges) {
    for (Relation relation : edges) {
      int[] targets = draft.clear(relation, row);
      for (int i = targets.length - 1; i >= 0; i--) {
        draft.unlink(relation, row, targets[i]);
      }
    }
    draft.deleteRow(table, row);
  }
}
