package io.kithdb.snb.schema;

import io.kithdb.schema.NodeType;
import java.util.List;

/** The types of node that SNB's files and updates name. */
public final class SnbTypes {
  public static final NodeType PLACE = SnbTables.PLACE.anyType();
  public static final NodeType CITY = SnbTables.PLACE.kind("City");
  public static final NodeType COUNTRY = SnbTables.PLACE.kind("Country");
  public static final NodeType ORGANISATION = SnbTables.ORGANISATION.anyType();
  public static final NodeType UNIVERSITY = SnbTables.ORGANISATION.kind("University");
  public static final NodeType COMPANY = SnbTables.ORGANISATION.kind("Company");
  public static final NodeType TAG_CLASS = SnbTables.TAG_CLASS.anyType();
  public static final NodeType TAG = SnbTables.TAG.anyType();
  public static final NodeType PERSON = SnbTables.PERSON.anyType();
  public static final NodeType FORUM = SnbTables.FORUM.anyType();
  public static final NodeType MESSAGE = SnbTables.MESSAGE.anyType();
  public static final NodeType POST = SnbTables.MESSAGE.kind("Post");
  public static final NodeType COMMENT = SnbTables.MESSAGE.kind("Comment");

  public static final List<NodeType> ALL =
      List.of(
          PLACE,
          CITY,
          COUNTRY,
          ORGANISATION,
          UNIVERSITY,
          COMPANY,
          TAG_CLASS,
          TAG,
          PERSON,
          FORUM,
          MESSAGE,
          POST,
          COMMENT);

  private SnbTypes() {}
}
