package io.kithdb.graph;

/** The tags and their edges. No two tags share a name. */
public interface Tags extends NamedTable {
  /** The tag with a name, or {@link #NONE}. */
  int findByName(String name);

  /** The tag's direct class. */
  int tagClass(int tag);

  /** The messages that carry the tag, in creation order. */
  Rows messages(int tag);

  /** The persons whom the tag interests. */
  Rows interestedPersons(int tag);
}
