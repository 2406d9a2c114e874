package io.kithdb.snb.schema;

import static io.kithdb.schema.Attribute.DERIVED;
import static io.kithdb.schema.Reference.optional;
import static io.kithdb.schema.Reference.required;
import static io.kithdb.schema.ValueType.ADDRESS;
import static io.kithdb.schema.ValueType.COUNT;
import static io.kithdb.schema.ValueType.DAY;
import static io.kithdb.schema.ValueType.IMAGE;
import static io.kithdb.schema.ValueType.ITEMS;
import static io.kithdb.schema.ValueType.TEXT;
import static io.kithdb.schema.ValueType.WORD;
import static io.kithdb.snb.schema.SnbTypes.CITY;
import static io.kithdb.snb.schema.SnbTypes.COMMENT;
import static io.kithdb.snb.schema.SnbTypes.COUNTRY;
import static io.kithdb.snb.schema.SnbTypes.FORUM;
import static io.kithdb.snb.schema.SnbTypes.MESSAGE;
import static io.kithdb.snb.schema.SnbTypes.ORGANISATION;
import static io.kithdb.snb.schema.SnbTypes.PERSON;
import static io.kithdb.snb.schema.SnbTypes.PLACE;
import static io.kithdb.snb.schema.SnbTypes.POST;
import static io.kithdb.snb.schema.SnbTypes.TAG;
import static io.kithdb.snb.schema.SnbTypes.TAG_CLASS;

import io.kithdb.graph.ForumKind;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.schema.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The attributes of SNB's tables. A line gives the attribute's number in the log, the type of node
 * that has it, its name and its values. Within a table, the lines stand in the order of the Spark
 * generator's columns.
 */
public final class SnbAttributes {
  static final List<Attribute> ALL = new ArrayList<>();

  private static final String LOCATED = "IS_LOCATED_IN";

  public static final Attribute PLACE_NAME =
      add(Attribute.of(1, PLACE, "name", WORD).uniqueAmong(COUNTRY));
  public static final Attribute PLACE_URL = add(Attribute.of(2, PLACE, "url", TEXT));
  public static final Attribute PLACE_TYPE =
      add(Attribute.of(3, PLACE, "type", words(PlaceType.values())).discriminating());
  public static final Attribute PLACE_PARENT =
      add(Attribute.of(4, PLACE, "partOf", optional("IS_PART_OF", PLACE)));
  public static final Attribute ORGANISATION_TYPE =
      add(Attribute.of(5, ORGANISATION, "type", words(OrganisationType.values())).discriminating());
  public static final Attribute ORGANISATION_NAME =
      add(Attribute.of(6, ORGANISATION, "name", WORD));
  public static final Attribute ORGANISATION_URL = add(Attribute.of(7, ORGANISATION, "url", TEXT));
  public static final Attribute ORGANISATION_PLACE =
      add(Attribute.of(8, ORGANISATION, "place", required(LOCATED, PLACE)));
  public static final Attribute TAG_CLASS_NAME =
      add(Attribute.of(9, TAG_CLASS, "name", WORD).uniqueAmong(TAG_CLASS));
  public static final Attribute TAG_CLASS_URL = add(Attribute.of(10, TAG_CLASS, "url", TEXT));
  public static final Attribute TAG_CLASS_PARENT =
      add(Attribute.of(11, TAG_CLASS, "parent", optional("IS_SUBCLASS_OF", TAG_CLASS)));
  public static final Attribute TAG_NAME =
      add(Attribute.of(12, TAG, "name", WORD).uniqueAmong(TAG));
  public static final Attribute TAG_URL = add(Attribute.of(13, TAG, "url", TEXT));
  public static final Attribute TAG_TYPE =
      add(Attribute.of(14, TAG, "tagClass", required("HAS_TYPE", TAG_CLASS)));
  public static final Attribute PERSON_FIRST_NAME =
      add(Attribute.of(15, PERSON, "firstName", WORD));
  public static final Attribute PERSON_LAST_NAME = add(Attribute.of(16, PERSON, "lastName", WORD));
  public static final Attribute PERSON_GENDER = add(Attribute.of(17, PERSON, "gender", WORD));
  public static final Attribute PERSON_BIRTHDAY = add(Attribute.of(18, PERSON, "birthday", DAY));
  public static final Attribute PERSON_ADDRESS =
      add(Attribute.of(19, PERSON, "locationIP", ADDRESS));
  public static final Attribute PERSON_BROWSER = add(Attribute.of(20, PERSON, "browserUsed", WORD));
  public static final Attribute PERSON_CITY =
      add(Attribute.of(21, PERSON, "city", required(LOCATED, CITY)));
  public static final Attribute PERSON_LANGUAGES = add(Attribute.of(22, PERSON, "speaks", ITEMS));
  public static final Attribute PERSON_EMAILS = add(Attribute.of(23, PERSON, "email", ITEMS));
  public static final Attribute PERSON_COUNTRY =
      add(Attribute.of(DERIVED, PERSON, "country", required(LOCATED, COUNTRY)));
  public static final Attribute FORUM_TITLE = add(Attribute.of(24, FORUM, "title", TEXT));
  public static final Attribute FORUM_MODERATOR =
      add(Attribute.of(25, FORUM, "moderator", optional("HAS_MODERATOR", PERSON)));

