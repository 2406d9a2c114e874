package io.kithdb.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.csv.Names;
import io.kithdb.store.Column;
import io.kithdb.store.Endpoint;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attributes and keys that SNB files hold, under the names that their generators give them. */
enum Field {
  ID(Type.ID, null, "id"),
  CREATED(Type.TIME, null, "creationDate", "joinDate"),
  /** A date that repeats that of the row's owner, or dates a delete. It is not read. */
  UNUSED_DATE(Type.UNUSED, null, "creationDate", "deletionDate"),

  /** The first end of an edge. Its names depend on the file. */
  FROM(Type.ID, null, "startId", "from", "source"),
  TO(Type.ID, null, "endId", "to", "target"),
  /** The second end of an edge to an email address or a language. */
  TO_ITEM(Type.LIST, null, "endId", "email", "language"),
  CLASS_YEAR(Type.YEAR, null, "classYear"),
  WORK_FROM(Type.YEAR, null, "workFrom"),

  PLACE_NAME(Type.WORD, Column.PLACE_NAME, "name"),
  PLACE_URL(Type.TEXT, Column.PLACE_URL, "url"),
  PLACE_TYPE(Type.PLACE_TYPE, Column.PLACE_TYPE, "type", "label"),
  PLACE_PARENT(Type.OPTIONAL_ID, Column.PLACE_PARENT, Endpoint.PLACE, "PartOfPlaceId", "isPartOf"),

  ORGANISATION_TYPE(Type.ORGANISATION_TYPE, Column.ORGANISATION_TYPE, "type", "label"),
  ORGANISATION_NAME(Type.WORD, Column.ORGANISATION_NAME, "name"),
  ORGANISATION_URL(Type.TEXT, Column.ORGANISATION_URL, "url"),
  ORGANISATION_PLACE(
      Type.ID, Column.ORGANISATION_PLACE, Endpoint.PLACE, "LocationPlaceId", "place"),

  TAG_CLASS_NAME(Type.WORD, Column.TAG_CLASS_NAME, "name"),
  TAG_CLASS_URL(Type.TEXT, Column.TAG_CLASS_URL, "url"),
  TAG_CLASS_PARENT(
      Type.OPTIONAL_ID,
      Column.TAG_CLASS_PARENT,
      Endpoint.TAG_CLASS,
      "SubclassOfTagClassId",
      "isSubclassOf"),

  TAG_NAME(Type.WORD, Column.TAG_NAME, "name"),
  TAG_URL(Type.TEXT, Column.TAG_URL, "url"),
  TAG_TYPE(Type.ID, Column.TAG_TYPE, Endpoint.TAG_CLASS, "TypeTagClassId", "hasType"),

  FIRST_NAME(Type.WORD, Column.PERSON_FIRST_NAME, "firstName"),
  LAST_NAME(Type.WORD, Column.PERSON_LAST_NAME, "lastName"),
  GENDER(Type.WORD, Column.PERSON_GENDER, "gender"),
  BIRTHDAY(Type.DAY, Column.PERSON_BIRTHDAY, "birthday"),
  PERSON_ADDRESS(Type.ADDRESS, Column.PERSON_ADDRESS, "locationIP"),
  PERSON_BROWSER(Type.WORD, Column.PERSON_BROWSER, "browserUsed"),
  CITY(Type.ID, Column.PERSON_CITY, Endpoint.CITY, "LocationCityId", "place"),
  LANGUAGES(Type.LIST, null, "language", "languages", "speaks"),
  EMAILS(Type.LIST, null, "email", "emails"),

  TITLE(Type.TEXT, Column.FORUM_TITLE, "title"),
  MODERATOR(
      Type.OPTIONAL_ID, Column.FORUM_MODERATOR, Endpoint.PERSON, "ModeratorPersonId", "moderator"),

  IMAGE(Type.IMAGE, null, "imageFile"),
  ADDRESS(Type.ADDRESS, Column.MESSAGE_ADDRESS, "locationIP"),
  BROWSER(Type.WORD, Column.MESSAGE_BROWSER, "browserUsed"),
  LANGUAGE(Type.WORD, Column.MESSAGE_LANGUAGE, "language"),
  CONTENT(Type.TEXT, Column.MESSAGE_CONTENT, "content"),
  LENGTH(Type.LENGTH, Column.MESSAGE_LENGTH, "length"),
  CREATOR(Type.ID, Column.MESSAGE_CREATOR, Endpoint.PERSON, "CreatorPersonId", "creator"),
  FORUM(Type.ID, Column.MESSAGE_FORUM, Endpoint.FORUM, "ContainerForumId", "Forum.id"),
  COUNTRY(Type.ID, Column.MESSAGE_COUNTRY, Endpoint.COUNTRY, "LocationCountryId", "place"),
  PARENT_POST(
      Type.OPTIONAL_ID, Column.MESSAGE_PARENT, Endpoint.POST, "ParentPostId", "replyOfPost"),
  PARENT_COMMENT(
      Type.OPTIONAL_ID,
      Column.MESSAGE_PARENT,
      Endpoint.COMMENT,
      "ParentCommentId",
      "replyOfComment");

  static final int COUNT = values().length;

  private final Type type;
  private final @Nullable Column column;
  private final @Nullable Endpoint endpoint;
  private final String heading;
  private final String otherNames;

  Field(Type type, @Nullable Column column, String heading, String... otherNames) {
    this(type, column, null, heading, otherNames);
  }

  Field(
      Type type,
      @Nullable Column column,
      @Nullable Endpoint endpoint,
      String heading,
      String... otherNames) {
    this.type = type;
    this.column = column;
    this.endpoint = endpoint;
    this.heading = heading;
    this.otherNames =
        Stream.of(otherNames)
            .map(Names::key)
            .collect(Collectors.joining("|", "|" + Names.key(heading) + "|", "|"));
  }

  Type type() {
    return type;
  }

  /** Whether the field is a foreign key of a node. */
  boolean isKey() {
    return endpoint != null;
  }

  /** Whether a column holds the field as it is parsed. */
  boolean isValue() {
    return column != null && endpoint == null;
  }

  Column column() {
    return requireNonNull(column);
  }

  Endpoint endpoint() {
    return requireNonNull(endpoint);
  }

  /** The Spark generator's name. */
  String heading() {
    return heading;
  }

  boolean isCalled(String key) {
    return !key.isEmpty() && otherNames.contains("|" + key + "|");
  }

  /** How a field is parsed, and what its parsed value is. */
  enum Type {
    UNUSED,
    ID,
    OPTIONAL_ID,
    /** Epoch milliseconds. */
    TIME,
    /** Epoch days. */
    DAY,
    YEAR,
    LENGTH,
    PLACE_TYPE,
    ORGANISATION_TYPE,
    /** A dictionary code. */
    WORD,
    /** A packed address. */
    ADDRESS,
    /** A text reference. */
    TEXT,
    /** A reference to a text of items between semicolons. */
    LIST,
    /** A text reference, or {@link Chunk#PHOTO_OF_ID}. */
    IMAGE
  }
}
