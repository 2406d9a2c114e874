package io.kithdb.server.explorer;

import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.NameHints;
import io.kithdb.snb.workload.catalog.QueryType;
import java.util.List;
import java.util.function.Predicate;

/** A built-in query, whose rows are given as Cypher would give them. */
record BuiltInQuestion(ExploredGraph graph, Query<?> query) implements PageQuestion {
  @Override
  public List<String> columns() {
    return Catalog.typeOf(query).columns();
  }

  @Override
  public boolean writes() {
    return false;
  }

  @Override
  public Aftermath run(Predicate<List<?>> taker) {
    for (List<Object> row : QueryType.cypherRows(graph.read(query))) {
      if (!taker.test(row)) {
        break;
      }
    }
    return new Aftermath(
        List.of(),
        graph.read(new NameHints(query)).stream()
            .map(hint -> new CypherResult.Notification(hint, 0, 0))
            .toList(),
        "");
  }
}
