package io.kithdb.generate;

import io.kithdb.format.csv.Dates;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddPerson;
import io.kithdb.update.RemoveFriendship;
import io.kithdb.update.RemovePerson;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The persons and their friendships. Degrees are skewed, and friends tend to share a city or a
 * country.
 */
final class Population {
  private static final List<String> FIRST_NAMES =
      World.words(
          "Ali Ana Chen David Emma Fatima Hans Ivan José Jun Kenji Lei Maria Noor Olga Priya "
              + "Rahul Sara Wei Zoë Abdul Bruno Carmen Deepak Elif Farah Gita Hiro");
  private static final List<String> LAST_NAMES =
      World.words(
          "Singh Wang Silva Khan Müller Sato García Ivanov Nguyen Kumar Li Santos Rossi Kowalski "
              + "Yılmaz Okafor O'Brien Zhang Sharma Costa");
  private static final List<String> BROWSERS = World.words("Firefox Chrome Safari Opera Edge");

  /** Ids are sparse, as in SNB, so that nothing can rely on their being rows. */
  private static final long ID_STEP = 1_000_003;

  private final World world;
  private final Dice dice;
  private final Habits habits;
  private final List<Member> all = new ArrayList<>();

  /** Everyone, as many times as they are sociable. */
  private final List<Member> crowd = new ArrayList<>();

  /** The same for each city and each country, by place id. */
  private final Map<Long, List<Member>> residents = new HashMap<>();

  Population(int size, World world, Habits habits, Dice dice) {
    this.habits = habits;
    this.world = world;
    this.dice = dice;
    for (int index = 0; index < size; index++) {
      Member person = newPerson(1 + index * ID_STEP, index, size);
      all.add(person);
      List<Member> copies = Collections.nCopies(person.sociability, person);
      crowd.addAll(copies);
      residents(person.profile.cityId()).addAll(copies);
      residents(person.country).addAll(copies);
    }
  }

  List<Member> all() {
    return all;
  }

  /** Someone whom a person might meet. */
  Member near(Member person, Dice draws) {
    int kind = draws.below(10);
    return draws.any(
        kind < habits.neighboursInTen()
            ? residents(person.profile.cityId())
            : kind < 2 * habits.neighboursInTen() ? residents(person.country) : crowd);
  }

  /** Hands the sample over as it goes, since that of all friendships would be large. */
  void write(Timeline timeline, SnapshotSample sample) throws IOException {
    for (Member person : all) {
      timeline.insert(person.joined, person.profile);
      person.left =
          timeline.maybeDelete(
              person.id() == 1 ? 0 : 0.005,
              person.joined,
              Timeline.END,
              new RemovePerson(person.id()));
    }

    for (Member person : all) {
      for (int wanted = habits.friendshipsAsked(dice, person, all.size()); wanted > 0; wanted--) {
        befriend(person, near(person, dice), timeline);
      }
      if (timeline.sampleSize() >= SnapshotSample.UPDATES_A_COMMIT) {
        sample.addAll(timeline.takeSample());
      }
    }
    sample.addAll(timeline.takeSample());
  }

  private void befriend(Member person, Member other, Timeline timeline) throws IOException {
    long from = Math.max(person.joined, other.joined) + 1;
    long to = Math.min(person.left, other.left);
    if (from >= to || person.equals(other) || areFriends(person, other)) {
      return;
    }
    long date = habits.friendshipDate(dice, from, to);
    timeline.insert(date, new AddFriendship(person.id(), other.id(), Instant.ofEpochMilli(date)));
    timeline.maybeDelete(
        habits.breakups(), date, to, new RemoveFriendship(other.id(), person.id()));
    person.friends.add(new Member.Contact(other, date));
    other.friends.add(new Member.Contact(person, date));
  }

  private static boolean areFriends(Member person, Member other) {
    return person.friends.stream().anyMatch(friend -> friend.person().equals(other));
  }

  private List<Member> residents(long place) {
    return residents.computeIfAbsent(place, absent -> new ArrayList<>());
  }

  private Member newPerson(long id, int index, int size) {
    int country = dice.popular(world.countries);
    int city = world.city(country, dice.below(world.citiesPerCountry));
    String firstName = FIRST_NAMES.get(dice.popular(FIRST_NAMES.size()));
    LocalDate birthday = LocalDate.of(1980, 1, 1).plusDays(dice.below(3650));
    // The first person is there from the start, so that examples can name them.
    long joined =
        index == 0 ? Timeline.START : dice.between(Timeline.START, Timeline.END - Dates.DAY);
    List<Long> interests =
        LongStream.generate(() -> dice.popular(world.tags))
            .limit(2 + dice.skewed(Math.min(27, world.tags / 12.0)))
            .distinct()
            .boxed()
            .toList();
    List<AddPerson.Affiliation> studies =
        dice.chance(0.8)
            ? List.of(
                new AddPerson.Affiliation(
                    world.university(city), birthday.getYear() + 19 + dice.below(5)))
            : List.of();
    List<AddPerson.Affiliation> jobs =
        IntStream.generate(
                () -> world.company(dice.chance(0.9) ? country : dice.below(world.countries), dice))
            .limit(dice.below(6))
            .distinct()
            .mapToObj(company -> new AddPerson.Affiliation(company, 2000 + dice.below(13)))
            .toList();
    AddPerson profile =
        new AddPerson(
            id,
            firstName,
            dice.any(LAST_NAMES),
            dice.chance(0.5) ? "female" : "male",
            birthday,
            Instant.ofEpochMilli(joined),
            (1 + country) + "." + dice.below(256) + "." + dice.below(256) + "." + dice.below(256),
            dice.any(BROWSERS),
            city,
            Stream.of(World.LANGUAGES.get((country + 1) % World.LANGUAGES.size()), "en")
                .distinct()
                .toList(),
            List.of(firstName + id + "@example.org"),
            interests,
            studies,
            jobs);
    return new Member(
        profile,
        country,
        index > 0 ? habits.activity(dice) : Member.USUAL_ACTIVITY,
        habits.sociability(dice, size));
  }
}
