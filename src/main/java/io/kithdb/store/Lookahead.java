package io.kithdb.store;

import io.kithdb.column.ColumnTable;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.Update;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;

/**
 * Brings into the cache what the next inserts of a long transaction will read of the message table.
 * An insert waits for each of its cache misses in turn, whereas these overlap. Java has no prefetch
 * instruction, so it reads the values.
 */
final class Lookahead {
  /** The updates in one look: enough to overlap, and few enough to stay in the cache. */
  static final int UPDATES = 256;

  private static final List<Column> READ_FROM_PARENT =
      List.of(
          Column.MESSAGE_PARENT,
          Column.MESSAGE_ROOT,
          Column.MESSAGE_FORUM,
          Column.MESSAGE_LANGUAGE,
          Column.MESSAGE_CREATOR);

  private Lookahead() {}

  static void warm(ColumnTable messages, List<? extends Update> updates) {
    LongArrayList ids = new LongArrayList(2 * updates.size());
    for (Update update : updates) {
      if (update instanceof AddComment comment) {
        ids.add(comment.id());
        ids.add(comment.parentId());
      } else if (update instanceof AddPost post) {
        ids.add(post.id());
      } else if (update instanceof AddCommentLike like) {
        ids.add(like.commentId());
      } else if (update instanceof AddPostLike like) {
        ids.add(like.postId());
      }
    }
    int[] rows = messages.findAll(ids.toLongArray());
    int[] values = new int[rows.length];
    for (Column column : READ_FROM_PARENT) {
      int[] source = column.in(messages);
      for (int i = 0; i < rows.length && messages.rows() > 0; i++) {
        values[i] += source[Math.max(0, rows[i])];
      }
    }
  }
}
