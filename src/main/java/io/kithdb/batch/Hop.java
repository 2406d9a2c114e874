package io.kithdb.batch;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;

/** A kind of edge that a batch can follow from all its rows at once. */
public enum Hop {
  /** From a person to their friends, with dates. */
  FRIENDS,
  /** From a person to their posts. */
  POSTS,
  /** From a person to their comments, with the persons answered as partners. */
  COMMENTS,
  /** From a person to the direct replies to their messages, with the authors as partners. */
  REPLIES_RECEIVED,
  /** From a person to the messages that they like. */
  LIKED,
  /** From a person to those who like their messages, once for each like. */
  ADMIRERS,
  /** From a person to the forums that they joined, with dates. */
  MEMBERSHIPS,
  /** From a person to the forums that they moderate. */
  MODERATED,
  /** From a person to their universities, with class years. */
  UNIVERSITIES,
  /** From a message to its tags. */
  TAGS,
  /** From a message to its direct replies. */
  REPLIES,
  /** From a message to the persons who like it, with dates. */
  LIKERS,
  /** From a forum to its members. */
  MEMBERS,
  /** From a forum to its posts and comments. */
  FORUM_MESSAGES,
  /** From a tag to the messages that carry it. */
  TAGGED,
  /** From a tag class to the tags directly in it. */
  CLASS_TAGS,
  /** From a tag class to the classes directly below it. */
  SUBCLASSES,
  /** From a company to its employees, with their first years. */
  EMPLOYEES;

  /** The list of one row. */
  public Rows of(Graph graph, int row) {
    return switch (this) {
      case FRIENDS -> graph.persons().friends(row);
      case POSTS -> graph.persons().posts(row);
      case COMMENTS -> graph.persons().comments(row);
      case REPLIES_RECEIVED -> graph.persons().repliesReceived(row);
      case LIKED -> graph.persons().likedMessages(row);
      case ADMIRERS -> graph.persons().admirers(row);
      case MEMBERSHIPS -> graph.persons().memberships(row);
      case MODERATED -> graph.persons().moderatedForums(row);
      case UNIVERSITIES -> graph.persons().universities(row);
      case TAGS -> graph.messages().tags(row);
      case REPLIES -> graph.messages().replies(row);
      case LIKERS -> graph.messages().likers(row);
      case MEMBERS -> graph.forums().members(row);
      case FORUM_MESSAGES -> graph.forums().messages(row);
      case TAGGED -> graph.tags().messages(row);
      case CLASS_TAGS -> graph.tagClasses().tags(row);
      case SUBCLASSES -> graph.tagClasses().subclasses(row);
      case EMPLOYEES -> graph.organisations().employees(row);
    };
  }
}
