package io.kithdb.schema;

import static io.kithdb.schema.NodeType.CITY;
import static io.kithdb.schema.NodeType.COMMENT;
import static io.kithdb.schema.NodeType.COUNTRY;
import static io.kithdb.schema.NodeType.FORUM;
import static io.kithdb.schema.NodeType.MESSAGE;
import static io.kithdb.schema.NodeType.ORGANISATION;
import static io.kithdb.schema.NodeType.PERSON;
import static io.kithdb.schema.NodeType.PLACE;
import static io.kithdb.schema.NodeType.POST;
import static io.kithdb.schema.NodeType.TAG;
import static io.kithdb.schema.NodeType.TAG_CLASS;
import static io.kithdb.schema.Reference.OnRemoval.CASCADE;
import static io.kithdb.schema.Reference.OnRemoval.KEEP_GROUPS;
import static io.kithdb.schema.Reference.optional;
import static io.kithdb.schema.Reference.required;
import static io.kithdb.schema.ValueType.ADDRESS;
import static io.kithdb.schema.ValueType.COUNT;
import static io.kithdb.schema.ValueType.DAY;
import static io.kithdb.schema.ValueType.IMAGE;
import static io.kithdb.schema.ValueType.ITEMS;
import static io.kithdb.schema.ValueType.TEXT;
import static io.kithdb.schema.ValueType.WORD;
import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of every table, beside its ids and creation dates. Each is one column.
 *
 * <p>A line gives the attribute's number in the log, the type of node that has it, its name, its
 * values, and its headings in SNB files if they differ from the name: the Spark generator's first.
 * Within a table, the lines stand in the order of that generator's columns.
 */
public enum Attribute {
  PLACE_NAME(1, PLACE, "name", WORD),
  PLACE_URL(2, PLACE, "url", TEXT),
  PLACE_TYPE(3, PLACE, "type", ValueType.PLACE_TYPE, "type", "label"),
  PLACE_PARENT(4, PLACE, "partOf", optional(PLACE, CASCADE), "PartOfPlaceId", "isPartOf"),

  ORGANISATION_TYPE(5, ORGANISATION, "type", ValueType.ORGANISATION_TYPE, "type", "label"),
  ORGANISATION_NAME(6, ORGANISATION, "name", WORD),
  ORGANISATION_URL(7, ORGANISATION, "url", TEXT),
  ORGANISATION_PLACE(8, ORGANISATION, "place", required(PLACE), "LocationPlaceId", "place"),

  TAG_CLASS_NAME(9, TAG_CLASS, "name", WORD),
  TAG_CLASS_URL(10, TAG_CLASS, "url", TEXT),
  TAG_CLASS_PARENT(
      11,
      TAG_CLASS,
      "parent",
      optional(TAG_CLASS, CASCADE),
      "SubclassOfTagClassId",
      "isSubclassOf"),

  TAG_NAME(12, TAG, "name", WORD),
  TAG_URL(13, TAG, "url", TEXT),
  TAG_TYPE(14, TAG, "tagClass", required(TAG_CLASS), "TypeTagClassId", "hasType"),

  PERSON_FIRST_NAME(15, PERSON, "firstName", WORD),
  PERSON_LAST_NAME(16, PERSON, "lastName", WORD),
  PERSON_GENDER(17, PERSON, "gender", WORD),
  PERSON_BIRTHDAY(18, PERSON, "birthday", DAY),
  PERSON_ADDRESS(19, PERSON, "locationIP", ADDRESS),
  PERSON_BROWSER(20, PERSON, "browserUsed", WORD),
  PERSON_CITY(21, PERSON, "city", required(CITY), "LocationCityId", "place"),
  PERSON_LANGUAGES(22, PERSON, "speaks", ITEMS, "language", "languages", "speaks"),
  PERSON_EMAILS(23, PERSON, "email", ITEMS, "email", "emails"),
  PERSON_COUNTRY(Attribute.DERIVED, PERSON, "country", required(COUNTRY)),

  FORUM_TITLE(24, FORUM, "title", TEXT),
  FORUM_MODERATOR(
      25, FORUM, "moderator", optional(PERSON, KEEP_GROUPS), "ModeratorPersonId", "moderator"),
  /** SNB files have no such column; the kind then follows from the title. */
  FORUM_KIND(26, FORUM, "kind", ValueType.FORUM_KIND),
  /** At least the largest number of members from one country. */
  FORUM_NATIONAL_MEMBERS(Attribute.DERIVED, FORUM, "nationalMembers", COUNT),

