package io.kithdb.snb.batch;

import io.kithdb.graph.Graph;
import io.kithdb.schema.Attribute;

/** An int column that a batch can read for all its rows at once. */
public enum IntProperty {
  /** The person who wrote a message. */
  CREATOR(Attribute.MESSAGE_CREATOR),
  /** The message that a comment answers; negative for a post. */
  PARENT(Attribute.MESSAGE_PARENT),
  /** The post that began a message's thread. */
  ROOT(Attribute.MESSAGE_ROOT),
  /** The forum of a message. */
  FORUM(Attribute.MESSAGE_FORUM),
  /** The country in which a message was written. */
  WRITTEN_IN(Attribute.MESSAGE_COUNTRY),
  /** The stored length of a message. */
  LENGTH(Attribute.MESSAGE_LENGTH),
  /** The code of the language of a message's thread. */
  LANGUAGE(Attribute.MESSAGE_LANGUAGE),
  /** 1 for a message with content, and otherwise 0. */
  HAS_CONTENT(Attribute.MESSAGE_CONTENT),
  /** The country that a person lives in. */
  HOME_COUNTRY(Attribute.PERSON_COUNTRY),
  /** An upper bound on a forum's members from any one country. */
  NATIONAL_BOUND(Attribute.FORUM_NATIONAL_MEMBERS);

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
