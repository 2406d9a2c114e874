package io.kithdb.snb.workload.answers;

import com.fasterxml.jackson.databind.JsonNode;
import io.kithdb.format.csv.BadValue;
import io.kithdb.format.csv.Dates;
import io.kithdb.snb.workload.catalog.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Compares the rows of one line as the official tools do: in order and exactly, with few
 * exceptions.
 */
final class RowComparison {
  private static final double TOLERANCE = 1e-5;
  private static final Set<String> SETS =
      Set.of(
          "friendEmails", "friendLanguages", "friendUniversities", "friendCompanies", "tagNames");

  private final long line;
  private final String query;
  private final String parameters;

  RowComparison(long line, String query, String parameters) {
    this.line = line;
    this.query = query;
    this.parameters = parameters;
  }

  /** A result is an array of rows, one row, or null for none. */
  static List<JsonNode> rows(JsonNode result) {
    return result.isArray()
        ? Values.items(result).toList()
        : result.isNull() ? List.of() : List.of(result);
  }

  List<Mismatch> differences(List<JsonNode> expectedRows, List<JsonNode> actualRows) {
    List<JsonNode> expected = withTiesOrdered(expectedRows);
    List<JsonNode> actual = withTiesOrdered(actualRows);
    List<Mismatch> differences = new ArrayList<>();
    for (int row = 0; row < Math.max(expected.size(), actual.size()); row++) {
      if (row >= expected.size()
          || row >= actual.size()
          || !same("", expected.get(row), actual.get(row))) {
        differences.add(
            new Mismatch(line, query, parameters, row + 1, show(expected, row), show(actual, row)));
      }
    }
    return differences;
  }

  /** IC 14 may list paths of equal weight in any order, so each such run is sorted. */
  private List<JsonNode> withTiesOrdered(List<JsonNode> rows) {
    List<JsonNode> ordered = new ArrayList<>(rows);
    for (int start = 0, end = 1; query.equals("ic-14") && start < rows.size(); end++) {
      if (end == rows.size()
          || !same("", rows.get(start).path("pathWeight"), rows.get(end).path("pathWeight"))) {
        ordered
            .subList(start, end)
            .sort(Comparator.comparing(row -> row.path("personIdsInPath").toString()));
        start = end;
      }
    }
    return ordered;
  }

  private boolean same(String column, JsonNode expected, JsonNode actual) {
    if (query.equals("ic-14-v2") && column.equals("personIdsInPath")) {
      // Any cheapest path is right, so LDBC's driver compares only the weights.
      return expected.isArray();
    } else if (expected.isObject() && actual.isObject()) {
      return expected.size() == actual.size()
          && actual.properties().stream()
              .allMatch(
                  field -> same(field.getKey(), expected.path(field.getKey()), field.getValue()));
    } else if (expected.isArray() && actual.isArray()) {
      return SETS.contains(column)
          ? containsAll(expected, actual) && containsAll(actual, expected)
          : expected.size() == actual.size()
              && IntStream.range(0, actual.size())
                  .allMatch(i -> same("", expected.get(i), actual.get(i)));
    } else if (column.endsWith("Date")) {
      return isSameTime(expected, actual, Dates::parse);
    } else if (column.endsWith("irthday")) {
      return isSameTime(expected, actual, Dates::parseDay);
    } else if (expected.isIntegralNumber() && actual.isIntegralNumber()) {
      return expected.bigIntegerValue().subtract(actual.bigIntegerValue()).abs().bitLength()
          <= (column.equals("minutesLatency") ? 1 : 0);
    } else if (expected.isNumber() && actual.isNumber()) {
      return Math.abs(expected.doubleValue() - actual.doubleValue()) <= TOLERANCE;
    }
    return expected.equals(actual);
  }

  private boolean containsAll(JsonNode set, JsonNode items) {
    return Values.items(items)
        .allMatch(item -> Values.items(set).anyMatch(member -> same("", member, item)));
  }

  private static boolean isSameTime(
      JsonNode expected, JsonNode actual, Function<String, Object> parser) {
    try {
      return expected.asText().equals(actual.asText())
          || parser.apply(expected.asText()).equals(parser.apply(actual.asText()));
    } catch (BadValue e) {
      return false;
    }
  }

  private static String show(List<JsonNode> rows, int row) {
    return row < rows.size() ? rows.get(row).toString() : "no row";
  }
}
