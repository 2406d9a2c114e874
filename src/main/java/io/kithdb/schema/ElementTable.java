package io.kithdb.schema;

/** A table of nodes or of relationships, whose rows can have properties. */
public sealed interface ElementTable permits NodeTable, RelationshipTable {
  /** Its place among the tables of both sorts. */
  int slot();

  /** What finds it in any version of its graph. */
  TableName name();
}
