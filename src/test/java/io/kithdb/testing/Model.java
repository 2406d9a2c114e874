package io.kithdb.testing;

import io.kithdb.Kith;
import io.kithdb.graph.ForumKind;
import io.kithdb.persist.disk.Disk;
import io.kithdb.snb.files.export.SnbWriter;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.EditForum;
import io.kithdb.update.Mutation;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemoveMembership;
import io.kithdb.update.RemovePerson;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What updates mean, on plain maps and without any of the store's code. */
public final class Model {
  public final Map<Long, AddPerson> persons = new TreeMap<>();
  public final Map<Long, AddForum> forums = new TreeMap<>();
  public final Map<Long, Update> messages = new TreeMap<>();

  /** Likes, memberships and friendships, each under the delete that removes it. */
  public final Map<Update, Update> edges = new LinkedHashMap<>();

  /** The kind of each forum; those of removed forums linger. */
  public final Map<Long, ForumKind> kinds = new TreeMap<>();

  public Model copy() {
    Model copy = new Model();
    copy.addAll(this);
    return copy;
  }

  /** Takes in the rows of a model that has other ids. */
  public void addAll(Model other) {
    kinds.putAll(other.kinds);
    persons.putAll(other.persons);
    forums.putAll(other.forums);
    messages.putAll(other.messages);
    edges.putAll(other.edges);
  }

  /** A bulk load of the surviving graph, through a data set in a new folder. */
  public Kith load(Path folder) throws IOException {
    write(folder);
    Kith loaded = Kith.builder().threads(1).load(folder);
    loaded.applyAll(
        forums.keySet().stream().map(id -> EditForum.of(id).kind(kinds.get(id))).toList());
    return loaded;
  }

  /** Applies an update, and says whether it changed anything. An insert that did not is refused. */
  public boolean apply(Mutation mutation) {
    if (!(mutation instanceof Update update)) {
      return ModelEdits.apply(this, mutation);
    }
    if (update instanceof AddPerson person) {
      return persons.putIfAbsent(person.id(), person) == null;
    } else if (update instanceof AddForum forum) {
      boolean isNew =
          persons.containsKey(forum.moderatorId()) && forums.putIfAbsent(forum.id(), forum) == null;
      if (isNew) {
        kinds.put(
            forum.id(),
            forum.title().matches("(?s)Wall .*")
                ? ForumKind.WALL
                : forum.title().matches("(?s)Album .*") ? ForumKind.ALBUM : ForumKind.GROUP);
      }
      return isNew;
    } else if (update instanceof AddPost post) {
      return hasEnds(post) && messages.putIfAbsent(post.id(), post) == null;
    } else if (update instanceof AddComment comment) {
      return hasEnds(comment) && messages.putIfAbsent(comment.id(), comment) == null;
    } else if (isInsert(update)) {
      return hasEnds(update) && edges.putIfAbsent(key(update), update) == null;
    }
    int edgesBefore = edges.size();
    boolean changed = remove(update);
    boolean removedNode = changed && edges.size() == edgesBefore;
    if (removedNode) {
      for (boolean lostSome = true; lostSome; ) {
        lostSome = messages.values().removeIf(message -> !hasEnds(message));
      }
      edges.values().removeIf(edge -> !hasEnds(edge));
    }
    return changed;
  }

  /** Whether it is refused where it cannot change anything, as inserts and edits are. */
  public static boolean isInsert(Mutation update) {
    return !update.getClass().getSimpleName().startsWith("Remove");
  }

  /** Writes the surviving graph as a data set. */
  public void write(Path folder) throws IOException {
    try (SnbWriter out = new SnbWriter(Disk.local(), folder, null)) {
      for (Collection<? extends Update> table :
          List.of(
              Network.world(),
              persons.values(),
              forums.values(),
              messages.values(),
              edges.values())) {
        for (Update row : table) {
          if (row instanceof AddComment comment) {
            out.insert(comment, messages.get(comment.parentId()) instanceof AddPost);
          } else {
            out.insert(row);
          }
        }
      }
    }
  }

  private boolean remove(Update update) {
    if (update instanceof RemovePerson person) {
      forums
          .values()
          .removeIf(
              forum ->
                  forum.moderatorId() == person.id() && kinds.get(forum.id()) != ForumKind.GROUP);
      forums.replaceAll(
          (id, forum) ->
              forum.moderatorId() != person.id()
                  ? forum
                  : new AddForum(
                      id,
                      forum.title(),
                      forum.creationDate(),
                      SnbWriter.NO_MODERATOR,
                      forum.tagIds()));
      return persons.remove(person.id()) != null;
    } else if (update instanceof RemoveForum forum) {
      return forums.remove(forum.id()) != null;
    } else if (update instanceof RemovePost post) {
      return messages.get(post.id()) instanceof AddPost && messages.remove(post.id()) != null;
    } else if (update instanceof RemoveComment comment) {
      return messages.get(comment.id()) instanceof AddComment
          && messages.remove(comment.id()) != null;
    }
    return edges.remove(key(update)) != null;
  }

  private boolean hasEnds(Update row) {
    if (row instanceof AddPost post) {
      return persons.containsKey(post.authorId()) && forums.containsKey(post.forumId());
    } else if (row instanceof AddComment comment) {
      return persons.containsKey(comment.authorId()) && messages.containsKey(comment.parentId());
    } else if (row instanceof AddPostLike like) {
      return persons.containsKey(like.personId()) && messages.get(like.postId()) instanceof AddPost;
    } else if (row instanceof AddCommentLike like) {
      return persons.containsKey(like.personId())
          && messages.get(like.commentId()) instanceof AddComment;
    } else if (row instanceof AddMembership member) {
      return persons.containsKey(member.personId()) && forums.containsKey(member.forumId());
    }
    AddFriendship friends = (AddFriendship) row;
    return friends.person1Id() != friends.person2Id()
        && persons.containsKey(friends.person1Id())
        && persons.containsKey(friends.person2Id());
  }

  private static Update key(Update edge) {
    if (edge instanceof AddPostLike like) {
      return new RemovePostLike(like.personId(), like.postId());
    } else if (edge instanceof AddCommentLike like) {
      return new RemoveCommentLike(like.personId(), like.commentId());
    } else if (edge instanceof AddMembership member) {
      return new RemoveMembership(member.forumId(), member.personId());
    } else if (edge instanceof AddFriendship friends) {
      return key(new RemoveFriendship(friends.person1Id(), friends.person2Id()));
    } else if (edge instanceof RemoveFriendship friends) {
      return new RemoveFriendship(
          Math.min(friends.person1Id(), friends.person2Id()),
          Math.max(friends.person1Id(), friends.person2Id()));
    }
    return edge;
  }
}
