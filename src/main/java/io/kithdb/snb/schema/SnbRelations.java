package io.kithdb.snb.schema;

import static io.kithdb.schema.Listing.index;
import static io.kithdb.schema.Listing.keys;
import static io.kithdb.snb.schema.SnbAttributes.FORUM_MODERATOR;
import static io.kithdb.snb.schema.SnbAttributes.MESSAGE_CREATOR;
import static io.kithdb.snb.schema.SnbAttributes.MESSAGE_FORUM;
import static io.kithdb.snb.schema.SnbAttributes.MESSAGE_PARENT;
import static io.kithdb.snb.schema.SnbAttributes.ORGANISATION_NAME;
import static io.kithdb.snb.schema.SnbAttributes.ORGANISATION_PLACE;
import static io.kithdb.snb.schema.SnbAttributes.PERSON_CITY;
import static io.kithdb.snb.schema.SnbAttributes.PERSON_COUNTRY;
import static io.kithdb.snb.schema.SnbAttributes.PERSON_EMAILS;
import static io.kithdb.snb.schema.SnbAttributes.PERSON_FIRST_NAME;
import static io.kithdb.snb.schema.SnbAttributes.PLACE_NAME;
import static io.kithdb.snb.schema.SnbAttributes.PLACE_PARENT;
import static io.kithdb.snb.schema.SnbAttributes.TAG_CLASS_NAME;
import static io.kithdb.snb.schema.SnbAttributes.TAG_CLASS_PARENT;
import static io.kithdb.snb.schema.SnbAttributes.TAG_NAME;
import static io.kithdb.snb.schema.SnbAttributes.TAG_TYPE;
import static io.kithdb.snb.schema.SnbEdges.FORUM_TAG;
import static io.kithdb.snb.schema.SnbEdges.FRIENDSHIP;
import static io.kithdb.snb.schema.SnbEdges.INTEREST;
import static io.kithdb.snb.schema.SnbEdges.JOB;
import static io.kithdb.snb.schema.SnbEdges.LIKE;
import static io.kithdb.snb.schema.SnbEdges.MEMBERSHIP;
import static io.kithdb.snb.schema.SnbEdges.MESSAGE_TAG;
import static io.kithdb.snb.schema.SnbEdges.STUDY;
import static io.kithdb.snb.schema.SnbTypes.COMMENT;
import static io.kithdb.snb.schema.SnbTypes.FORUM;
import static io.kithdb.snb.schema.SnbTypes.MESSAGE;
import static io.kithdb.snb.schema.SnbTypes.ORGANISATION;
import static io.kithdb.snb.schema.SnbTypes.PERSON;
import static io.kithdb.snb.schema.SnbTypes.PLACE;
import static io.kithdb.snb.schema.SnbTypes.POST;
import static io.kithdb.snb.schema.SnbTypes.TAG;
import static io.kithdb.snb.schema.SnbTypes.TAG_CLASS;

import io.kithdb.schema.Items;
import io.kithdb.schema.Listing;
import io.kithdb.schema.Relation;
import java.util.ArrayList;
import java.util.List;

/**
 * The lists that SNB's queries and cascades walk, each with the name of its section in a
 * checkpoint.
 */
public final class SnbRelations {
  static final List<Relation> ALL = new ArrayList<>();

  public static final Relation FRIENDS = add("FRIENDS", Listing.from(FRIENDSHIP).withPayload());
  public static final Relation MEMBERSHIPS =
      add("MEMBERSHIPS", Listing.to(MEMBERSHIP).withPayload());
  public static final Relation MEMBERS = add("MEMBERS", Listing.from(MEMBERSHIP));
  public static final Relation LIKERS = add("LIKERS", Listing.to(LIKE).withPayload());
  public static final Relation LIKED = add("LIKED", Listing.from(LIKE));

  /** The likers of a person's messages, once for each like. */
  public static final Relation ADMIRERS = add("ADMIRERS", Listing.to(LIKE).under(MESSAGE_CREATOR));

  public static final Relation MESSAGE_TAGS = add("MESSAGE_TAGS", Listing.from(MESSAGE_TAG));
  public static final Relation TAGGED = add("TAGGED", Listing.to(MESSAGE_TAG));
  public static final Relation TAGGED_POSTS = add("TAGGED_POSTS", Listing.to(MESSAGE_TAG).of(POST));

  /** The tags of a person's posts, once for each post. */
  public static final Relation POST_TAGS =
      add("POST_TAGS", Listing.from(MESSAGE_TAG).of(POST).under(MESSAGE_CREATOR));

