package io.kithdb.load;

import static java.util.Objects.requireNonNull;

import io.kithdb.csv.Names;
import io.kithdb.store.Domain;
import io.kithdb.store.Endpoint;
import io.kithdb.store.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * SNB's tables: the one description of the schema from which every layout is read and written.
 *
 * <p>A table holds <em>nodes</em>, <em>edges</em>, or a <em>projection</em>: one field of a node,
 * which some layouts move to a table of its own. Fields stand in the Spark generator's order.
 */
enum FileKind {
  PLACE(
      "Place",
      Endpoint.PLACE,
      Field.ID,
      Field.PLACE_NAME,
      Field.PLACE_URL,
      Field.PLACE_TYPE,
      Field.PLACE_PARENT),
  ORGANISATION(
      "Organisation",
      Endpoint.ORGANISATION,
      Field.ID,
      Field.ORGANISATION_TYPE,
      Field.ORGANISATION_NAME,
      Field.ORGANISATION_URL,
      Field.ORGANISATION_PLACE),
  TAG_CLASS(
      "TagClass",
      Endpoint.TAG_CLASS,
      Field.ID,
      Field.TAG_CLASS_NAME,
      Field.TAG_CLASS_URL,
      Field.TAG_CLASS_PARENT),
  TAG("Tag", Endpoint.TAG, Field.ID, Field.TAG_NAME, Field.TAG_URL, Field.TAG_TYPE),
  PERSON(
      "Person",
      Endpoint.PERSON,
      Field.CREATED,
      Field.ID,
      Field.FIRST_NAME,
      Field.LAST_NAME,
      Field.GENDER,
      Field.BIRTHDAY,
      Field.PERSON_ADDRESS,
      Field.PERSON_BROWSER,
      Field.CITY,
      Field.LANGUAGES,
      Field.EMAILS),
  FORUM("Forum", Endpoint.FORUM, Field.CREATED, Field.ID, Field.TITLE, Field.MODERATOR),
  POST(
      "Post",
      Endpoint.POST,
      Field.CREATED,
      Field.ID,
      Field.IMAGE,
      Field.ADDRESS,
      Field.BROWSER,
      Field.LANGUAGE,
      Field.CONTENT,
      Field.LENGTH,
      Field.CREATOR,
      Field.FORUM,
      Field.COUNTRY),
  COMMENT(
      "Comment",
      Endpoint.COMMENT,
      Field.CREATED,
      Field.ID,
      Field.ADDRESS,
      Field.BROWSER,
      Field.CONTENT,
      Field.LENGTH,
      Field.CREATOR,
      Field.COUNTRY,
      Field.PARENT_POST,
      Field.PARENT_COMMENT),

  MEMBERSHIP("Forum_hasMember_Person", Relation.MEMBERSHIPS, Field.CREATED),
  POST_LIKE("Person_likes_Post", Relation.LIKERS, Field.CREATED),
  COMMENT_LIKE("Person_likes_Comment", Relation.LIKERS, Field.CREATED),
  FRIENDSHIP("Person_knows_Person", Relation.FRIENDS, Field.CREATED),
  POST_TAG("Post_hasTag_Tag", Relation.MESSAGE_TAGS, null),
  COMMENT_TAG("Comment_hasTag_Tag", Relation.MESSAGE_TAGS, null),
  FORUM_TAG("Forum_hasTag_Tag", Relation.FORUM_TAGS, null),
  INTEREST("Person_hasInterest_Tag", Relation.INTERESTS, null),
  STUDY("Person_studyAt_University", Relation.STUDIES, Field.CLASS_YEAR),
  JOB("Person_workAt_Company", Relation.JOBS, Field.WORK_FROM),

  PLACE_PARENT("Place_isPartOf_Place", PLACE, Field.PLACE_PARENT),
  ORGANISATION_PLACE("Organisation_isLocatedIn_Place", ORGANISATION, Field.ORGANISATION_PLACE),
  TAG_CLASS_PARENT("TagClass_isSubclassOf_TagClass", TAG_CLASS, Field.TAG_CLASS_PARENT),
  TAG_TYPE("Tag_hasType_TagClass", TAG, Field.TAG_TYPE),
  PERSON_CITY("Person_isLocatedIn_City", PERSON, Field.CITY),
  PERSON_LANGUAGE("Person_speaks_Language", PERSON, Field.LANGUAGES),
  PERSON_EMAIL("Person_email_EmailAddress", PERSON, Field.EMAILS),
  FORUM_MODERATOR("Forum_hasModerator_Person", FORUM, Field.MODERATOR),
  POST_CREATOR("Post_hasCreator_Person", POST, Field.CREATOR),
  POST_FORUM("Forum_containerOf_Post", POST, Field.FORUM),
  POST_COUNTRY("Post_isLocatedIn_Country", POST, Field.COUNTRY),
  COMMENT_CREATOR("Comment_hasCreator_Person", COMMENT, Field.CREATOR),
  COMMENT_COUNTRY("Comment_isLocatedIn_Country", COMMENT, Field.COUNTRY),
  COMMENT_PARENT_POST("Comment_replyOf_Post", COMMENT, Field.PARENT_POST),
  COMMENT_PARENT_COMMENT("Comment_replyOf_Comment", COMMENT, Field.PARENT_COMMENT);

  static final List<FileKind> ALL = List.of(values());

