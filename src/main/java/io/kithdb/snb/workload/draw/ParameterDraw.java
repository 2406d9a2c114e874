package io.kithdb.snb.workload.draw;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.Table;
import io.kithdb.query.bi.FriendTriangles;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import io.kithdb.snb.workload.catalog.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws parameters from a graph by a seed, and keeps those whose answers have rows. Variants "a"
 * take large tags and countries, variants "b" take any, and other queries take some of each.
 */
public final class ParameterDraw {
  private static final int ATTEMPTS = 250;
  private static final int CLOSE_ATTEMPTS = 2000;

  private final Graph graph;
  private final SplittableRandom random;
  private final SizeRanking tags;
  private final SizeRanking countries;

  /** Refuses a graph without persons. */
  public ParameterDraw(Graph graph, long seed) {
    if (graph.persons().count() == 0) {
      throw new IllegalArgumentException("there are no persons to draw parameters from");
    }
    this.graph = graph;
    this.random = new SplittableRandom(seed);
    this.tags = new SizeRanking(graph.tags(), graph.tags()::messages);
    this.countries = new SizeRanking(graph.places(), graph.places()::countryResidents);
  }

  /** Whether a result has no rows, or says that there is no path or no triangle. */
  public static boolean isEmpty(Query<?> query, Object result) {
    if (result instanceof Number number) {
      return number.doubleValue() < (query instanceof FriendTriangles ? 1 : 0);
    }
    return result instanceof List<?> rows ? rows.isEmpty() : result.equals(Optional.empty());
  }

  /** A live row, with the same chance for each; {@link Table#NONE} if there is none. */
  public static int anyRow(Table table, SplittableRandom random) {
    int[] row = {NONE};
    while (row[0] == NONE && table.count() > 0) {
      int position = random.nextInt(table.positions());
      table.forEachRun(position, position + 1, (from, to) -> row[0] = from < to ? from : NONE);
    }
    return row[0];
  }

  /** So many rows for a variant such as "bi-2a". Their answers are empty only if all found were. */
  public List<Query<?>> draw(String variant, int count) {
    List<Query<?>> found = answered(variant, count);
    QueryType type = Catalog.find(variant);
    return IntStream.range(0, count)
        .<Query<?>>mapToObj(
            row -> found.isEmpty() ? candidate(type, Bias.BY_SIZE) : found.get(row % found.size()))
        .toList();
  }

  /** Up to so many rows whose answers are not empty; fewer once many attempts have found none. */
  public List<Query<?>> answered(String variant, int count) {
    List<Bias> biases =
        variant.endsWith("a")
            ? List.of(Bias.LARGEST, Bias.BY_SIZE)
            : variant.endsWith("b")
                ? List.of(Bias.EVEN)
                : List.of(Bias.LARGEST, Bias.BY_SIZE, Bias.EVEN);
    QueryType type = Catalog.find(variant);
    List<Query<?>> found = new ArrayList<>();
    List<Bias> fruitful = new ArrayList<>(biases);
    while (found.size() < count && !fruitful.isEmpty()) {
      Bias bias = fruitful.get(found.size() % fruitful.size());
      if (!addAnswered(type, bias, found)) {
        fruitful.remove(bias);
        if (fruitful.isEmpty() && bias != Bias.CLOSE) {
          fruitful.add(Bias.CLOSE);
        }
      }
    }
    return found;
  }

  private boolean addAnswered(QueryType type, Bias bias, List<Query<?>> found) {
    for (int left = bias == Bias.CLOSE ? CLOSE_ATTEMPTS : ATTEMPTS; left > 0; left--) {
      Query<?> query = candidate(type, bias);
      if (!pairsAValueWithItself(query) && hasRows(query)) {
        found.add(query);
        return true;
      }
    }
    return false;
  }

  private Query<?> candidate(QueryType type, Bias bias) {
    Candidate values = new Candidate(graph, tags, countries, bias, random);
    return type.type()
        .cast(
            RecordShape.of(type.type())
                .create(
                    parameter ->
                        Values.parse(
                            Values.text(values.value(parameter.getName())), parameter.getType())));
  }

  /** LDBC never asks about one person, city or country twice, and other engines differ there. */
  private static boolean pairsAValueWithItself(Query<?> query) {
    List<String> names = RecordShape.of(query.getClass()).names();
    List<Object> values = RecordShape.valuesOf(query);
    return IntStream.range(1, names.size())
        .anyMatch(
            i ->
                (names.get(i).contains("2") || names.get(i).contains("Y"))
                    && values.get(i).equals(values.get(i - 1)));
  }

  private boolean hasRows(Query<?> query) {
    try {
      return !isEmpty(query, query.run(graph));
    } catch (QueryAbortedException e) {
      if (e.reason() == QueryAbortedException.Reason.RESULT_TOO_LARGE) {
        return false;
      }
      throw e;
    }
  }
}
