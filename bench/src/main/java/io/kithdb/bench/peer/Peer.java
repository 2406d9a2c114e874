package io.kithdb.bench.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Another engine, which answers KithDB's queries in its own language. */
public interface Peer {
  /** All rows, with the columns in KithDB's order. */
  List<List<Object>> rows(Query<?> query);

  /** Throws unless the peer gives KithDB's rows for every query. This also warms the peer. */
  default void requireSameRows(Kith db, Map<String, List<Query<?>>> queries) {
    for (List<Query<?>> rows : queries.values()) {
      for (Query<?> query : rows) {
        requireSame(query, QueryType.rows(db.query(query)), rows(query));
      }
    }
  }

  /**
   * KithDB's and the peer's seconds for each query, with each row run once. The rows must agree.
   */
  default Map<String, double[]> timeEachOnce(Kith db, Map<String, List<Query<?>>> queries) {
    Map<Query<?>, List<List<Object>>> answers = new HashMap<>();
    Map<String, double[]> times =
        Stopwatch.eachOnce(
            queries,
            List.of(
                query -> db.query(query),
                query -> answers.compute(query, (same, old) -> rows(query))));
    answers.forEach((query, theirs) -> requireSame(query, QueryType.rows(db.query(query)), theirs));
    return times;
  }

  /** Throws unless the rows are the same and in the same order, and names the first that is not. */
  static void requireSame(
      Object query, List<? extends List<?>> own, List<? extends List<?>> theirs) {
    for (int row = 0; row < Math.max(own.size(), theirs.size()); row++) {
      Object left = row < own.size() ? plain(own.get(row)) : "absent";
      Object right = row < theirs.size() ? plain(theirs.get(row)) : "absent";
      if (!same(left, right)) {
        throw new IllegalStateException(
            "%s differs in row %d\nKithDB, of %d rows: %s\npeer, of %d rows:   %s"
                .formatted(query, row + 1, own.size(), left, theirs.size(), right));
      }
    }
  }

  /** A value with dates as epoch milliseconds, whole numbers as longs, and records as lists. */
  static Object plain(Object value) {
    if (value instanceof Instant time) {
      return time.toEpochMilli();
    } else if (value instanceof LocalDate day) {
      return TimeUnit.DAYS.toMillis(day.toEpochDay());
    } else if (value instanceof Timestamp time) {
      return plain(time.toLocalDateTime());
    } else if (value instanceof LocalDateTime time) {
      return plain(time.toInstant(ZoneOffset.UTC));
    } else if (value instanceof BigDecimal || value instanceof Float) {
      return ((Number) value).doubleValue();
    } else if (value instanceof Number number && !(value instanceof Double)) {
      return number.longValue();
    } else if (value instanceof Object[] array) {
      return plain(Arrays.asList(array));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Peer::plain).toList();
    }
    return value instanceof Record ? plain(RecordShape.valuesOf(value)) : value;
  }

  /** The named sections of a resource, each of which starts with a line such as "-- name: bi-1". */
  static Map<String, String> statements(String resource) {
    return sections(resource, resource(resource));
  }

  /** The named sections of a file's text. */
  static Map<String, String> sections(String file, String text) {
    Map<String, String> named = new LinkedHashMap<>();
    String[] sections = (text + "\n").split("(?m)^(--|//) name: ", -1);
    for (String section : List.of(sections).subList(1, sections.length)) {
      String name = section.substring(0, section.indexOf('\n')).strip();
      if (named.put(name, section.substring(section.indexOf('\n'))) != null) {
        throw new IllegalArgumentException(file + " has the name " + name + " twice");
      }
    }
    return named;
  }

  static String resource(String name) {
    try (InputStream in =
        requireNonNull(Peer.class.getResourceAsStream("/io/kithdb/bench/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String nameOf(Query<?> query) {
    return Catalog.ALL.stream()
        .filter(type -> type.type() == query.getClass())
        .findAny()
        .orElseThrow()
        .name();
  }

  private static boolean same(Object own, Object theirs) {
    if (own instanceof List<?> left && theirs instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> same(left.get(i), right.get(i)));
    }
    if (own instanceof Number left
        && theirs instanceof Number right
        && (own instanceof Double || theirs instanceof Double)) {
      return Math.abs(left.doubleValue() - right.doubleValue()) <= 1e-5;
    }
    return Objects.equals(own, theirs);
  }
}
