package io.kithdb.snb.schema;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.PlaceType;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeTable.Variant;
import java.util.List;

/** SNB's tables of nodes, with the numbers of their types in the log. */
public final class SnbTables {
  public static final NodeTable PLACE =
      new NodeTable(
          0,
          "Place",
          false,
          1,
          variant(2, "City", PlaceType.CITY),
          variant(3, "Country", PlaceType.COUNTRY),
          variant(14, "Continent", PlaceType.CONTINENT));
  public static final NodeTable ORGANISATION =
      new NodeTable(
          1,
          "Organisation",
          false,
          4,
          variant(5, "University", OrganisationType.UNIVERSITY),
          variant(6, "Company", OrganisationType.COMPANY));
  public static final NodeTable TAG_CLASS = new NodeTable(2, "TagClass", false, 7);
  public static final NodeTable TAG = new NodeTable(3, "Tag", false, 8);
  public static final NodeTable PERSON = new NodeTable(4, "Person", true, 9);
  public static final NodeTable FORUM = new NodeTable(5, "Forum", true, 10);

  /** A post is a message without a parent. */
  public static final NodeTable MESSAGE =
      new NodeTable(
          6,
          "Message",
          true,
          11,
          new Variant(12, "Post", NONE, NONE),
          new Variant(13, "Comment", 0, Long.MAX_VALUE));

  static final List<NodeTable> ALL =
      List.of(PLACE, ORGANISATION, TAG_CLASS, TAG, PERSON, FORUM, MESSAGE);

  private SnbTables() {}

  private static Variant variant(int number, String name, Enum<?> type) {
    return new Variant(number, name, type.ordinal(), type.ordinal());
  }
}
