package io.kithdb.snb.workload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.Kith;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.snb.workload.catalog.Catalog;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BiRunTest {
  @Test
  void aRunThatIsStoppedLeavesWholeDays(@TempDir Path output) throws IOException {
    Path data = Sample.folder();
    AtomicInteger reads = new AtomicInteger();
    Reads stopping =
        read -> {
          if (reads.incrementAndGet() == 2 * Catalog.BI_ROWS_A_DAY) {
            throw new OutOfMemoryError("on the last read of the second day");
          }
          return read;
        };
    Map<String, List<ParameterFile.Row>> rows =
        Map.of(
            "bi-1",
            ParameterFile.rows(data.resolve("parameters"), "bi-1", FormatOptions.NONE, note -> {}));
    try (Engine engine = new LocalEngine(Kith.load(data), db -> db.replay(data))) {
      TimedReads timed = new TimedReads(engine, stopping, Engine.NO_LIMIT, note -> {});
      BiRun run = new BiRun(engine, timed, rows, BigDecimal.ONE, Duration.ZERO);
      assertThrows(OutOfMemoryError.class, () -> run.perform(LocalDate.MAX, output));
    }
    assertEquals(Catalog.BI_ROWS_A_DAY, Files.readAllLines(output.resolve("results.csv")).size());
  }
}
