package io.kithdb.bench;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.QueryType;
import io.kithdb.catalog.Values;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Table;
import io.kithdb.query.bi.FriendTriangles;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws parameters from a graph by a seed, and keeps those whose answers have rows.
 *
 * <p>Each row starts from a tag, one of its messages, and that message's author and date. Variants
 * "a" take large tags and countries, variants "b" take any, and other queries take some of each.
 */
final class ParameterDraw {
  private static final int ATTEMPTS = 500;
  private static final int LARGEST = 10;
  private static final int DAYS_AROUND = 60;

  private final Graph graph;
  private final Persons persons;
  private final Messages messages;
  private final SplittableRandom random;
  private final Ranking tags;
  private final Ranking countries;

  ParameterDraw(Graph graph, long seed) {
    this.graph = graph;
    this.persons = graph.persons();
    this.messages = graph.messages();
    this.random = new SplittableRandom(seed);
    this.tags = new Ranking(graph.tags(), graph.tags()::messages);
    this.countries = new Ranking(graph.places(), graph.places()::countryResidents);
  }

  /** Whether a result has no rows, or says that there is no path or no triangle. */
  static boolean isEmpty(Query<?> query, Object result) {
    if (result instanceof Number number) {
      return number.doubleValue() < (query instanceof FriendTriangles ? 1 : 0);
    }
    return QueryType.rows(result).isEmpty();
  }

  /** A live row, with the same chance for each. */
  static int anyRow(Table table, SplittableRandom random) {
    int[] row = {NONE};
    while (row[0] == NONE) {
      int position = random.nextInt(table.positions());
      table.forEachRun(position, position + 1, (from, to) -> row[0] = from < to ? from : NONE);
    }
    return row[0];
  }

  /** Rows for a variant such as "bi-2a". One is empty only if many attempts found no other. */
  List<Query<?>> draw(String variant, int count) {
    List<Bias> biases =
        variant.endsWith("a")
            ? List.of(Bias.LARGEST, Bias.BY_SIZE)
            : variant.endsWith("b") ? List.of(Bias.EVEN) : List.of(Bias.values());
    QueryType type = Catalog.find(variant);
    return IntStream.range(0, count)
        .<Query<?>>mapToObj(row -> withRows(type, biases.get(row % biases.size())))
        .toList();
  }

  private Query<?> withRows(QueryType type, Bias bias) {
    Query<?> query = candidate(type, bias);
    for (int attempt = 1; attempt < ATTEMPTS && isEmpty(query, query.run(graph)); attempt++) {
      query = candidate(type, attempt < ATTEMPTS / 2 ? bias : Bias.BY_SIZE);
    }
    return query;
  }

  private Query<?> candidate(QueryType type, Bias bias) {
    int tag = tags.draw(bias);
    int message = any(graph.tags().messages(tag));
    Seed seed = new Seed(bias, tag, message, taggedMessageOf(messages.creator(message), message));
    Map<String, String> values = new HashMap<>();
    type.parameters()
        .forEach(
            parameter ->
                values.put(parameter.getName(), Values.text(value(parameter.getName(), seed))));
    return type.create(values);
  }

  private Object value(String name, Seed seed) {
    return switch (name) {
      case "personId" ->
          persons.id(seed.bias == Bias.EVEN ? anyPerson() : messages.creator(seed.message));
      case "person1Id", "person2Id" -> persons.id(anyPerson());
      case "firstName" -> persons.firstName(anyPerson());
      case "city1Id", "city2Id" ->
          graph
              .places()
              .id(persons.city(any(graph.places().countryResidents(countries.draw(seed.bias)))));
      case "country", "country1", "country2", "countryName", "countryXName", "countryYName" ->
          graph.places().name(countries.draw(seed.bias));
      case "company" -> company();
      case "tagClass", "tagClassName" -> graph.tagClasses().name(graph.tags().tagClass(seed.tag));
      case "tag", "tagName", "tagA" -> graph.tags().name(seed.tag);
      case "tagB" -> graph.tags().name(any(messages.tags(seed.otherMessage)));
      case "dateA" -> day(seed.message);
      case "dateB" -> day(seed.otherMessage);
      case "date", "startDate", "minDate" ->
          day(seed.message).minusDays(random.nextInt(1, DAYS_AROUND));
      case "endDate", "maxDate" -> day(seed.message).plusDays(random.nextInt(1, DAYS_AROUND));
      case "datetime" -> messages.creationInstant(seed.message);
      case "languages" -> languages();
      case "minPathDistance" -> persons.count() < 1000 ? 2 : 3;
      case "maxPathDistance" -> 4;
      case "maxKnowsLimit" -> random.nextInt(3, 7);
      case "lengthThreshold" -> random.nextInt(20, 160);
      case "delta" -> random.nextInt(8, 17);
      case "durationDays" -> random.nextInt(DAYS_AROUND / 2, 2 * DAYS_AROUND);
      case "month" -> random.nextInt(1, 13);
      case "workFromYear" -> random.nextInt(2003, 2014);
      default -> throw new IllegalArgumentException("cannot draw the parameter " + name);
    };
  }

  private int taggedMessageOf(int author, int fallback) {
    int[] tagged =
        IntStream.of(persons.posts(author).toArray())
            .filter(post -> messages.tags(post).size() > 0)
            .toArray();
    return tagged.length == 0 ? fallback : tagged[random.nextInt(tagged.length)];
  }

  private String company() {
    Rows jobs = persons.companies(anyPerson());
    return jobs.size() == 0 ? "" : graph.organisations().name(any(jobs));
  }

  private List<String> languages() {
    return Stream.generate(() -> messages.language(anyRow(messages, random)))
        .limit(ATTEMPTS)
        .filter(code -> !code.isEmpty())
        .distinct()
        .limit(3)
        .toList();
  }

  private LocalDate day(int message) {
    return LocalDate.ofInstant(messages.creationInstant(message), ZoneOffset.UTC);
  }

  private int anyPerson() {
    return anyRow(persons, random);
  }

  private int any(Rows rows) {
    return rows.get(random.nextInt(rows.size()));
  }

  /** How a tag or a country is chosen. */
  private enum Bias {
    /** One of the ten with most messages or residents. */
    LARGEST,
    /** With a chance in proportion to those. */
    BY_SIZE,
    /** With the same chance for each that has any. */
    EVEN
  }

  /** What the values of one row have in common. Both messages have one author. */
  private record Seed(Bias bias, int tag, int message, int otherMessage) {}

  /** The rows of a table whose lists are not empty, from the longest list down. */
  private final class Ranking {
    private final List<Integer> rows = new ArrayList<>();
    private final long[] runningSizes;

    Ranking(Table table, IntFunction<Rows> lists) {
      table.forEach(rows::add);
      rows.removeIf(row -> lists.apply(row).size() == 0);
      rows.sort(
          Comparator.<Integer>comparingInt(row -> -lists.apply(row).size())
              .thenComparingLong(table::id));
      runningSizes = rows.stream().mapToLong(row -> lists.apply(row).size()).toArray();
      Arrays.parallelPrefix(runningSizes, Long::sum);
    }

    int draw(Bias bias) {
      if (bias != Bias.BY_SIZE) {
        return rows.get(
            random.nextInt(bias == Bias.EVEN ? rows.size() : Math.min(LARGEST, rows.size())));
      }
      int found =
          Arrays.binarySearch(runningSizes, 1 + random.nextLong(runningSizes[rows.size() - 1]));
      return rows.get(found < 0 ? -found - 1 : found);
    }
  }
}