  MESSAGE_IMAGE(27, POST, "imageFile", IMAGE),
  MESSAGE_ADDRESS(28, MESSAGE, "locationIP", ADDRESS),
  MESSAGE_BROWSER(29, MESSAGE, "browserUsed", WORD),
  MESSAGE_LANGUAGE(30, POST, "language", WORD),
  MESSAGE_CONTENT(31, MESSAGE, "content", TEXT),
  MESSAGE_LENGTH(32, MESSAGE, "length", COUNT),
  MESSAGE_CREATOR(33, MESSAGE, "creator", required(PERSON), "CreatorPersonId", "creator"),
  MESSAGE_FORUM(34, POST, "forum", required(FORUM), "ContainerForumId", "Forum.id"),
  MESSAGE_COUNTRY(35, MESSAGE, "country", required(COUNTRY), "LocationCountryId", "place"),
  /** None for a post, which is what tells a post from a comment. Files split it in two. */
  MESSAGE_PARENT(36, COMMENT, "parent", required(MESSAGE)),
  /** The post that began the thread. A post is its own root. */
  MESSAGE_ROOT(Attribute.DERIVED, MESSAGE, "root", required(POST));

  public static final List<Attribute> ALL = List.of(values());

  /** In place of a number, for an attribute that no file or change gives. */
  private static final int DERIVED = 0;

  private static final List<List<Attribute>> BY_TABLE =
      NodeTable.ALL.stream()
          .map(table -> ALL.stream().filter(any -> any.table() == table).toList())
          .toList();
  private static final List<List<Attribute>> GIVEN =
      NodeType.ALL.stream()
          .map(
              type ->
                  ALL.stream().filter(any -> !any.isDerived() && any.owner.includes(type)).toList())
          .toList();
  private static final int[] INDEXES =
      ALL.stream().mapToInt(any -> of(any.table()).indexOf(any)).toArray();

  private static final int[] INDEXES_AMONG_ALIKE =
      ALL.stream()
          .mapToInt(
              any ->
                  (int)
                      of(any.table()).subList(0, any.index()).stream()
                          .filter(earlier -> earlier.type.isString() == any.type.isString())
                          .count())
          .toArray();

  private static final int[] STRING_COLUMNS =
      BY_TABLE.stream()
          .mapToInt(columns -> (int) columns.stream().filter(any -> any.type.isString()).count())
          .toArray();

  private final int number;
  private final NodeType owner;
  private final String propertyName;
  private final ValueType type;

  @SuppressWarnings("ImmutableEnumChecker") // A record of enums.
  private final @Nullable Reference reference;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> headings;

  Attribute(int number, NodeType owner, String name, ValueType type, String... headings) {
    this(number, owner, name, type, null, headings);
  }

  Attribute(int number, NodeType owner, String name, Reference reference, String... headings) {
    this(number, owner, name, ValueType.KEY, reference, headings);
  }

  Attribute(
      int number,
      NodeType owner,
      String name,
      ValueType type,
      @Nullable Reference reference,
      String[] headings) {
    this.number = number;
    this.owner = owner;
    this.propertyName = name;
    this.type = type;
    this.reference = reference;
    this.headings = headings.length == 0 ? List.of(name) : List.of(headings);
  }

  /** The columns of a table, in the order of their {@link #index}. */
  public static List<Attribute> of(NodeTable table) {
    return BY_TABLE.get(table.ordinal());
  }

  /** How many of a table's columns hold strings. */
  public static int stringColumns(NodeTable table) {
    return STRING_COLUMNS[table.ordinal()];
  }

  /** The attributes that a file or an insert gives for a node of a type. */
  public static List<Attribute> givenFor(NodeType type) {
    return GIVEN.get(type.ordinal());
  }

  public int number() {
    return number;
  }

  public NodeTable table() {
    return owner.table();
  }

  /** The nodes that are given it. The table's others inherit it, or have 0 or no key. */
  public NodeType owner() {
    return owner;
  }

  /** The attribute's place among the columns of its table. */
  public int index() {
    return INDEXES[ordinal()];
  }

  /** Its place among those columns of its table that hold strings, or among those that do not. */
  public int indexAmongAlike() {
    return INDEXES_AMONG_ALIKE[ordinal()];
  }

  public String propertyName() {
    return propertyName;
  }

  /** The name with its table's, such as "Person.firstName". */
  public String label() {
    return table().label() + "." + propertyName;
  }

  public ValueType type() {
    return type;
  }

  public boolean isKey() {
    return reference != null;
  }

  /** Only for a key. */
  public Reference reference() {
    return requireNonNull(reference);
  }

  /** The names that SNB files give it, the Spark generator's first. */
  public List<String> headings() {
    return headings;
  }

  /** Whether the database works it out for every row. */
  public boolean isDerived() {
    return number == DERIVED;
  }

  /** The nodes of which no two may have one value; null if any may. */
  public @Nullable NodeType uniqueAmong() {
    return switch (this) {
      case PLACE_NAME -> COUNTRY;
      case TAG_CLASS_NAME, TAG_NAME -> owner;
      default -> null;
    };
  }
}
