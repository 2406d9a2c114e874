package io.kithdb.snb.workload.answers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import io.kithdb.graph.QueryAbortedException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LocalEngineTest {
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
  private static final Query<Integer> THREADS = graph -> graph.workers().parallelism();

  @Test
  void aReadHasHelpersOnlyWhileAProcessorHasNoClient() {
    try (Engine engine = new LocalEngine(Kith.builder().threads(3).empty())) {
      engine.expectBusyClients(PROCESSORS - 1);
      assertEquals(3, engine.query(THREADS, Engine.NO_LIMIT));
      engine.expectBusyClients(PROCESSORS);
      assertEquals(1, engine.query(THREADS, Engine.NO_LIMIT));
    }
  }

  @Test
  void aReadWithoutHelpersKeepsItsTimeLimit() {
    Query<Integer> endless =
        graph -> {
          while (true) {
            graph.workers().checkCancelled();
          }
        };
    try (Engine engine = new LocalEngine(Kith.builder().threads(3).empty())) {
      engine.expectBusyClients(PROCESSORS);
      assertThrows(QueryAbortedException.class, () -> engine.query(endless, Duration.ofMillis(20)));
    }
  }
}
