package io.kithdb.graph;

/**
 * What a forum is for. Removing a person removes their walls and albums, and keeps their groups.
 */
public enum ForumKind {
  WALL,
  ALBUM,
  GROUP;

  /** The kind that SNB gives a title: one that starts with "Wall " or "Album ", or else a group. */
  public static ForumKind ofTitle(String title) {
    return title.startsWith("Wall ") ? WALL : title.startsWith("Album ") ? ALBUM : GROUP;
  }
}
