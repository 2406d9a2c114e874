package io.kithdb.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.catalog.Catalog;
import io.kithdb.catalog.QueryType;
import io.kithdb.graph.Query;
import io.kithdb.reflect.RecordShape;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Another engine, which answers KithDB's queries in its own language. */
interface Peer {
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

  static void requireSame(Object query, List<List<Object>> own, List<List<Object>> theirs) {
    if (!same(plain(own), plain(theirs))) {
      throw new IllegalStateException(
          query + " differs\nKithDB: " + plain(own) + "\npeer:   " + plain(theirs));
    }
  }

  /** A value with dates as epoch milliseconds, whole numbers as longs, and records as lists. */
  static Object plain(Object value) {
    if (value instanceof Instant time) {
      return time.toEpochMilli();
    } else if (value instanceof LocalDate day) {
      return TimeUnit.DAYS.toMillis(day.toEpochDay());
    } else if (value instanceof Number number && !(value instanceof Double)) {
      return number.longValue();
    } else if (value instanceof Object[] array) {
      return plain(List.of(array));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Peer::plain).toList();
    }
    return value instanceof Record ? plain(RecordShape.valuesOf(value)) : value;
  }

  /** The named sections of a resource, each of which starts with a line such as "-- name: bi-1". */
  static Map<String, String> statements(String resource) {
    try (InputStream in = requireNonNull(Peer.class.getResourceAsStream(resource), resource)) {
      Map<String, String> statements = new LinkedHashMap<>();
      String[] sections = new String(in.readAllBytes(), UTF_8).split("(?m)^(--|//) name: ", -1);
      for (String section : List.of(sections).subList(1, sections.length)) {
        statements.put(
            section.substring(0, section.indexOf('\n')), section.substring(section.indexOf('\n')));
      }
      return statements;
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
    return own instanceof Double left && theirs instanceof Number right
        ? Math.abs(left - right.doubleValue()) <= 1e-5
        : own.equals(theirs);
  }
}