  private static final Map<String, Endpoint> ENDPOINTS =
      Stream.of(Endpoint.values())
          .collect(Collectors.toMap(type -> Names.key(type.name()), type -> type));

  private static final Map<String, FileKind> BY_NAME =
      ALL.stream().collect(Collectors.toMap(kind -> generalKey(kind.tableName), kind -> kind));

  private final String tableName;
  private final @Nullable Endpoint node;
  private final @Nullable Relation relation;
  private final @Nullable FileKind owner;

  /** What an edge carries, or the field that a projection holds. */
  private final @Nullable Field detail;

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<Field> fields;

  FileKind(String tableName, Endpoint node, Field... fields) {
    this(tableName, node, null, null, null, List.of(fields));
  }

  FileKind(String tableName, Relation relation, @Nullable Field payload) {
    this(
        tableName,
        null,
        relation,
        null,
        payload,
        payload == Field.CREATED
            ? List.of(payload, Field.FROM, Field.TO)
            : payload == null
                ? List.of(Field.UNUSED_DATE, Field.FROM, Field.TO)
                : List.of(Field.UNUSED_DATE, Field.FROM, Field.TO, payload));
  }

  FileKind(String tableName, FileKind owner, Field field) {
    this(
        tableName,
        null,
        null,
        owner,
        field,
        owner.isStatic()
            ? List.of(Field.FROM, Field.TO)
            : List.of(Field.UNUSED_DATE, Field.FROM, field.isKey() ? Field.TO : Field.TO_ITEM));
  }

  FileKind(
      String tableName,
      @Nullable Endpoint node,
      @Nullable Relation relation,
      @Nullable FileKind owner,
      @Nullable Field detail,
      List<Field> fields) {
    this.tableName = tableName;
    this.node = node;
    this.relation = relation;
    this.owner = owner;
    this.detail = detail;
    this.fields = fields;
  }

  /** The table with a name, in either generator's spelling. */
  static @Nullable FileKind named(String name) {
    return BY_NAME.get(generalKey(name));
  }

  String tableName() {
    return tableName;
  }

  List<Field> fields() {
    return fields;
  }

  boolean isStatic() {
    return fields.get(0) != Field.CREATED && fields.get(0) != Field.UNUSED_DATE;
  }

  boolean holdsNodes() {
    return node != null;
  }

  boolean holdsEdges() {
    return relation != null;
  }

  boolean isProjection() {
    return owner != null;
  }

  Endpoint node() {
    return requireNonNull(node);
  }

  Relation relation() {
    return requireNonNull(relation);
  }

  FileKind owner() {
    return requireNonNull(owner);
  }

  @Nullable Field detail() {
    return detail;
  }

  /** The table that holds a field of this one in the layouts that move it out. */
  @Nullable FileKind projection(Field field) {
    return ALL.stream()
        .filter(kind -> kind.owner == this && kind.detail == field)
        .findAny()
        .orElse(null);
  }

  /** What one end of an edge or a projection must name. */
  Endpoint endpoint(Field end) {
    return requireNonNull(ENDPOINTS.get(Names.key(endName(end))));
  }

  /** The end that names an edge's source in the store, or a projection's owner. */
  Field sourceEnd() {
    Domain source = relation != null ? relation.source() : owner().node().table();
    return endpoint(Field.FROM).table() == source ? Field.FROM : Field.TO;
  }

  Field targetEnd() {
    return sourceEnd() == Field.TO
        ? Field.FROM
        : fields.contains(Field.TO) ? Field.TO : Field.TO_ITEM;
  }

  /** The Spark generator's name for a field. */
  String heading(Field field) {
    if (!isEnd(field)) {
      return field.heading();
    }
    boolean alike = endName(Field.FROM).equals(endName(Field.TO));
    return endName(field) + (!alike ? "" : field == Field.FROM ? "1" : "2") + "Id";
  }

  /** Whether a heading, given by its key, can mean a field. Both ends may answer to one. */
  boolean isCalled(Field field, String key) {
    if (field.isCalled(key) || key.equals(Names.key(heading(field)))) {
      return true;
    }
    // Data frames tell a repeated heading from the first by adding 1.
    String plain = isEnd(field) ? generalKey(endName(field)) + "id" : null;
    return plain != null
        && (generalKey(key).equals(plain) || (field == Field.TO && key.equals(plain + "1")));
  }

  /** The fields in the Hadoop generator's order, which has the date later, or not at all. */
  List<Field> hadoopFields() {
    List<Field> order = new ArrayList<>(fields);
    order.remove(Field.UNUSED_DATE);
    if (order.remove(Field.CREATED)) {
      order.add(this == PERSON ? 5 : this == COMMENT ? 1 : 2, Field.CREATED);
    }
    return order;
  }

  private static boolean isEnd(Field field) {
    return field == Field.FROM || field == Field.TO || field == Field.TO_ITEM;
  }

  private String endName(Field end) {
    return end == Field.FROM
        ? tableName.substring(0, tableName.indexOf('_'))
        : tableName.substring(tableName.lastIndexOf('_') + 1);
  }

  /** The Hadoop generator says place and organisation where the Spark one names the type. */
  private static String generalKey(String name) {
    return Names.key(name)
        .replace("city", "place")
        .replace("country", "place")
        .replace("university", "organisation")
        .replace("company", "organisation")
        .replace("organization", "organisation");
  }
}
