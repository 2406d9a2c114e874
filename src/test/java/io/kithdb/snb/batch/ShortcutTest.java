package io.kithdb.snb.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.draw.ParameterDraw;
import io.kithdb.testing.ForeignGraph;
import io.kithdb.testing.Sample;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortcutTest {
  /** A view that is not the store's own has no derived lists, so its queries take each hop. */
  @ParameterizedTest
  @ValueSource(strings = {"ic-5", "ic-6", "ic-10", "ic-12", "bi-4", "bi-10a", "bi-15a"})
  void aQueryGivesTheSameRowsWithoutTheStoresLists(String variant) {
    try (Kith db = Kith.builder().until(LocalDate.MAX).load(Sample.folder())) {
      db.query(
          graph -> {
            Graph wrapped = ForeignGraph.of(graph);
            List<Query<?>> queries = new ParameterDraw(graph, 1).answered(variant, 20);
            assertTrue(queries.size() > 5, variant);
            queries.forEach(
                query -> assertEquals(query.run(wrapped), query.run(graph), query::toString));
            return 0;
          });
    }
  }
}
