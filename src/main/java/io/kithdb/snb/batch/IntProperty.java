package io.kithdb.snb.batch;

import io.kithdb.graph.Graph;
import io.kithdb.schema.Attribute;
import io.kithdb.snb.schema.SnbAttributes;

/** An int column that a batch can read for all its rows at once. */
@SuppressWarnings("ImmutableEnumChecker") // A descriptor never changes.
public enum IntProperty {
  /** The person who wrote a message. */
  CREATOR(SnbAttributes.MESSAGE_CREATOR),
  /** The message that a comment answers; negative for a post. */
  PARENT(SnbAttributes.MESSAGE_PARENT),
  /** The post that began a message's thread. */
  ROOT(SnbAttributes.MESSAGE_ROOT),
  /** The forum of a message. */
  FORUM(SnbAttributes.MESSAGE_FORUM),
  /** The country in which a message was written. */
  WRITTEN_IN(SnbAttributes.MESSAGE_COUNTRY),
  /** The stored length of a message. */
  LENGTH(SnbAttributes.MESSAGE_LENGTH),
  /** The code of the language of a message's thread. */
  LANGUAGE(SnbAttributes.MESSAGE_LANGUAGE),
  /** 1 for a message with content, and otherwise 0. */
  HAS_CONTENT(SnbAttributes.MESSAGE_CONTENT),
  /** The country that a person lives in. */
  HOME_COUNTRY(SnbAttributes.PERSON_COUNTRY),
  /** An upper bound on a forum's members from any one country. */
  NATIONAL_BOUND(SnbAttributes.FORUM_NATIONAL_MEMBERS);

  final Attribute stored;

  IntProperty(Attribute stored) {
    this.stored = stored;
  }

  int of(Graph graph, int row) {
    return switch (this) {
      case CREATOR -> graph.messages().creator(row);
      case PARENT -> graph.messages().parent(row);
      case ROOT -> graph.messages().root(row);
      case FORUM -> graph.messages().forum(row);
      case WRITTEN_IN -> graph.messages().country(row);
      case LENGTH -> graph.messages().length(row);
      case LANGUAGE -> graph.messages().languageCode(row);
      case HAS_CONTENT -> graph.messages().contentIndicator(row);
      case HOME_COUNTRY -> graph.persons().country(row);
      case NATIONAL_BOUND -> graph.forums().nationalMembershipBound(row);
    };
  }
}
