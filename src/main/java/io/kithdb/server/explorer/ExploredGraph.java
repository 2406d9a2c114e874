package io.kithdb.server.explorer;

import io.kithdb.Kith;
import io.kithdb.cypher.Conventions;
import io.kithdb.cypher.Cypher;
import io.kithdb.frontend.Assignments;
import io.kithdb.frontend.SchemaNames;
import io.kithdb.graph.Query;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * The database that a page asks, and the terms on which it may.
 *
 * @param name what the page calls it
 * @param writes whether statements may change it
 * @param preparer prepares a text for any graph, so that the elements of its result have ids
 */
public record ExploredGraph(
    String name,
    Kith db,
    boolean writes,
    Conventions conventions,
    Duration timeout,
    Function<String, Cypher> preparer) {
  SchemaNames names() {
    return SchemaNames.of(db, conventions);
  }

  Assignments assignments() {
    return new Assignments(db, preparer, conventions, timeout);
  }

  <R> R read(Query<R> query) {
    return db.query(query, timeout);
  }

  /** The rows of one of the explorer's own texts. */
  <T> List<T> read(String text, Class<T> type) {
    return read(preparer.apply(text).as(type));
  }
}
