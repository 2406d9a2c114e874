package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.store.Domain.FORUM;
import static io.kithdb.store.Domain.MESSAGE;
import static io.kithdb.store.Domain.ORGANISATION;
import static io.kithdb.store.Domain.PERSON;
import static io.kithdb.store.Domain.TAG;
import static io.kithdb.store.Domain.TEXT;
import static io.kithdb.store.Domain.WORD;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.ColumnTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The adjacencies of the graph, one for each direction that a query or a cascade walks. Checkpoints
 * store them in this order, so a change here is a change of the file format.
 */
public enum Relation {
  // The edges as the data gives them.
  FRIENDS(PERSON, PERSON, Payload.DATE),
  INTERESTS(PERSON, TAG, Payload.NOTHING),
  STUDIES(PERSON, ORGANISATION, Payload.YEAR),
  JOBS(PERSON, ORGANISATION, Payload.YEAR),
  MEMBERSHIPS(PERSON, FORUM, Payload.DATE),
  EMAILS(PERSON, WORD, Payload.NOTHING),
  LANGUAGES(PERSON, WORD, Payload.NOTHING),
  FORUM_TAGS(FORUM, TAG, Payload.NOTHING),
  MESSAGE_TAGS(MESSAGE, TAG, Payload.NOTHING),
  LIKERS(MESSAGE, PERSON, Payload.DATE),
  /** Only the image files that {@link ImageFiles} does not predict. */
  IMAGES(MESSAGE, TEXT, Payload.NOTHING),

  // The same edges from their other end.
  INTERESTED(TAG, PERSON, Payload.NOTHING),
  STUDENTS(ORGANISATION, PERSON, Payload.YEAR),
  EMPLOYEES(ORGANISATION, PERSON, Payload.YEAR),
  MEMBERS(FORUM, PERSON, Payload.NOTHING),
  TAGGED(TAG, MESSAGE, Payload.NOTHING),
  LIKED(PERSON, MESSAGE, Payload.NOTHING),

  /** From a message's creator to each of its likers. */
  ADMIRERS(PERSON, PERSON, Payload.NOTHING),

  // Indexes, from the value of a column to the rows that hold it.
  PLACES_NAMED(Column.PLACE_NAME),
  PLACE_PARTS(Column.PLACE_PARENT),
  PLACE_ORGANISATIONS(Column.ORGANISATION_PLACE),
  ORGANISATIONS_NAMED(Column.ORGANISATION_NAME),
  TAG_CLASSES_NAMED(Column.TAG_CLASS_NAME),
  SUBCLASSES(Column.TAG_CLASS_PARENT),
  TAGS_NAMED(Column.TAG_NAME),
  CLASS_TAGS(Column.TAG_TYPE),
  PERSONS_NAMED(Column.PERSON_FIRST_NAME),
  CITY_RESIDENTS(Column.PERSON_CITY),
  COUNTRY_RESIDENTS(Column.PERSON_COUNTRY),
  MODERATED(Column.FORUM_MODERATOR),
  FORUM_MESSAGES(Column.MESSAGE_FORUM),
  REPLIES(Column.MESSAGE_PARENT),

  // Indexes of messages by the persons on either side of a reply.
  POSTS(Column.MESSAGE_CREATOR),
  COMMENTS(PERSON, MESSAGE, Payload.PERSON, Column.MESSAGE_CREATOR),
  REPLIES_RECEIVED(PERSON, MESSAGE, Payload.PERSON, Column.MESSAGE_CREATOR);

  public static final List<Relation> ALL = List.of(values());

  private static final List<List<Relation>> INDEXES =
      Domain.TABLES.stream()
          .map(
              table ->
                  ALL.stream()
                      .filter(relation -> relation.indexed != null && relation.target == table)
                      .toList())
          .toList();

  private final Domain source;
  private final Domain target;
  private final Payload payload;
  private final @Nullable Column indexed;

  Relation(Domain source, Domain target, Payload payload) {
    this(source, target, payload, null);
  }

  Relation(Column indexed) {
    this(indexed.domain(), indexed.table(), Payload.NOTHING, indexed);
  }

  Relation(Domain source, Domain target, Payload payload, @Nullable Column indexed) {
    this.source = source;
    this.target = target;
    this.payload = payload;
    this.indexed = indexed;
  }

  /** The indexes in which each row of a table may have an entry. */
  static List<Relation> indexesOf(Domain table) {
    return INDEXES.get(table.ordinal());
  }

  public Domain source() {
    return source;
  }

  public Domain target() {
    return target;
  }

  Payload payload() {
    return payload;
  }

  /** The ints in one entry. */
  public int width() {
    return payload.width;
  }

  /** Where the edges of a given relation are listed from their other end, if anywhere. */
  @Nullable Relation mirror() {
    return switch (this) {
      case FRIENDS -> FRIENDS;
      case INTERESTS -> INTERESTED;
      case STUDIES -> STUDENTS;
      case JOBS -> EMPLOYEES;
      case MEMBERSHIPS -> MEMBERS;
      case MESSAGE_TAGS -> TAGGED;
      case LIKERS -> LIKED;
      default -> null;
    };
  }

  /** Whether each list is kept in the creation order of its messages. */
  boolean isInCreationOrder() {
    return target == MESSAGE && this != LIKED;
  }

  /** For an index: the column whose values name its nodes. */
  Column indexed() {
    return requireNonNull(indexed);
  }

  /** For an index: the node whose list holds a row, or none. */
  int key(ColumnTable table, int row) {
    int[] keys = indexed().in(table);
    return switch (this) {
      case POSTS -> parent(table, row) == NONE ? keys[row] : NONE;
      case COMMENTS -> parent(table, row) == NONE ? NONE : keys[row];
      case REPLIES_RECEIVED -> parent(table, row) == NONE ? NONE : keys[parent(table, row)];
      default -> keys[row];
    };
  }

  /** For an index: the payload of a row's entry. */
  int partner(ColumnTable table, int row) {
    return switch (this) {
      case COMMENTS -> REPLIES_RECEIVED.key(table, row);
      case REPLIES_RECEIVED -> COMMENTS.key(table, row);
      default -> 0;
    };
  }

  private static int parent(ColumnTable messages, int row) {
    return Column.MESSAGE_PARENT.in(messages)[row];
  }

  /** What an entry holds beside its target. */
  enum Payload {
    NOTHING(1),
    YEAR(2),
    PERSON(2),
    DATE(3);

    private final int width;

    Payload(int width) {
      this.width = width;
    }
  }
}
