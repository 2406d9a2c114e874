package io.kithdb.snb.batch;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Rows;
import io.kithdb.schema.Relation;
import io.kithdb.snb.schema.SnbRelations;
import io.kithdb.store.view.TableView;

/** A kind of edge that a batch can follow from all its rows at once. */
@SuppressWarnings("ImmutableEnumChecker") // A descriptor never changes.
public enum EdgeKind {
  /** From a person to their friends, with dates. */
  FRIENDS(SnbRelations.FRIENDS),
  /** From a person to their posts. */
  POSTS(SnbRelations.POSTS),
  /** From a person to their comments, with the persons answered as partners. */
  COMMENTS(SnbRelations.COMMENTS),
  /** From a person to the direct replies to their messages, with the authors as partners. */
  REPLIES_RECEIVED(SnbRelations.REPLIES_RECEIVED),
  /** From a person to the messages that they like. */
  LIKED(SnbRelations.LIKED),
  /** From a person to those who like their messages, once for each like. */
  ADMIRERS(SnbRelations.ADMIRERS),
  /** From a person to the forums that they joined, with dates. */
  MEMBERSHIPS(SnbRelations.MEMBERSHIPS),
  /** The same, but it may leave out the forums that they have no post in. */
  POSTING_MEMBERSHIPS(SnbRelations.POSTING_MEMBERSHIPS),
  /** From a person to the forums that they moderate. */
  MODERATED(SnbRelations.MODERATED),
  /** From a person to their universities, with class years. */
  UNIVERSITIES(SnbRelations.STUDIES),
  /** From a message to its tags. */
  TAGS(SnbRelations.MESSAGE_TAGS),
  /** From a message to its direct replies. */
  REPLIES(SnbRelations.REPLIES),
  /** From a message to the persons who like it, with dates. */
  LIKERS(SnbRelations.LIKERS),
  /** From a forum to its members. */
  MEMBERS(SnbRelations.MEMBERS),
  /** From a forum to its posts and comments. */
  FORUM_MESSAGES(SnbRelations.FORUM_MESSAGES),
  /** From a tag to the messages that carry it. */
  TAGGED(SnbRelations.TAGGED),
  /** The same, but it may leave out the comments. */
  TAGGED_POSTS(SnbRelations.TAGGED_POSTS),
  /** From a tag class to the tags directly in it. */
  CLASS_TAGS(SnbRelations.CLASS_TAGS),
  /** From a tag class to the classes directly below it. */
  SUBCLASSES(SnbRelations.SUBCLASSES),
  /** From a company to its employees, with their first years. */
  EMPLOYEES(SnbRelations.EMPLOYEES);

  final Relation stored;

  EdgeKind(Relation stored) {
    this.stored = stored;
  }

  /** The list of one row. */
  public Rows of(Graph graph, int row) {
    if (graph.persons() instanceof TableView own) {
      return own.list(stored, row);
    }
    return switch (this) {
      case FRIENDS -> graph.persons().friends(row);
      case POSTS -> graph.persons().posts(row);
      case COMMENTS -> graph.persons().comments(row);
      case REPLIES_RECEIVED -> graph.persons().repliesReceived(row);
      case LIKED -> graph.persons().likedMessages(row);
      case ADMIRERS -> graph.persons().admirers(row);
      case MEMBERSHIPS, POSTING_MEMBERSHIPS -> graph.persons().memberships(row);
      case MODERATED -> graph.persons().moderatedForums(row);
      case UNIVERSITIES -> graph.persons().universities(row);
      case TAGS -> graph.messages().tags(row);
      case REPLIES -> graph.messages().replies(row);
      case LIKERS -> graph.messages().likers(row);
      case MEMBERS -> graph.forums().members(row);
      case FORUM_MESSAGES -> graph.forums().messages(row);
      case TAGGED, TAGGED_POSTS -> graph.tags().messages(row);
      case CLASS_TAGS -> graph.tagClasses().tags(row);
      case SUBCLASSES -> graph.tagClasses().subclasses(row);
      case EMPLOYEES -> graph.organisations().employees(row);
    };
  }
}
