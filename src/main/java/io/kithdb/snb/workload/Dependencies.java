package io.kithdb.snb.workload;

import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.Update;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Lets several clients commit a stream's updates at once, and still end with the graph of a replay
 * in order. An insert waits only for those that add the nodes it names. A delete may cascade to
 * anything, so it waits for all updates before it, and all later ones wait for it.
 *
 * <p>One thread asks for the turns, in the stream's order. A turn waits only for earlier ones, so
 * clients that take them in that order cannot deadlock.
 */
final class Dependencies {
  private final Long2ObjectMap<Turn> persons = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectMap<Turn> forums = new Long2ObjectOpenHashMap<>();
  private final Long2ObjectMap<Turn> messages = new Long2ObjectOpenHashMap<>();
  private final List<Turn> sinceDelete = new ArrayList<>();
  private @Nullable Turn lastDelete;

  Turn turnOf(Update update) {
    Turn turn = new Turn().after(lastDelete);
    if (update instanceof AddPerson person) {
      persons.put(person.id(), turn);
    } else if (update instanceof AddForum forum) {
      forums.put(forum.id(), turn.after(persons.get(forum.moderatorId())));
    } else if (update instanceof AddPost post) {
      turn.after(persons.get(post.authorId())).after(forums.get(post.forumId()));
      messages.put(post.id(), turn);
    } else if (update instanceof AddComment comment) {
      turn.after(persons.get(comment.authorId())).after(messages.get(comment.parentId()));
      messages.put(comment.id(), turn);
    } else if (update instanceof AddPostLike like) {
      turn.after(persons.get(like.personId())).after(messages.get(like.postId()));
    } else if (update instanceof AddCommentLike like) {
      turn.after(persons.get(like.personId())).after(messages.get(like.commentId()));
    } else if (update instanceof AddMembership member) {
      turn.after(persons.get(member.personId())).after(forums.get(member.forumId()));
    } else if (update instanceof AddFriendship friends) {
      turn.after(persons.get(friends.person1Id())).after(persons.get(friends.person2Id()));
    } else {
      sinceDelete.forEach(turn::after);
      sinceDelete.clear();
      lastDelete = turn;
    }
    sinceDelete.add(turn);
    return turn;
  }

  /** Drops the turns that have ended, so that memory does not grow with the stream. */
  void forgetEnded() {
    List.of(persons.values(), forums.values(), messages.values(), sinceDelete)
        .forEach(turns -> turns.removeIf(Turn::hasEnded));
  }

  /** One update's place among the others. */
  static final class Turn {
    /** An update in memory ends sooner than a parked thread would wake. */
    private static final long SPIN_NANOS = 100_000;

    private final CountDownLatch ended = new CountDownLatch(1);
    private final List<CountDownLatch> earlier = new ArrayList<>();

    void await() throws InterruptedException {
      for (CountDownLatch other : earlier) {
        long start = System.nanoTime();
        while (other.getCount() > 0 && System.nanoTime() - start < SPIN_NANOS) {
          Thread.onSpinWait();
        }
        other.await();
      }
    }

    void end() {
      ended.countDown();
    }

    private boolean hasEnded() {
      return ended.getCount() == 0;
    }

    private Turn after(@Nullable Turn other) {
      if (other != null) {
        earlier.add(other.ended);
      }
      return this;
    }
  }
}
