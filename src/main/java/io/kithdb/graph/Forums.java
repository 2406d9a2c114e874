package io.kithdb.graph;

/** The forums and their edges. */
public interface Forums extends DatedTable {
  String title(int forum);

  /** The stored kind, which a new title does not change. */
  default ForumKind kind(int forum) {
    return ForumKind.ofTitle(title(forum));
  }

  /** The moderating person, or {@link #NONE} for a forum that has lost its moderator. */
  int moderator(int forum);

  Rows tags(int forum);

  /** The persons who are members. {@link Persons#memberships} has the dates. */
  Rows members(int forum);

  /** An upper bound, usually a close one, on the number of members from any one country. */
  int nationalMembershipBound(int forum);

  /** The forum's posts and all the comments below them, in creation order. */
  Rows messages(int forum);
}