  public static final Relation FORUM_TAGS = add("FORUM_TAGS", Listing.from(FORUM_TAG));
  public static final Relation INTERESTS = add("INTERESTS", Listing.from(INTEREST));
  public static final Relation INTERESTED = add("INTERESTED", Listing.to(INTEREST));
  public static final Relation STUDIES = add("STUDIES", Listing.from(STUDY).withPayload());
  public static final Relation STUDENTS = add("STUDENTS", Listing.to(STUDY).withPayload());
  public static final Relation JOBS = add("JOBS", Listing.from(JOB).withPayload());
  public static final Relation EMPLOYEES = add("EMPLOYEES", Listing.to(JOB).withPayload());

  public static final Relation PLACES_NAMED = add("PLACES_NAMED", index(PLACE, PLACE_NAME));
  public static final Relation PLACE_PARTS = add("PLACE_PARTS", index(PLACE, PLACE_PARENT));
  public static final Relation PLACE_ORGANISATIONS =
      add("PLACE_ORGANISATIONS", index(ORGANISATION, ORGANISATION_PLACE));
  public static final Relation ORGANISATIONS_NAMED =
      add("ORGANISATIONS_NAMED", index(ORGANISATION, ORGANISATION_NAME));
  public static final Relation TAG_CLASSES_NAMED =
      add("TAG_CLASSES_NAMED", index(TAG_CLASS, TAG_CLASS_NAME));
  public static final Relation SUBCLASSES = add("SUBCLASSES", index(TAG_CLASS, TAG_CLASS_PARENT));
  public static final Relation TAGS_NAMED = add("TAGS_NAMED", index(TAG, TAG_NAME));
  public static final Relation CLASS_TAGS = add("CLASS_TAGS", index(TAG, TAG_TYPE));
  public static final Relation PERSONS_NAMED =
      add("PERSONS_NAMED", index(PERSON, PERSON_FIRST_NAME));

  /**
   * By the {@link Items#bucket} of each address, so a list may hold persons with other addresses.
   */
  public static final Relation PERSONS_BY_EMAIL =
      add("PERSONS_BY_EMAIL", index(PERSON, PERSON_EMAILS));

  public static final Relation CITY_RESIDENTS = add("CITY_RESIDENTS", index(PERSON, PERSON_CITY));
  public static final Relation COUNTRY_RESIDENTS =
      add("COUNTRY_RESIDENTS", index(PERSON, PERSON_COUNTRY));
  public static final Relation MODERATED = add("MODERATED", index(FORUM, FORUM_MODERATOR));
  public static final Relation FORUM_MESSAGES =
      add("FORUM_MESSAGES", index(MESSAGE, MESSAGE_FORUM));
  public static final Relation FORUM_POSTS = add("FORUM_POSTS", index(POST, MESSAGE_FORUM));
  public static final Relation POSTS = add("POSTS", index(POST, MESSAGE_CREATOR));
  public static final Relation COMMENTS =
      add("COMMENTS", index(COMMENT, MESSAGE_CREATOR).withPartner(MESSAGE_PARENT, MESSAGE_CREATOR));
  public static final Relation REPLIES = add("REPLIES", index(COMMENT, MESSAGE_PARENT));
  public static final Relation REPLIES_RECEIVED =
      add(
          "REPLIES_RECEIVED",
          index(COMMENT, MESSAGE_PARENT, MESSAGE_CREATOR).withPartner(MESSAGE_CREATOR));

  /** The posts that a person has answered directly, with the numbers of their replies. */
  public static final Relation ANSWERED_POSTS =
      add("ANSWERED_POSTS", keys(COMMENT, MESSAGE_PARENT, POST, MESSAGE_CREATOR));

  /** The forums that a person has posted in, with the numbers of their posts. */
  public static final Relation POSTED_IN =
      add("POSTED_IN", keys(POST, MESSAGE_FORUM, FORUM, MESSAGE_CREATOR));

  /** The persons who have written in a forum, with the numbers of their messages. */
  public static final Relation WRITERS =
      add("WRITERS", keys(MESSAGE, MESSAGE_CREATOR, PERSON, MESSAGE_FORUM));

  /** A person's memberships of the forums that they have posted in. */
  public static final Relation POSTING_MEMBERSHIPS =
      add("POSTING_MEMBERSHIPS", new Listing.OfBoth(MEMBERSHIPS, POSTED_IN));

  private SnbRelations() {}

  private static Relation add(String name, Listing listing) {
    return Relation.appendTo(ALL, name, listing);
  }
}
