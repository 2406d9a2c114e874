package io.kithdb.snb.files;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.Names;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.ValueType;
import io.kithdb.snb.schema.SnbAttributes;
import io.kithdb.snb.schema.SnbTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a column of an SNB file holds: an id, a date, what an edge carries, or an attribute of the
 * schema. There is one instance of each, so fields are compared by identity.
 */
public final class Field {
  /** The highest attribute number that the generators write. Files need not have a later one. */
  private static final int LAST_GENERATED = 36;

  private static final List<Field> ALL = new ArrayList<>();

  public static final Field ID = plain(Syntax.ID, "id");
  public static final Field CREATED = plain(Syntax.TIME, "creationDate", "joinDate");

  /** A date that repeats that of the row's owner, or dates a delete. It is not read. */
  public static final Field UNUSED_DATE = plain(Syntax.TIME, "creationDate", "deletionDate");

  /** The first end of an edge. Its names depend on the file. */
  public static final Field FROM = plain(Syntax.ID, "startId", "from", "source");

  public static final Field TO = plain(Syntax.ID, "endId", "to", "target");

  /** The second end of an edge to an email address or a language. */
  public static final Field TO_ITEM = plain(Syntax.ITEMS, "endId", "email", "language");

  private static final List<List<Field>> BY_EDGE = SNB.edges().stream().map(Field::derive).toList();

  /** The headings that differ from their attribute's name, the Spark generator's first. */
  private static final Map<Attribute, List<String>> HEADINGS =
      Map.ofEntries(
          Map.entry(SnbAttributes.PLACE_TYPE, List.of("type", "label")),
          Map.entry(SnbAttributes.PLACE_PARENT, List.of("PartOfPlaceId", "isPartOf")),
          Map.entry(SnbAttributes.ORGANISATION_TYPE, List.of("type", "label")),
          Map.entry(SnbAttributes.ORGANISATION_PLACE, List.of("LocationPlaceId", "place")),
          Map.entry(
              SnbAttributes.TAG_CLASS_PARENT, List.of("SubclassOfTagClassId", "isSubclassOf")),
          Map.entry(SnbAttributes.TAG_TYPE, List.of("TypeTagClassId", "hasType")),
          Map.entry(SnbAttributes.PERSON_CITY, List.of("LocationCityId", "place")),
          Map.entry(SnbAttributes.PERSON_LANGUAGES, List.of("language", "languages", "speaks")),
          Map.entry(SnbAttributes.PERSON_EMAILS, List.of("email", "emails")),
          Map.entry(SnbAttributes.FORUM_MODERATOR, List.of("ModeratorPersonId", "moderator")),
          Map.entry(SnbAttributes.MESSAGE_CREATOR, List.of("CreatorPersonId", "creator")),
          Map.entry(SnbAttributes.MESSAGE_FORUM, List.of("ContainerForumId", "Forum.id")),
          Map.entry(SnbAttributes.MESSAGE_COUNTRY, List.of("LocationCountryId", "place")));

  private static final List<List<Field>> BY_ATTRIBUTE =
      SNB.attributes().stream().map(Field::derive).toList();

  /** One more than the highest {@link #index}. */
  public static final int COUNT = ALL.size();

  private final int index;
  private final Syntax syntax;
  private final @Nullable Attribute attribute;
  private final @Nullable NodeType target;
  private final String heading;
  private final List<String> keys;

  private Field(
      Syntax syntax,
      @Nullable Attribute attribute,
      @Nullable NodeType target,
      List<String> headings) {
    this.index = ALL.size();
    this.syntax = syntax;
    this.attribute = attribute;
    this.target = target;
    this.heading = headings.get(0);
    this.keys = headings.stream().map(Names::key).toList();
  }

  /** The fields of an attribute: none if it is derived, two for a comment's parent, or else one. */
  public static List<Field> of(Attribute attribute) {
    return BY_ATTRIBUTE.get(attribute.ordinal());
  }

  /** The field for what an edge carries; null if it carries nothing. */
  public static @Nullable Field of(Edge edge) {
    List<Field> fields = BY_EDGE.get(edge.ordinal());
    return fields.isEmpty() ? null : fields.get(0);
  }

  /** A small number of its own. The id has the lowest. */
  public int index() {
    return index;
  }

  public Syntax syntax() {
    return syntax;
  }

  public boolean isAttribute() {
    return attribute != null;
  }

  public Attribute attribute() {
    return requireNonNull(attribute);
  }

  /** Whether the field is a foreign key of a node. */
  public boolean isKey() {
    return target != null;
  }

  /** What a key must name. */
  public NodeType target() {
    return requireNonNull(target);
  }

  /** Whether the generators do not write it, so that it is read only where a header names it. */
  public boolean isExtra() {
    return attribute != null
        && (attribute == SnbAttributes.FORUM_KIND || attribute.number() > LAST_GENERATED);
  }

  /** Whether a data set may lack it: it is a set of strings, which is then empty for each node. */
  public boolean isOptional() {
    return attribute != null && syntax == Syntax.ITEMS;
  }

  /** The Spark generator's name. */
  public String heading() {
    return heading;
  }

  boolean isCalled(String key) {
    return keys.contains(key);
  }

  private static List<Field> derive(Attribute attribute) {
    if (attribute.isDerived()) {
      return List.of();
    }
    if (attribute == SnbAttributes.MESSAGE_PARENT) {
      return List.of(
          register(
              Syntax.OPTIONAL_ID, attribute, SnbTypes.POST, List.of("ParentPostId", "replyOfPost")),
          register(
              Syntax.OPTIONAL_ID,
              attribute,
              SnbTypes.COMMENT,
              List.of("ParentCommentId", "replyOfComment")));
    }
    NodeType target = attribute.isKey() ? attribute.reference().target() : null;
    return List.of(
        register(
            syntaxOf(attribute),
            attribute,
            target,
            HEADINGS.getOrDefault(attribute, List.of(attribute.propertyName()))));
  }

  private static List<Field> derive(Edge edge) {
    Edge.Payload payload = edge.payload();
    return payload == null
        ? List.of()
        : List.of(payload.isTime() ? CREATED : plain(Syntax.YEAR, payload.name()));
  }

  private static Syntax syntaxOf(Attribute attribute) {
    ValueType type = attribute.type();
    return switch (type) {
      case KEY -> attribute.reference().isOptional() ? Syntax.OPTIONAL_ID : Syntax.ID;
      case DAY -> Syntax.DAY;
      case COUNT -> Syntax.COUNT;
      case ITEMS -> Syntax.ITEMS;
      default -> type.isString() ? Syntax.STRING : Syntax.CONSTANT;
    };
  }

  private static Field plain(Syntax syntax, String... headings) {
    return register(syntax, null, null, List.of(headings));
  }

  private static Field register(
      Syntax syntax,
      @Nullable Attribute attribute,
      @Nullable NodeType target,
      List<String> headings) {
    Field field = new Field(syntax, attribute, target, headings);
    ALL.add(field);
    return field;
  }

  /** How a field is spelt, and what its parsed value is. */
  public enum Syntax {
    ID,
    /** An id, or -1 for none. */
    OPTIONAL_ID,
    /** Epoch milliseconds. */
    TIME,
    /** Epoch days. */
    DAY,
    YEAR,
    COUNT,
    /** The ordinal of one of the attribute's constants. */
    CONSTANT,
    STRING,
    /** A string of items between semicolons. */
    ITEMS
  }
}
