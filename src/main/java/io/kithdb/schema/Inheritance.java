package io.kithdb.schema;

import static io.kithdb.schema.Attribute.MESSAGE_FORUM;
import static io.kithdb.schema.Attribute.MESSAGE_LANGUAGE;
import static io.kithdb.schema.Attribute.MESSAGE_PARENT;
import static io.kithdb.schema.Attribute.MESSAGE_ROOT;
import static io.kithdb.schema.Attribute.PERSON_CITY;
import static io.kithdb.schema.Attribute.PERSON_COUNTRY;
import static io.kithdb.schema.Attribute.PLACE_PARENT;

import java.util.List;

/**
 * A column that repeats a value of another node, so that queries need not go there.
 *
 * @param heir the column. Where the key is none, a row has its own value, or for a derived key
 *     itself
 * @param via the key that names the other node
 * @param source that node's attribute
 */
public record Inheritance(Attribute heir, Attribute via, Attribute source) {
  public static final List<Inheritance> ALL =
      List.of(
          new Inheritance(PERSON_COUNTRY, PERSON_CITY, PLACE_PARENT),
          new Inheritance(MESSAGE_ROOT, MESSAGE_PARENT, MESSAGE_ROOT),
          new Inheritance(MESSAGE_FORUM, MESSAGE_PARENT, MESSAGE_FORUM),
          new Inheritance(MESSAGE_LANGUAGE, MESSAGE_PARENT, MESSAGE_LANGUAGE));

  private static final List<List<Inheritance>> BY_TABLE =
      NodeTable.ALL.stream()
          .map(table -> ALL.stream().filter(any -> any.heir.table() == table).toList())
          .toList();

  public static List<Inheritance> of(NodeTable table) {
    return BY_TABLE.get(table.ordinal());
  }
}
