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
  private long nextForumId;

  Activity(World world, Population population, Timeline timeline, Dice dice) {
    this.world = world;
    this.population = population;
    this.timeline = timeline;
    this.dice = dice;
    this.threads = new Threads(world, timeline, dice);
  }

  void writeForumsOf(Member owner) throws IOException {
    String name = owner.profile.firstName() + " " + owner.profile.lastName();
    Forum wall = forum("Wall of " + name, owner, owner.joined, owner.left, owner.friends);
    for (int posts = 1 + dice.skewed(14 * owner.activity); posts > 0; posts--) {
      threads.writePost(wall, owner);
    }

    for (int album = dice.skewed(8 * owner.activity); album > 0; album--) {
      List<Member> viewers = owner.friends.stream().filter(friend -> dice.chance(0.5)).toList();
      Forum photos =
          forum(
              "Album " + album + " of " + name,
              owner,
              dice.between(owner.joined, owner.left),
              owner.left,
              viewers);
      for (int count = 1 + dice.below(20); count > 0; count--) {
        threads.writePhoto(photos, owner);
      }
    }

    if (dice.chance(0.5)) {
      int size = Math.min(population.all().size() / 2, 4 + dice.skewed(220));
      List<Member> invited =
          Stream.generate(() -> population.near(owner)).limit(size).distinct().toList();
      String topic = world.tagName(owner.profile.tagIds().get(0).intValue());
      Forum group =
          forum(
              "Group for " + topic + " in " + world.cityName((int) owner.profile.cityId()),
              owner,
              dice.between(owner.joined, owner.left),
              Timeline.END,
              invited);
      for (int posts = group.members.isEmpty() ? 0 : dice.skewed(size / 7.0); posts > 0; posts--) {
        Member author = dice.any(group.members);
        if (author.activity > 0) {
          threads.writePost(group, author);
        }
      }
    }
  }

  private Forum forum(
      String title, Member moderator, long created, long latestEnd, List<Member> invited)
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
    List<Member> members = new ArrayList<>();
    for (Member person : invited) {
      long joined = Math.max(created, person.joined) + 1 + dice.delay(10 * Dates.DAY);
      if (joined < Math.min(end, person.left)) {
        timeline.insert(joined, new AddMembership(id, person.id(), Instant.ofEpochMilli(joined)));
        timeline.maybeDelete(
            0.001, joined, Math.min(end, person.left), new RemoveMembership(id, person.id()));
        members.add(person);
      }
    }
    return new Forum(id, created, end, tags, members);
  }

  /** A forum that lives in {@code [created, end)}. */
  record Forum(long id, long created, long end, List<Long> tags, List<Member> members) {}
}
