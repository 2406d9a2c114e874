package io.kithdb.snb.workload;

import io.kithdb.graph.Query;
import io.kithdb.schema.RecordShape;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.QueryType;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The ids that results have named, from which short reads take theirs. As in LDBC's driver, persons
 * and messages each have a queue of the latest 1,024, and taking the oldest removes it.
 * Thread-safe.
 */
final class RecentIds {
  private static final int CAPACITY = 1024;

  final Ring persons =
      new Ring(
          Set.of(
              "personId",
              "friendId",
              "originalPostAuthorId",
              "moderatorId",
              "replyAuthorId",
              "personIdsInPath"));
  final Ring messages = new Ring(Set.of("messageId", "commentId", "originalPostId"));

  /** Adds the ids in all rows of a result. */
  void remember(Query<?> query, Object result) {
    List<?> rows =
        result instanceof List<?> list
            ? list
            : result instanceof Optional<?> only && only.isPresent()
                ? List.of(only.get())
                : List.of();
    if (!rows.isEmpty()) {
      persons.addFrom(query, rows);
      messages.addFrom(query, rows);
    }
  }

  /** The queue of one kind. */
  static final class Ring {
    private final Map<Class<?>, int[]> columnsByQuery;
    private final long[] ids = new long[CAPACITY];
    private long head;
    private long tail;

    private Ring(Set<String> columns) {
      this.columnsByQuery =
          Catalog.ALL.stream()
              .collect(Collectors.toMap(QueryType::type, type -> positions(type, columns)));
    }

    /** Removes the oldest id, if there is one. */
    synchronized OptionalLong poll() {
      return head == tail ? OptionalLong.empty() : OptionalLong.of(ids[(int) (head++ % CAPACITY)]);
    }

    /** Reads only the columns with ids, and outside the lock, since this is part of each read. */
    private void addFrom(Query<?> query, List<?> rows) {
      int[] columns = columnsByQuery.getOrDefault(query.getClass(), new int[0]);
      if (columns.length == 0) {
        return;
      }
      LongList found = new LongArrayList(rows.size() * columns.length);
      for (Object row : rows) {
        for (int column : columns) {
          Object cell = cell(row, column);
          if (cell instanceof List<?> path) {
            path.forEach(id -> found.add(((Number) id).longValue()));
          } else {
            found.add(((Number) cell).longValue());
          }
        }
      }
      add(found);
    }

    private synchronized void add(LongList found) {
      for (int i = 0; i < found.size(); i++) {
        ids[(int) (tail++ % CAPACITY)] = found.getLong(i);
      }
      head = Math.max(head, tail - CAPACITY);
    }

    private static int[] positions(QueryType type, Set<String> columns) {
      return IntStream.range(0, type.columns().size())
          .filter(i -> columns.contains(type.columns().get(i)))
          .toArray();
    }

    /** Another engine gives a row as a list. */
    private static Object cell(Object row, int column) {
      if (row instanceof List<?> cells) {
        return cells.get(column);
      }
      Method accessor = RecordShape.of(row.getClass()).components().get(column).getAccessor();
      try {
        return accessor.invoke(row);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("the rows of a built-in query are public records", e);
      }
    }
  }
}
