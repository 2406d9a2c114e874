package io.kithdb.generate;

import io.kithdb.update.AddComment;
import io.kithdb.update.AddCommentLike;
import io.kithdb.update.AddPerson;
import io.kithdb.update.AddPost;
import io.kithdb.update.AddPostLike;
import io.kithdb.update.RemoveComment;
import io.kithdb.update.RemoveCommentLike;
import io.kithdb.update.RemovePost;
import io.kithdb.update.RemovePostLike;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Posts, the replies below them, and the likes of both. */
final class Threads {
  private static final long HOUR = 3_600_000;
  private static final long FIRST_ID = 1L << 36;
  private static final List<String> SHORT_REPLIES =
      World.words("ok yes no thanks great cool maybe right");
  private static final List<String> WORDS =
      World.words(
          "the early years brought a second season and wider fame while critics still argue over its "
              + "place in history since few records of that time remain");

  private final World world;
  private final Timeline timeline;
  private final Dice dice;
  private final Habits habits;
  private long nextId;

  Threads(World world, Habits habits, Timeline timeline, long idOffset) {
    this.habits = habits;
    this.nextId = FIRST_ID + idOffset;
    this.world = world;
    this.timeline = timeline;
    this.dice = timeline.dice();
  }

  void writePhoto(Activity.Forum album, Member author) throws IOException {
    long id = nextId++;
    writeRoot(
        album,
        author,
        id,
        album.created() + 1 + dice.delay(HOUR),
        "photo" + id + ".jpg",
        List.of());
  }

  void writePost(Activity.Forum forum, Member author) throws IOException {
    long from = Math.max(forum.created(), author.joined) + 1;
    int burstTag = dice.popular(world.tags);
    boolean inBurst = dice.chance(0.3) && world.bursts[burstTag] > from;
    long date =
        inBurst
            ? world.bursts[burstTag] + dice.delay(12 * HOUR)
            : habits.startDate(dice, from, Math.max(from + 1, forum.end()));
    Written post =
        writeRoot(
            forum,
            author,
            nextId++,
            date,
            "",
            tags(inBurst ? burstTag : dice.any(forum.tags()), dice.below(5)));
    if (post == null || forum.members().isEmpty()) {
      return;
    }
    List<Written> thread = new ArrayList<>(List.of(post));
    // A long thread is mostly a chain, each reply answering the last.
    int replies = habits.replies(dice);
    for (int left = replies; left > 0; left--) {
      Written parent =
          replies > 40 && dice.chance(0.9)
              ? thread.get(thread.size() - 1)
              : dice.chance(0.4) ? post : dice.any(thread);
      Written reply =
          writeReply(
              forum,
              parent,
              parent.id == post.id,
              dice.chance(0.2) ? new Member.Contact(author, date) : dice.any(forum.members()));
      if (reply != null) {
        thread.add(reply);
      }
    }
  }

  private @Nullable Written writeRoot(
      Activity.Forum forum, Member author, long id, long date, String image, List<Long> tags)
      throws IOException {
    if (date >= forum.end() || !author.isPresentAt(date)) {
      return null;
    }
    String content = image.isEmpty() ? text(tags) : "";
    AddPerson by = author.profile;
    AddPost post =
        new AddPost(
            id,
            image,
            Instant.ofEpochMilli(date),
            by.locationIp(),
            by.browserUsed(),
            image.isEmpty() ? dice.any(by.languages()) : "",
            content,
            content.length(),
            by.id(),
            forum.id(),
            country(author),
            tags);
    timeline.insert(date, post);
    Written written =
        new Written(
            id,
            date,
            timeline.maybeDelete(
                0.002, date, Math.min(forum.end(), author.left), new RemovePost(id)),
            tags);
    writeLikes(forum, written, true);
    return written;
  }

  private @Nullable Written writeReply(
      Activity.Forum forum, Written parent, boolean toPost, Member.Contact replier)
      throws IOException {
    Member author = replier.person();
    long date = habits.notBefore(parent.date, replier.since()) + 1 + dice.delay(6 * HOUR);
    if (date >= parent.end || !author.isPresentAt(date) || author.activity == 0) {
      return null;
    }
    long id = nextId++;
    List<Long> tags =
        dice.chance(0.65)
            ? List.of()
            : tags(
                parent.tags.isEmpty() || dice.chance(0.4)
                    ? dice.popular(world.tags)
                    : dice.any(parent.tags),
                dice.below(6));
    String content = tags.isEmpty() ? dice.any(SHORT_REPLIES) : text(tags);
    AddPerson by = author.profile;
    timeline.insert(
        date,
        new AddComment(
            id,
            Instant.ofEpochMilli(date),
            by.locationIp(),
            by.browserUsed(),
            content,
            content.length(),
            by.id(),
            country(author),
            parent.id,
            tags),
        toPost);
    Written written =
        new Written(
            id,
            date,
            timeline.maybeDelete(
                0.004, date, Math.min(parent.end, author.left), new RemoveComment(id)),
            tags);
    writeLikes(forum, written, false);
    return written;
  }

  private void writeLikes(Activity.Forum forum, Written message, boolean isPost)
      throws IOException {
    List<Member.Contact> members = forum.members();
    int count = Math.min(members.size(), habits.likes(dice, members.size()));
    int first = count == 0 ? 0 : dice.below(members.size());
    for (int i = 0; i < count; i++) {
      Member.Contact member = members.get((first + i) % members.size());
      Member liker = member.person();
      long date = habits.notBefore(message.date, member.since()) + 1 + dice.delay(48 * HOUR);
      if (date < message.end && liker.isPresentAt(date)) {
        Instant time = Instant.ofEpochMilli(date);
        timeline.insert(
            date,
            isPost
                ? new AddPostLike(liker.id(), message.id, time)
                : new AddCommentLike(liker.id(), message.id, time));
        timeline.maybeDelete(
            0.006,
            date,
            Math.min(message.end, liker.left),
            isPost
                ? new RemovePostLike(liker.id(), message.id)
                : new RemoveCommentLike(liker.id(), message.id));
      }
    }
  }

  private int country(Member author) {
    return dice.chance(0.93) ? author.country : dice.below(world.countries);
  }

  private List<Long> tags(long first, int others) {
    return LongStream.concat(
            LongStream.of(first),
            LongStream.generate(
                    () -> dice.chance(0.3) ? dice.popular(world.tags) : dice.below(world.tags))
                .limit(others))
        .distinct()
        .boxed()
        .toList();
  }

  private String text(List<Long> tags) {
    StringBuilder text =
        new StringBuilder("About ").append(world.tagName(tags.get(0).intValue())).append(',');
    for (int length = 30 + dice.skewed(60); text.length() < length; ) {
      text.append(' ').append(dice.any(WORDS));
    }
    return text.toString();
  }

  /** A message that lives in {@code [date, end)}. */
  private record Written(long id, long date, long end, List<Long> tags) {}
}
