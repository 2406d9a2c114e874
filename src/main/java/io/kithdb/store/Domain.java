package io.kithdb.store;

import java.util.List;

/** What an int in a column or an adjacency stands for: a row of a table, or a kind of value. */
public enum Domain {
  PLACE("Place"),
  ORGANISATION("Organisation"),
  TAG_CLASS("TagClass"),
  TAG("Tag"),
  PERSON("Person"),
  FORUM("Forum"),
  MESSAGE("Message"),
  /** A dictionary code. */
  WORD("word"),
  /** A reference into the text heap. */
  TEXT("text"),
  /** A packed network address. */
  ADDRESS("address"),
  /** Itself. */
  NUMBER("number");

  /** The tables, each after those that it refers to. A table's ordinal is its index here. */
  public static final List<Domain> TABLES =
      List.of(PLACE, ORGANISATION, TAG_CLASS, TAG, PERSON, FORUM, MESSAGE);

  private final String label;

  Domain(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean isTable() {
    return ordinal() <= MESSAGE.ordinal();
  }
}
