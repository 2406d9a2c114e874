package io.kithdb.load;

import io.kithdb.column.Dictionary;
import io.kithdb.column.Permutations;
import io.kithdb.column.TextHeap;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.Update;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Joins the rows of a batch, which come in no order, into inserts that apply one after another. */
final class BatchInserts {
  private final List<Chunk> chunks;
  private final Dictionary words;
  private final TextHeap text;
  private final Attachments attachments;
  private final Skips skips;
  private final List<UpdateSource.Entry> entries = new ArrayList<>();

  BatchInserts(
      List<Chunk> chunks, Dictionary words, TextHeap text, Attachments attachments, Skips skips) {
    this.chunks = chunks;
    this.words = words;
    this.text = text;
    this.attachments = attachments;
    this.skips = skips;
  }

  /**
   * Nodes before the edges to them, and each table in date order, which is the cheapest to apply.
   */
  List<UpdateSource.Entry> inOrder() {
    byDate(FileKind.PERSON).forEach(this::add);
    byDate(FileKind.FORUM).forEach(this::add);
    int firstMessage = entries.size();
    byDate(FileKind.POST, FileKind.COMMENT).forEach(this::add);
    putParentsFirst(entries.subList(firstMessage, entries.size()));
    attachments.rejectOrphans();
    Set<AddFriendship> friendships = new HashSet<>();
    for (Chunk chunk : chunks) {
      for (int i = 0; chunk.kind().detail() == Field.CREATED && i < chunk.size(); i++) {
        Update edge = edge(new Attachments.Row(chunk, i));
        // A friendship may be listed once in each direction.
        if (!(edge instanceof AddFriendship friends) || isFirstDirection(friends, friendships)) {
          entries.add(new UpdateSource.Entry(edge, chunk.file().path(), chunk.line(i)));
        }
      }
    }
    return entries;
  }

  private static boolean isFirstDirection(AddFriendship friends, Set<AddFriendship> seen) {
    if (seen.remove(
        new AddFriendship(friends.person2Id(), friends.person1Id(), friends.creationDate()))) {
      return false;
    }
    seen.add(friends);
    return true;
  }

  private List<Attachments.Row> byDate(FileKind... kinds) {
    List<Attachments.Row> rows = new ArrayList<>();
    for (Chunk chunk : chunks) {
      for (int i = 0, size = List.of(kinds).contains(chunk.kind()) ? chunk.size() : 0;
          i < size;
          i++) {
        rows.add(new Attachments.Row(chunk, i));
      }
    }
    return Arrays.stream(
            Permutations.sorting(rows.stream().mapToLong(row -> row.get(Field.CREATED)).toArray()))
        .mapToObj(rows::get)
        .toList();
  }

  /**
   * Holds each reply back until its parent has passed. A cycle comes last, and is refused there.
   */
  private static void putParentsFirst(List<UpdateSource.Entry> messages) {
    LongSet pending = new LongOpenHashSet(messages.size());
    messages.forEach(message -> pending.add(id(message)));
    Long2ObjectMap<List<UpdateSource.Entry>> waiting = new Long2ObjectOpenHashMap<>();
    List<UpdateSource.Entry> ordered = new ArrayList<>(messages.size());
    for (UpdateSource.Entry message : messages) {
      if (message.update() instanceof AddComment reply && pending.contains(reply.parentId())) {
        waiting.computeIfAbsent(reply.parentId(), id -> new ArrayList<>()).add(message);
        continue;
      }
      ordered.add(message);
      for (int i = ordered.size() - 1; i < ordered.size(); i++) {
        pending.remove(id(ordered.get(i)));
        List<UpdateSource.Entry> released = waiting.remove(id(ordered.get(i)));
        if (released != null) {
          ordered.addAll(released);
        }
      }
    }
    waiting.values().forEach(ordered::addAll);
    Collections.copy(messages, ordered);
  }

  private static long id(UpdateSource.Entry message) {
    return message.update() instanceof AddPost post
        ? post.id()
        : ((AddComment) message.update()).id();
  }

  private void add(Attachments.Row row) {
    Chunk chunk = row.chunk();
    try {
      entries.add(
          new UpdateSource.Entry(
              new BatchNode(row, words, text, attachments).toInsert(),
              chunk.file().path(),
              chunk.line(row.index())));
    } catch (BatchNode.MissingKey missing) {
      chunk.reject(skips, row.index(), missing.key, String.valueOf(missing.getMessage()));
    } catch (IllegalArgumentException invalid) {
      throw chunk.error(row.index(), Field.ID, String.valueOf(invalid.getMessage()));
    }
  }

  private static Update edge(Attachments.Row row) {
    long from = row.get(Field.FROM);
    long to = row.get(Field.TO);
    Instant date = Instant.ofEpochMilli(row.get(Field.CREATED));
    return switch (row.chunk().kind()) {
      case MEMBERSHIP -> new AddMembership(from, to, date);
      case POST_LIKE -> new AddPostLike(from, to, date);
      case COMMENT_LIKE -> new AddCommentLike(from, to, date);
      default -> new AddFriendship(from, to, date);
    };
  }
}
