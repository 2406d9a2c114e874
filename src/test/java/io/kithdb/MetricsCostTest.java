package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.testing.Heap;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Work;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Instrumented.class)
class MetricsCostTest {
  @Test
  void aScrapeAfterACommitCostsTheSameOnAnyGraph() {
    assertEquals(scrape(1).steps(), scrape(5000).steps());
  }

  private static Work scrape(int rows) {
    try (Kith db = Heap.seeded(Kith.builder().threads(1).empty())) {
      db.applyAll(
          LongStream.rangeClosed(1, rows).mapToObj(id -> Heap.person(id, "Lee" + id)).toList());
      db.metrics();
      db.apply(Heap.post(1, "new"));
      return Work.of(db::metrics);
    }
  }
}
