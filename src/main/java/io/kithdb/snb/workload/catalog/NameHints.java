package io.kithdb.snb.workload.catalog;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.Graph;
import io.kithdb.graph.OrganisationType;
import io.kithdb.graph.Organisations;
import io.kithdb.graph.PlaceType;
import io.kithdb.graph.Places;
import io.kithdb.graph.Query;
import io.kithdb.graph.Table;
import io.kithdb.schema.RecordShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the names among a query's parameters that the data lacks, and those that come near them.
 */
public record NameHints(Query<?> query) implements Query<List<String>> {
  private static final int MATCHES = 3;
  private static final int MAX_COMPARED_CHARS = 200;

  @Override
  public List<String> run(Graph graph) {
    List<String> hints = new ArrayList<>();
    List<String> parameters = RecordShape.of(query.getClass()).names();
    List<Object> values = RecordShape.valuesOf(query);
    for (int i = 0; i < parameters.size(); i++) {
      String parameter = parameters.get(i);
      if (values.get(i) instanceof String name) {
        hintAtName(graph, parameter, name).ifPresent(hints::add);
      } else if (values.get(i) instanceof Long id) {
        String kind = parameter.replaceFirst("\\d?Id$", "");
        Table table =
            kind.equals("person")
                ? graph.persons()
                : kind.equals("city") ? graph.places() : graph.messages();
        if (table.find(id) == NONE) {
          hints.add("there is no " + kind + " with the id " + id);
        }
      }
    }
    return hints;
  }

  private static Optional<String> hintAtName(Graph graph, String parameter, String name) {
    Places places = graph.places();
    Organisations organisations = graph.organisations();
    if (parameter.startsWith("tagClass")) {
      return hint("tag class", name, graph.tagClasses(), graph.tagClasses()::name, row -> true);
    } else if (parameter.startsWith("tag")) {
      return hint("tag", name, graph.tags(), graph.tags()::name, row -> true);
    } else if (parameter.startsWith("country")) {
      return hint(
          "country", name, places, places::name, row -> places.type(row) == PlaceType.COUNTRY);
    } else if (parameter.equals("company")) {
      return hint(
          "company",
          name,
          organisations,
          organisations::name,
          row -> organisations.type(row) == OrganisationType.COMPANY);
    }
    return hint("person", name, graph.persons(), graph.persons()::firstName, row -> true);
  }

  private static Optional<String> hint(
      String kind, String name, Table table, IntFunction<String> nameOf, IntPredicate among) {
    Map<String, Integer> distances = new TreeMap<>();
    table.forEach(
        row -> {
          if (among.test(row)) {
            distances.computeIfAbsent(nameOf.apply(row), known -> distance(key(name), key(known)));
          }
        });
    if (distances.containsKey(name)) {
      return Optional.empty();
    }
    String near =
        distances.entrySet().stream()
            .filter(known -> known.getValue() <= 2 + key(name).length() / 5)
            .sorted(Map.Entry.comparingByValue())
            .limit(MATCHES)
            .map(Map.Entry::getKey)
            .collect(Collectors.joining(", "));
    return Optional.of(
        "there is no "
            + kind
            + " named "
            + Records.show(name)
            + (near.isEmpty() ? "" : "; did you mean " + near + "?"));
  }

  private static String key(String name) {
    return Names.key(name.substring(0, Math.min(name.length(), MAX_COMPARED_CHARS)));
  }

  /** The edit distance, but only 2 from a name that holds all that was typed. */
  private static int distance(String typed, String known) {
    int[] edits = IntStream.rangeClosed(0, known.length()).toArray();
    for (int i = 1; i <= typed.length(); i++) {
      int diagonal = edits[0];
      edits[0] = i;
      for (int j = 1; j <= known.length(); j++) {
        int replaced = diagonal + (typed.charAt(i - 1) == known.charAt(j - 1) ? 0 : 1);
        diagonal = edits[j];
        edits[j] = Math.min(replaced, 1 + Math.min(edits[j], edits[j - 1]));
      }
    }
    return Math.min(
        edits[known.length()], typed.length() > 2 && known.contains(typed) ? 2 : Integer.MAX_VALUE);
  }
}
