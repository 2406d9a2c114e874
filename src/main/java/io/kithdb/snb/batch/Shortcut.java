package io.kithdb.snb.batch;

import io.kithdb.schema.Relation;
import io.kithdb.snb.schema.SnbRelations;

/**
 * Two hops for which the store has one list. A row comes with a number of ways to it as its value,
 * and may come several times.
 */
@SuppressWarnings("ImmutableEnumChecker") // A descriptor never changes.
public enum Shortcut {
  /** From a person to the posts that they have answered directly. */
  ANSWERED_POSTS(SnbRelations.ANSWERED_POSTS),
  /** From a person to the tags of their posts. */
  POST_TAGS(SnbRelations.POST_TAGS),
  /** From a person to the forums of their posts. */
  POSTED_IN(SnbRelations.POSTED_IN),
  /** From a forum to the authors of its messages. */
  WRITERS(SnbRelations.WRITERS);

  final Relation stored;

  Shortcut(Relation stored) {
    this.stored = stored;
  }

  /** Takes the hops one by one, as a view that is not the store's own must. */
  Batch walk(Batch nodes) {
    Batch ends =
        switch (this) {
          case ANSWERED_POSTS ->
              nodes.expand(EdgeKind.COMMENTS).follow(IntProperty.PARENT).keepPosts();
          case POST_TAGS -> nodes.expand(EdgeKind.POSTS).expand(EdgeKind.TAGS);
          case POSTED_IN -> nodes.expand(EdgeKind.POSTS).follow(IntProperty.FORUM);
          case WRITERS -> nodes.expand(EdgeKind.FORUM_MESSAGES).follow(IntProperty.CREATOR);
        };
    return ends.valueOf(1);
  }
}