  /** SNB files have no such column; the kind then follows from the title. */
  public static final Attribute FORUM_KIND =
      add(
          Attribute.of(26, FORUM, "kind", words(ForumKind.values()))
              .unlisted()
              .orElse(FORUM_TITLE, title -> ForumKind.ofTitle(title).ordinal()));

  /** At least the largest number of members from one country, by which BI 4 ranks forums. */
  public static final Attribute FORUM_NATIONAL_MEMBERS =
      add(Attribute.of(DERIVED, FORUM, "nationalMembers", COUNT));

  public static final Attribute MESSAGE_IMAGE = add(Attribute.of(27, POST, "imageFile", IMAGE));
  public static final Attribute MESSAGE_ADDRESS =
      add(Attribute.of(28, MESSAGE, "locationIP", ADDRESS));
  public static final Attribute MESSAGE_BROWSER =
      add(Attribute.of(29, MESSAGE, "browserUsed", WORD));
  public static final Attribute MESSAGE_LANGUAGE = add(Attribute.of(30, POST, "language", WORD));
  public static final Attribute MESSAGE_CONTENT = add(Attribute.of(31, MESSAGE, "content", TEXT));
  public static final Attribute MESSAGE_LENGTH =
      add(Attribute.of(32, MESSAGE, "length", COUNT).orElse(MESSAGE_CONTENT, String::length));
  public static final Attribute MESSAGE_CREATOR =
      add(Attribute.of(33, MESSAGE, "creator", required("HAS_CREATOR", PERSON)));
  public static final Attribute MESSAGE_FORUM =
      add(Attribute.of(34, POST, "forum", required("CONTAINER_OF", FORUM).reversed()));
  public static final Attribute MESSAGE_COUNTRY =
      add(Attribute.of(35, MESSAGE, "country", required(LOCATED, COUNTRY)));

  /** None for a post, which is what tells a post from a comment. Files split it in two. */
  public static final Attribute MESSAGE_PARENT =
      add(Attribute.of(36, COMMENT, "parent", required("REPLY_OF", MESSAGE)).discriminating());

  /** The post that began the thread. A post is its own root. */
  public static final Attribute MESSAGE_ROOT =
      add(Attribute.of(DERIVED, MESSAGE, "root", required("REPLY_OF", POST)));

  private SnbAttributes() {}

  private static Attribute add(Attribute.Builder attribute) {
    return attribute.appendTo(ALL);
  }

  private static List<String> words(Enum<?>... constants) {
    List<String> words = new ArrayList<>();
    for (Enum<?> constant : constants) {
      words.add(constant.name().toLowerCase(Locale.ROOT));
    }
    return words;
  }
}
