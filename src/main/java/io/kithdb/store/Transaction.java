package io.kithdb.store;

import static java.util.Objects.requireNonNull;

import io.kithdb.column.Capacity;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddOrganisation;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPlace;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import io.kithdb.update.UpdateResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list of updates, applied on top of a version but not published. Only for the lock's holder. */
public final class Transaction {
  private final Draft draft;
  private @Nullable Version finished;
  private int applied;
  private int absent;

  Transaction(Draft draft) {
    this.draft = draft;
  }

  /** Applies all the updates, or rolls back and throws. */
  void applyAll(List<? extends Update> updates) {
    int index = 0;
    try {
      for (; index < updates.size(); index++) {
        if (index % Lookahead.UPDATES == 0 && index + Lookahead.UPDATES <= updates.size()) {
          Lookahead.warm(
              draft.table(Domain.MESSAGE), updates.subList(index, index + Lookahead.UPDATES));
        }
        apply(updates.get(index));
      }
      finished = draft.finish();
    } catch (Refusal | Capacity.ExceededException refusal) {
      // A limit may show only at the end, and is then the last update's fault.
      int refused = Math.min(index, updates.size() - 1);
      String position =
          updates.size() == 1 ? "" : "update " + (refused + 1) + " of " + updates.size() + ": ";
      throw new UpdateRefusedException(
          position + "cannot add " + describe(updates.get(refused)) + ": " + refusal.getMessage(),
          refused);
    } finally {
      if (finished == null) {
        rollBack();
      }
    }
  }

  /** Applies an update if it fits, and says whether it did. */
  boolean tryApply(Update update) {
    try {
      apply(update);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  /** The state after the updates. */
  public Version version() {
    return requireNonNull(finished);
  }

  public UpdateResult result() {
    return new UpdateResult(applied, absent);
  }

  /** Undoes the updates. A transaction made on top of this one must be rolled back first. */
  public void rollBack() {
    draft.rollBack();
  }

  private void apply(Update update) {
    if (insert(update) || delete(update)) {
      applied++;
    } else {
      absent++;
    }
  }

  /** Returns false if the update is no insert. */
  private boolean insert(Update update) {
    if (update instanceof AddComment comment) {
      Inserts.comment(draft, comment);
    } else if (update instanceof AddCommentLike like) {
      Inserts.like(draft, like.personId(), Endpoint.COMMENT, like.commentId(), like.creationDate());
    } else if (update instanceof AddMembership membership) {
      Inserts.membership(draft, membership);
    } else if (update instanceof AddPostLike like) {
      Inserts.like(draft, like.personId(), Endpoint.POST, like.postId(), like.creationDate());
    } else if (update instanceof AddPost post) {
      Inserts.post(draft, post);
    } else if (update instanceof AddFriendship friendship) {
      Inserts.friendship(draft, friendship);
    } else if (update instanceof AddForum forum) {
      Inserts.forum(draft, forum);
    } else if (update instanceof AddPerson person) {
      Inserts.person(draft, person);
    } else if (update instanceof AddTag tag) {
      StaticInserts.tag(draft, tag);
    } else if (update instanceof AddTagClass tagClass) {
      StaticInserts.tagClass(draft, tagClass);
    } else if (update instanceof AddOrganisation organisation) {
      StaticInserts.organisation(draft, organisation);
    } else if (update instanceof AddPlace place) {
      StaticInserts.place(draft, place);
    } else {
      return false;
    }
    return true;
  }

  private boolean delete(Update update) {
    if (update instanceof RemoveComment comment) {
      return Deletes.message(draft, Endpoint.COMMENT, comment.id());
    } else if (update instanceof RemovePost post) {
      return Deletes.message(draft, Endpoint.POST, post.id());
    } else if (update instanceof RemoveCommentLike like) {
      return Deletes.like(draft, like.personId(), Endpoint.COMMENT, like.commentId());
    } else if (update instanceof RemovePostLike like) {
      return Deletes.like(draft, like.personId(), Endpoint.POST, like.postId());
    } else if (update instanceof RemoveFriendship friendship) {
      return Deletes.friendship(draft, friendship.person1Id(), friendship.person2Id());
    } else if (update instanceof RemoveMembership membership) {
      return Deletes.membership(draft, membership.forumId(), membership.personId());
    } else if (update instanceof RemoveForum forum) {
      return Deletes.forum(draft, forum.id());
    }
    return Deletes.person(draft, ((RemovePerson) update).id());
  }

  /** Names an insert by its ids, without its texts. */
  private static String describe(Update insert) {
    if (insert instanceof AddComment comment) {
      return "comment " + comment.id();
    } else if (insert instanceof AddPost post) {
      return "post " + post.id();
    } else if (insert instanceof AddForum forum) {
      return "forum " + forum.id();
    } else if (insert instanceof AddPerson person) {
      return "person " + person.id();
    } else if (insert instanceof AddCommentLike like) {
      return "the like of comment " + like.commentId() + " by person " + like.personId();
    } else if (insert instanceof AddPostLike like) {
      return "the like of post " + like.postId() + " by person " + like.personId();
    } else if (insert instanceof AddMembership member) {
      return "the membership of person " + member.personId() + " in forum " + member.forumId();
    } else if (insert instanceof AddFriendship friends) {
      return "the friendship of persons " + friends.person1Id() + " and " + friends.person2Id();
    } else if (insert instanceof AddTag tag) {
      return "tag " + tag.id();
    } else if (insert instanceof AddTagClass tagClass) {
      return "tag class " + tagClass.id();
    } else if (insert instanceof AddOrganisation organisation) {
      return "organisation " + organisation.id();
    } else if (insert instanceof AddPlace place) {
      return "place " + place.id();
    }
    return insert.toString();
  }
}
