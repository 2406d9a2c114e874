package io.kithdb.update;

import static java.util.Objects.requireNonNull;

import io.kithdb.graph.ForumKind;

/** Adds a forum whose kind is stated, where {@link AddForum} derives it from the title. */
public record AddForumOfKind(AddForum forum, ForumKind kind) implements Mutation {
  /** Refuses null. */
  public AddForumOfKind {
    requireNonNull(forum, "forum");
    requireNonNull(kind, "kind");
  }
}
