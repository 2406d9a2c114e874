package io.kithdb.generate;

import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.QueryType;
import io.kithdb.csv.CsvWriter;
import io.kithdb.csv.Dates;
import io.kithdb.disk.Disk;
import io.kithdb.reflect.RecordShape;
import io.kithdb.update.AddPost;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Writes parameter files whose rows are drawn from the network, so that queries find something. */
final class ParameterSampler {
  private static final int ROWS = 30;

  private final World world;
  private final Dice dice;
  private final List<Member> subjects;

  ParameterSampler(World world, Population population, Dice dice) {
    this.world = world;
    this.dice = dice;
    List<Member> active =
        population.all().stream()
            .filter(
                person ->
                    person.joined < Timeline.FIRST_BATCH
                        && !person.friends.isEmpty()
                        && !person.samplePosts.isEmpty())
            .toList();
    this.subjects = active.isEmpty() ? population.all() : active;
  }

  void write(Disk disk, Path folder) throws IOException {
    for (String variant : Catalog.BI_VARIANTS) {
      QueryType type = Catalog.find("bi-" + variant);
      write(disk, folder.resolve("bi-" + variant + ".csv"), type, type.signature());
    }
    for (QueryType type : Catalog.ALL) {
      if (type.name().startsWith("ic-")) {
        write(
            disk,
            folder.resolve("interactive_" + type.name().substring(3) + "_param.txt"),
            type,
            RecordShape.of(type.type()).names());
      }
    }
  }

  private void write(Disk disk, Path file, QueryType type, List<String> header) throws IOException {
    try (CsvWriter out = new CsvWriter(disk, file, header)) {
      for (int row = 0; row < ROWS; row++) {
        Member subject = dice.any(subjects);
        LocalDate start =
            Dates.day(
                dice.between(
                    Timeline.FIRST_BATCH - 500 * Dates.DAY,
                    Timeline.FIRST_BATCH - 100 * Dates.DAY));
        out.write(
            type.parameters().stream()
                .map(parameter -> value(parameter.getName(), subject, start))
                .toArray());
      }
    }
  }

  /** A name means the same in every query, so one table serves them all. */
  private Object value(String name, Member subject, LocalDate start) {
    return switch (name) {
      case "personId", "person2Id" -> subject.id();
      case "person1Id" -> dice.any(subjects).id();
      case "firstName" -> dice.any(subjects).profile.firstName();
      case "city1Id" -> subject.profile.cityId();
      case "city2Id" -> dice.any(subjects).profile.cityId();
      case "country", "country1", "countryName", "countryXName" ->
          world.countryName(subject.country);
      case "country2", "countryYName" ->
          world.countryName(
              (subject.country + 1 + dice.popular(world.countries - 1)) % world.countries);
      case "company" -> world.companyName(employerOfClassmate(subject));
      case "tagClass", "tagClassName" -> dice.any(World.TAG_CLASSES);
      case "tag", "tagName" -> world.tagName(dice.any(subject.profile.tagIds()).intValue());
      case "tagA", "tagB" ->
          samplePost(subject, name)
              .map(post -> world.tagName(post.tagIds().get(0).intValue()))
              .orElse(world.tagName(0));
      case "dateA", "dateB" ->
          samplePost(subject, name)
              .map(post -> Dates.day(post.creationDate().toEpochMilli()))
              .orElse(start);
      case "date", "startDate", "minDate", "maxDate" -> start;
      case "endDate" -> start.plusDays(100 + dice.below(200));
      case "datetime" ->
          Instant.ofEpochMilli(start.toEpochDay() * Dates.DAY + dice.between(0, Dates.DAY));
      case "languages" -> String.join(";", subject.profile.languages());
      case "minPathDistance" -> subjects.size() < 1000 ? 2 : 3;
      case "maxPathDistance", "maxKnowsLimit" -> 4;
      case "lengthThreshold" -> 60 + dice.below(100);
      case "delta" -> 4 + dice.below(12);
      case "durationDays" -> 30 + dice.below(70);
      case "month" -> 1 + dice.below(12);
      case "workFromYear" -> 2005 + dice.below(8);
      default -> throw new AssertionError(name);
    };
  }

  private static Optional<AddPost> samplePost(Member subject, String name) {
    List<AddPost> posts = subject.samplePosts;
    return posts.isEmpty()
        ? Optional.empty()
        : Optional.of(posts.get(name.endsWith("A") ? 0 : posts.size() - 1));
  }

  private int employerOfClassmate(Member subject) {
    return subject.friends.stream()
        .filter(subject::studiedWith)
        .flatMap(friend -> friend.profile.workAt().stream())
        .map(job -> (int) job.organisationId())
        .findFirst()
        .orElseGet(() -> world.company(subject.country, dice));
  }
}
