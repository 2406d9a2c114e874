package io.kithdb.store;

import static io.kithdb.store.Domain.ADDRESS;
import static io.kithdb.store.Domain.FORUM;
import static io.kithdb.store.Domain.MESSAGE;
import static io.kithdb.store.Domain.NUMBER;
import static io.kithdb.store.Domain.ORGANISATION;
import static io.kithdb.store.Domain.PERSON;
import static io.kithdb.store.Domain.PLACE;
import static io.kithdb.store.Domain.TAG;
import static io.kithdb.store.Domain.TAG_CLASS;
import static io.kithdb.store.Domain.TEXT;
import static io.kithdb.store.Domain.WORD;

import io.kithdb.column.ColumnTable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The int columns of every table, beside its ids and creation dates. Checkpoints store them in this
 * order, so a change here is a change of the file format.
 */
public enum Column {
  PLACE_NAME(PLACE, WORD),
  PLACE_URL(PLACE, TEXT),
  PLACE_TYPE(PLACE, NUMBER),
  PLACE_PARENT(PLACE, PLACE),

  ORGANISATION_NAME(ORGANISATION, WORD),
  ORGANISATION_URL(ORGANISATION, TEXT),
  ORGANISATION_TYPE(ORGANISATION, NUMBER),
  ORGANISATION_PLACE(ORGANISATION, PLACE),

  TAG_CLASS_NAME(TAG_CLASS, WORD),
  TAG_CLASS_URL(TAG_CLASS, TEXT),
  TAG_CLASS_PARENT(TAG_CLASS, TAG_CLASS),

  TAG_NAME(TAG, WORD),
  TAG_URL(TAG, TEXT),
  TAG_TYPE(TAG, TAG_CLASS),

  PERSON_FIRST_NAME(PERSON, WORD),
  PERSON_LAST_NAME(PERSON, WORD),
  PERSON_GENDER(PERSON, WORD),
  /** Days since the epoch. */
  PERSON_BIRTHDAY(PERSON, NUMBER),
  PERSON_ADDRESS(PERSON, ADDRESS),
  PERSON_BROWSER(PERSON, WORD),
  PERSON_CITY(PERSON, PLACE),
  /** Derived from the city. */
  PERSON_COUNTRY(PERSON, PLACE),

  FORUM_TITLE(FORUM, TEXT),
  /** May name a deleted person, which reads as no moderator. */
  FORUM_MODERATOR(FORUM, PERSON),
  /** Derived; see {@link Minorities}. */
  FORUM_MINORITY(FORUM, NUMBER),

  MESSAGE_CONTENT(MESSAGE, TEXT),
  MESSAGE_LENGTH(MESSAGE, NUMBER),
  MESSAGE_ADDRESS(MESSAGE, ADDRESS),
  MESSAGE_BROWSER(MESSAGE, WORD),
  MESSAGE_CREATOR(MESSAGE, PERSON),
  MESSAGE_COUNTRY(MESSAGE, PLACE),
  /** None for a post, which is what tells a post from a comment. */
  MESSAGE_PARENT(MESSAGE, MESSAGE),
  /** Derived from the parents. */
  MESSAGE_ROOT(MESSAGE, MESSAGE),
  /** A comment has its root's. */
  MESSAGE_FORUM(MESSAGE, FORUM),
  /** A comment has its root's. */
  MESSAGE_LANGUAGE(MESSAGE, WORD);

  private static final List<List<Column>> BY_TABLE =
      Domain.TABLES.stream()
          .map(table -> Stream.of(values()).filter(column -> column.table == table).toList())
          .toList();
  private static final int[] INDEXES =
      Stream.of(values()).mapToInt(column -> of(column.table).indexOf(column)).toArray();

  private final Domain table;
  private final Domain domain;

  Column(Domain table, Domain domain) {
    this.table = table;
    this.domain = domain;
  }

  public static List<Column> of(Domain table) {
    return BY_TABLE.get(table.ordinal());
  }

  public Domain table() {
    return table;
  }

  public Domain domain() {
    return domain;
  }

  /** This column's array in a version of its table. */
  public int[] in(ColumnTable rows) {
    return rows.column(index());
  }

  /** This column's place in its table. */
  int index() {
    return INDEXES[ordinal()];
  }
}
