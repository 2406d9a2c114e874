package io.kithdb.graph;

/** The tree of tag classes. No two classes share a name. */
public interface TagClasses extends NamedTable {
  /** The class with a name, or {@link #NONE}. */
  int findByName(String name);

  /** The class directly above, or {@link #NONE}. */
  int parent(int tagClass);

  /** The classes directly below. */
  Rows subclasses(int tagClass);

  /** The tags whose direct class this is. */
  Rows tags(int tagClass);
}
