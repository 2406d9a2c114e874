package io.kithdb.load;

import io.kithdb.column.Dictionary;
import io.kithdb.column.Permutations;
import io.kithdb.column.TextHeap;
import io.kithdb.graph.Workers;
import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddMembership;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.Update;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Joins the rows of a batch, which come in no order, into inserts that apply one after another. */
final class BatchInserts {
  private final Dictionary words;
  private final TextHeap text;
  private final Attachments attachments;
  private final Skips skips;

  BatchInserts(Dictionary words, TextHeap text, Attachments attachments, Skips skips) {
    this.words = words;
    this.text = text;
    this.attachments = attachments;
    this.skips = skips;
  }

  /**
   * Nodes before the edges to them, and each table in date order, which is the cheapest to apply.
   */
  List<UpdateSource.Entry> inOrder(List<Chunk> chunks, Workers workers) {
    List<Converted> converted =
        chunks.stream()
            .filter(chunk -> chunk.kind().fields().contains(Field.CREATED))
            .map(
                chunk ->
                    new Converted(
                        chunk, new ArrayList<>(chunk.size()), new LongArrayList(chunk.size())))
            .toList();
    workers.forEach(converted.size(), (worker, index) -> convert(converted.get(index)));
    attachments.rejectOrphans();

    List<UpdateSource.Entry> entries = new ArrayList<>(byDate(converted, Set.of(FileKind.PERSON)));
    entries.addAll(byDate(converted, Set.of(FileKind.FORUM)));
    entries.addAll(parentsFirst(byDate(converted, Set.of(FileKind.POST, FileKind.COMMENT))));
    Set<AddFriendship> friendships = new HashSet<>();
    for (Converted part : converted) {
      if (part.chunk.kind() == FileKind.FRIENDSHIP) {
        part.entries.stream()
            .filter(entry -> isFirstDirection((AddFriendship) entry.update(), friendships))
            .forEach(entries::add);
      } else if (part.chunk.kind().holdsEdges()) {
        entries.addAll(part.entries);
      }
    }
    return entries;
  }

  private void convert(Converted into) {
    Chunk chunk = into.chunk;
    for (int i = 0; i < chunk.size(); i++) {
      Attachments.Row row = new Attachments.Row(chunk, i);
      try {
        Update insert =
            chunk.kind().holdsNodes()
                ? new BatchNode(row, words, text, attachments).toInsert()
                : edge(row);
        into.entries.add(new UpdateSource.Entry(insert, chunk.file().path(), chunk.line(i)));
        into.dates.add(row.get(Field.CREATED));
      } catch (BatchNode.MissingKey missing) {
        chunk.reject(skips, i, missing.key, String.valueOf(missing.getMessage()));
      } catch (IllegalArgumentException invalid) {
        throw chunk.error(i, Field.ID, String.valueOf(invalid.getMessage()));
      }
    }
  }

  /** A friendship may be listed once in each direction. */
  private static boolean isFirstDirection(AddFriendship friends, Set<AddFriendship> seen) {
    if (seen.remove(
        new AddFriendship(friends.person2Id(), friends.person1Id(), friends.creationDate()))) {
      return false;
    }
    seen.add(friends);
    return true;
  }

  private static List<UpdateSource.Entry> byDate(List<Converted> converted, Set<FileKind> kinds) {
    List<UpdateSource.Entry> entries = new ArrayList<>();
    LongArrayList dates = new LongArrayList();
    for (Converted part : converted) {
      if (kinds.contains(part.chunk.kind())) {
        entries.addAll(part.entries);
        dates.addAll(part.dates);
      }
    }
    return Arrays.stream(Permutations.sorting(dates.toLongArray())).mapToObj(entries::get).toList();
  }

  /**
   * Holds each reply back until its parent has passed. A cycle comes last, and is refused there.
   */
  private static List<UpdateSource.Entry> parentsFirst(List<UpdateSource.Entry> messages) {
    LongSet pending = new LongOpenHashSet(2 * messages.size());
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
    return ordered;
  }

  private static long id(UpdateSource.Entry message) {
    return message.update() instanceof AddPost post
        ? post.id()
        : ((AddComment) message.update()).id();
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

  /** The inserts of one chunk, and their creation dates. */
  private record Converted(Chunk chunk, List<UpdateSource.Entry> entries, LongList dates) {}
}
