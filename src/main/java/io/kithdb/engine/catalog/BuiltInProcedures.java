package io.kithdb.engine.catalog;

import io.kithdb.engine.algo.Algorithms;
import io.kithdb.engine.procedure.IndexWait;
import io.kithdb.engine.procedure.NamesInUse;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.PropertyTypeListing;
import io.kithdb.engine.procedure.SchemaDescription;
import io.kithdb.engine.search.FullTextQuery;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The procedures that every database has. */
public final class BuiltInProcedures {
  private static final SortedMap<String, Procedure> BY_NAME =
      index(
          Algorithms.ALL,
          NamesInUse.ALL,
          IndexWait.ALL,
          DatabaseFacts.ALL,
          PropertyTypeListing.ALL,
          FullTextQuery.ALL,
          List.of(new SchemaDescription()));

  private BuiltInProcedures() {}

  @SafeVarargs
  private static SortedMap<String, Procedure> index(List<? extends Procedure>... groups) {
    SortedMap<String, Procedure> byName = new TreeMap<>();
    for (List<? extends Procedure> group : groups) {
      group.forEach(procedure -> byName.put(procedure.signature().name(), procedure));
    }
    return Collections.unmodifiableSortedMap(byName);
  }

  public static SortedMap<String, Procedure> byName() {
    return BY_NAME;
  }
}
