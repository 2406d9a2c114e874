package io.kithdb.snb.workload.draw;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.format.csv.Dates;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Rows;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values of one row that is tried. They start from a tag, one of its messages, and that
 * message's author and date. A name means the same in every query, so one table serves them all.
 * Where the graph has nothing to give, the value is one that matches nothing.
 */
final class Candidate {
  private static final int DAYS_AROUND = 60;
  private static final int LANGUAGE_LOOKS = 500;

  private final Graph graph;
  private final Persons persons;
  private final Messages messages;
  private final SizeRanking countries;
  private final SplittableRandom random;
  private final Bias bias;
  private final boolean close;
  private final int tag;
  private final int message;
  private final int author;

  /** Another message of the author, chosen by the first value that needs one. */
  private int other = NONE;

  /** The graph has at least one person. */
  Candidate(
      Graph graph, SizeRanking tags, SizeRanking countries, Bias bias, SplittableRandom random) {
    this.graph = graph;
    this.persons = graph.persons();
    this.messages = graph.messages();
    this.countries = countries;
    this.random = random;
    this.bias = bias;
    this.close = bias == Bias.CLOSE;
    this.tag = tags.draw(bias, random);
    this.message =
        tag == NONE ? ParameterDraw.anyRow(messages, random) : any(graph.tags().messages(tag));
    this.author = message == NONE ? anyPerson() : messages.creator(message);
  }

  /** The value of a parameter. Those of a query are asked for in order. */
  Object value(String name) {
    return switch (name) {
      case "personId" ->
          persons.id(close ? near(author) : bias == Bias.EVEN ? anyPerson() : author);
      case "person1Id" -> persons.id(close ? author : anyPerson());
      case "person2Id" -> persons.id(close ? near(author) : anyPerson());
      case "messageId" -> message == NONE ? -1L : messages.id(message);

      case "firstName" -> persons.firstName(close ? author : anyPerson());
      case "city1Id" -> cityId(close ? author : resident());
      case "city2Id" -> cityId(close ? near(author) : resident());
      case "country", "country1" -> place(persons.country(close ? author : resident()));
      case "country2" -> place(persons.country(close ? near(author) : resident()));
      case "countryName", "countryXName" -> place(close ? abroad() : persons.country(resident()));
      case "countryYName" -> place(close ? abroad() : persons.country(resident()));
      case "company" -> company(close ? author : anyPerson());
      case "tagClass", "tagClassName" ->
          tag == NONE ? "" : graph.tagClasses().name(graph.tags().tagClass(tag));
      case "tag", "tagName", "tagA" -> tag == NONE ? "" : graph.tags().name(tag);
      case "tagB" -> tag == NONE ? "" : graph.tags().name(any(messages.tags(otherTagged())));
      case "dateA" -> day(message);
      case "dateB" -> day(other);
      case "date", "startDate", "minDate" -> day(message).minusDays(days());
      case "endDate", "maxDate" -> day(message).plusDays(days());
      case "datetime" -> message == NONE ? Instant.EPOCH : messages.creationInstant(message);
      case "languages" -> languages();
      case "minPathDistance" -> persons.count() < 1000 ? 2 : 3;
      case "maxPathDistance" -> 4;
      case "maxKnowsLimit" -> random.nextInt(3, 7);
      case "lengthThreshold" -> random.nextInt(20, 160);
      case "delta" -> random.nextInt(close ? 1 : 8, 17);
      case "durationDays" -> close ? 2 * days() : random.nextInt(DAYS_AROUND / 2, 2 * DAYS_AROUND);
      case "month" -> random.nextInt(1, 13);
      case "workFromYear" -> random.nextInt(2003, 2014) + (close ? random.nextInt(30) : 0);
      default -> throw new IllegalArgumentException("cannot draw the parameter " + name);
    };
  }

  /** Someone one or two friendships away, or the person if they have no friends. */
  private int near(int person) {
    int friend = persons.friends(person).size() == 0 ? person : any(persons.friends(person));
    return friend == person || random.nextBoolean() ? friend : any(persons.friends(friend));
  }

  private int resident() {
    int country = countries.draw(bias, random);
    return country == NONE ? anyPerson() : any(graph.places().countryResidents(country));
  }

  /** A country that the author wrote from and does not live in, or else any. */
  private int abroad() {
    int trip = anyWritten(written -> messages.country(written) != persons.country(author));
    return trip == NONE ? persons.country(resident()) : messages.country(trip);
  }

  private int otherTagged() {
    other = anyWritten(written -> messages.tags(written).size() > 0);
    return other;
  }

  private int anyWritten(IntPredicate fits) {
    int[] written =
        Stream.of(persons.posts(author), persons.comments(author))
            .flatMapToInt(rows -> IntStream.of(rows.toArray()))
            .filter(fits)
            .toArray();
    return written.length == 0 ? NONE : written[random.nextInt(written.length)];
  }

  private long cityId(int person) {
    return graph.places().id(persons.city(person));
  }

  private String place(int place) {
    return place == NONE ? "" : graph.places().name(place);
  }

  private String company(int person) {
    Rows jobs = persons.companies(person);
    return jobs.size() == 0 ? "" : graph.organisations().name(any(jobs));
  }

  private List<String> languages() {
    return IntStream.generate(() -> ParameterDraw.anyRow(messages, random))
        .limit(message == NONE ? 0 : LANGUAGE_LOOKS)
        .mapToObj(messages::language)
        .filter(code -> !code.isEmpty())
        .distinct()
        .limit(3)
        .toList();
  }

  private LocalDate day(int written) {
    return Dates.day(
        written == NONE ? persons.creationDate(author) : messages.creationDate(written));
  }

  private int days() {
    return random.nextInt(1, close ? 12 * DAYS_AROUND : DAYS_AROUND);
  }

  private int anyPerson() {
    return ParameterDraw.anyRow(persons, random);
  }

  private int any(Rows rows) {
    return rows.get(random.nextInt(rows.size()));
  }
}
