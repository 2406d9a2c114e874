package io.kithdb.generate;

import io.kithdb.format.csv.Dates;
import io.kithdb.update.AddForum;
import io.kithdb.update.AddMembership;
import io.kithdb.update.RemoveForum;
import io.kithdb.update.RemoveMembership;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Forums, with their members and posts. Each person has a wall, some albums, and perhaps a group.
 */
final class Activity {
  private final World world;
  private final Population population;
  private final Timeline timeline;
  private final Dice dice;
  private final Threads threads;
  private final Habits habits;
  private long nextForumId;

  /** The ids of its forums start at a number, and those of its messages a fixed way after it. */
  Activity(World world, Population population, Habits habits, Timeline timeline, long firstId) {
    this.habits = habits;
    this.nextForumId = firstId;
    this.world = world;
    this.population = population;
    this.timeline = timeline;
    this.dice = timeline.dice();
    this.threads = new Threads(world, habits, timeline, firstId);
  }

  void writeForumsOf(Member owner) throws IOException {
    String name = owner.profile.firstName() + " " + owner.profile.lastName();
    Forum wall = forum("Wall of " + name, owner, owner.joined, owner.left, owner.friends);
    for (int posts = habits.wallPosts(dice, owner); posts > 0; posts--) {
      threads.writePost(wall, owner);
    }

    for (int album = habits.albums(dice, owner); album > 0; album--) {
      List<Member.Contact> viewers =
          owner.friends.stream().filter(friend -> habits.joinsAlbum(dice, friend)).toList();
      Forum photos =
          forum(
              "Album " + album + " of " + name,
              owner,
              habits.startDate(dice, owner.joined, owner.left),
              owner.left,
              viewers);
      for (int count = 1 + dice.below(20); count > 0; count--) {
        threads.writePhoto(photos, owner);
      }
    }

    if (dice.chance(habits.groupFounders())) {
      int size = Math.min(population.all().size() / 2, habits.groupInvitations(dice));
      List<Member.Contact> invited =
          Stream.generate(() -> population.near(owner, dice))
              .limit(size)
              .distinct()
              .map(person -> new Member.Contact(person, person.joined))
              .toList();
      String topic = world.tagName(owner.profile.tagIds().get(0).intValue());
      Forum group =
          forum(
              "Group for " + topic + " in " + world.cityName((int) owner.profile.cityId()),
              owner,
              habits.startDate(dice, owner.joined, owner.left),
              Timeline.END,
              invited);
      for (int posts = group.members.isEmpty() ? 0 : habits.groupPosts(dice, size);
          posts > 0;
          posts--) {
        Member author = dice.any(group.members).person();
        if (author.activity > 0) {
          threads.writePost(group, author);
        }
      }
    }
  }

  private Forum forum(
      String title, Member moderator, long created, long latestEnd, List<Member.Contact> invited)
      throws IOException {
    long id = nextForumId++;
    List<Long> tags =
        Stream.generate(() -> dice.any(moderator.profile.tagIds()))
            .limit(1 + dice.below(6))
            .distinct()
            .toList();
    timeline.insert(
        created, new AddForum(id, title, Instant.ofEpochMilli(created), moderator.id(), tags));
    long end = timeline.maybeDelete(0.002, created, latestEnd, new RemoveForum(id));
    List<Member.Contact> members = new ArrayList<>();
    for (Member.Contact guest : invited) {
      Member person = guest.person();
      long joined =
          habits.notBefore(Math.max(created, person.joined), guest.since())
              + 1
              + dice.delay(10 * Dates.DAY);
      if (joined < Math.min(end, person.left)) {
        timeline.insert(joined, new AddMembership(id, person.id(), Instant.ofEpochMilli(joined)));
        timeline.maybeDelete(
            0.001, joined, Math.min(end, person.left), new RemoveMembership(id, person.id()));
        members.add(new Member.Contact(person, joined));
      }
    }
    return new Forum(id, created, end, tags, members);
  }

  /** A forum that lives in {@code [created, end)}. */
  record Forum(long id, long created, long end, List<Long> tags, List<Member.Contact> members) {}
}
