package io.kithdb.snb.workload;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.format.csv.FormatOptions;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.query.interactive.RecentReplies;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.LocalEngine;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.snb.workload.answers.ScaleFactor;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddComment;
import io.kithdb.update.Update;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class InteractiveRunTest {
  private static final Map<String, List<ParameterFile.Row>> ONE_READ =
      Map.of("ic-8", List.of(ParameterFile.Row.of(new RecentReplies(1))));

  private static Measurements run(
      Kith db, Reads reads, Mix mix, double compression, boolean lenient) {
    Engine engine = new LocalEngine(db);
    return new InteractiveRun(
            engine,
            new TimedReads(engine, reads, Engine.NO_LIMIT, note -> {}),
            new InteractiveRun.RunSettings(4, compression, QuerySelection.ALL, lenient),
            (day, operations, elapsed) -> {})
        .perform(mix, Long.MAX_VALUE);
  }

  private static Map<String, Long> counts(Measurements measured) {
    return measured.operations().stream()
        .collect(
            Collectors.toMap(
                Measurements.OperationTimes::name, Measurements.OperationTimes::count));
  }

  /** Comments with ids from 1, each of which answers the one before, and the first a post. */
  private static Iterator<ScheduledUpdate> thread(
      int comments, LongFunction<Long> time, long broken) {
    return LongStream.rangeClosed(1, comments)
        .mapToObj(
            id -> {
              long parent = id == broken ? 1 << 20 : id - 1;
              Update reply =
                  new AddComment(
                      id, Instant.EPOCH, "", "", "re", 2, 1, Network.INDIA, parent, List.of());
              return ScheduledUpdate.at(time.apply(id), reply, "stream, line " + id);
            })
        .iterator();
  }

  private static Network onePost() {
    Network net = new Network();
    net.persons(Network.DELHI, 1);
    net.post(0, 1);
    return net;
  }

  @Test
  void theCountsFollowTheFrequenciesAndTheGraphIsAPlainReplays() {
    Path data = Sample.folder();
    Map<String, List<ParameterFile.Row>> rows =
        Workload.INTERACTIVE.parameters(
            data.resolve("parameters"), QuerySelection.ALL, FormatOptions.NONE, note -> {});
    try (Kith db = Kith.load(data);
        Kith plain = Kith.builder().until(LocalDate.MAX).load(data);
        Updates updates = Updates.ofBatches(db.replay(data), data, LocalDate.MAX)) {
      Mix mix = new Mix(updates, Mix.NO_SCHEDULE, rows, BigDecimal.valueOf(30));
      Map<String, Long> counts = counts(run(db, Reads.BUILT_IN, mix, 0, false));
      Dump.assertSame(Dump.of(plain), Dump.of(db));

      assertTrue(mix.taken() > 1000 && counts.containsKey("del-2"), counts::toString);
      assertEquals(mix.taken(), sum(counts, "ins-.|del-."));
      int[] frequencies = {26, 37, 106, 36, 72, 316, 48, 9, 384, 37, 20, 44, 19, 49};
      for (int i = 0; i < frequencies.length; i++) {
        assertEquals(mix.taken() / frequencies[i], counts.get("ic-" + (i + 1)));
      }
      assertEquals(3 * counts.get("is-1"), sum(counts, "is-[123]"));
      // A chain ends early where no result has named another message.
      assertEquals(4.0 * counts.get("is-4"), (double) sum(counts, "is-[4567]"), 12);
      // The chances give 1 + 0.8 + 0.48 + 0.192 + 0.0384 chains after each complex read.
      assertEquals(2.51, (double) sum(counts, "is-[14]") / sum(counts, "ic-.*"), 0.15);
      assertEquals(1, (double) counts.get("is-1") / counts.get("is-4"), 0.1);
    }
  }

  @Test
  void anUpdateWaitsForTheOneThatItNeeds() {
    try (Network net = onePost()) {
      Mix mix = new Mix(thread(5000, id -> 0L, -1), Mix.NO_SCHEDULE, ONE_READ, BigDecimal.ONE);
      assertEquals(5000, counts(run(net.db(), Reads.BUILT_IN, mix, 0, false)).get("ins-7"));
      assertEquals(5001, (int) net.db().query(graph -> graph.messages().count()));
    }
  }

  @Test
  void aRefusedUpdateEndsTheRunWithItsLineUnlessItIsLenient() {
    try (Network net = onePost()) {
      Mix mix = new Mix(thread(50_000, id -> 0L, 10), Mix.NO_SCHEDULE, ONE_READ, BigDecimal.ONE);
      assertFails(
          DataException.class,
          () -> run(net.db(), Reads.BUILT_IN, mix, 0, false),
          "stream, line 10");
      assertFalse(
          Thread.getAllStackTraces().keySet().stream()
              .anyMatch(thread -> thread.getName().startsWith("kith-client")));
    }
    try (Network net = onePost()) {
      Mix mix = new Mix(thread(12, id -> 0L, 10), Mix.NO_SCHEDULE, ONE_READ, BigDecimal.ONE);
      assertEquals(9, run(net.db(), Reads.BUILT_IN, mix, 0, true).completed());
    }
  }

  @Test
  void latencyCountsFromTheScheduleAndALateStartIsNotOnTime() {
    long hour = 3_600_000;
    try (Network net = onePost()) {
      // The last of four updates was due an hour before the first.
      Mix mix =
          new Mix(
              thread(4, id -> id == 4 ? 0 : hour, -1), Mix.NO_SCHEDULE, ONE_READ, BigDecimal.ONE);
      Measurements measured = run(net.db(), Reads.BUILT_IN, mix, 1, false);
      assertTrue(measured.onTime() <= 0.75);
      assertTrue(measured.operations().get(0).nanosAt(100) >= hour * 1_000_000);
    }
  }

  @Test
  void shortReadsCountTowardsTheShareOnTime() {
    long hour = 3_600_000;
    try (Network net = onePost()) {
      // All but the first update are an hour late, and so is each complex read.
      Mix mix =
          new Mix(
              thread(900, id -> id == 1 ? hour : 0, -1), Mix.NO_SCHEDULE, ONE_READ, BigDecimal.ONE);
      Measurements measured = run(net.db(), Reads.BUILT_IN, mix, 1, false);
      long shortReads = sum(counts(measured), "is-.");
      assertTrue(shortReads > 50);
      assertEquals(shortReads, measured.onTime() * measured.completed(), 1.01);
    }
  }

  @Test
  void aReadWithoutAStandInFailsAndTheRunGoesOn() {
    Reads none =
        read -> {
          throw new KithException("no text", null);
        };
    try (Network net = onePost()) {
      Measurements measured =
          run(
              net.db(),
              none,
              new Mix(thread(90, id -> 0L, -1), Mix.NO_SCHEDULE, ONE_READ, BigDecimal.ONE),
              0,
              false);
      assertEquals(90, measured.completed());
      assertEquals(2, measured.operations().get(0).failures());
    }
  }

  @Test
  void aScaleFactorIsReadFromANameOrEstimated() {
    assertEquals(
        "0.1",
        ScaleFactor.inName(Path.of("/sf3/social_network-sf0.1-CsvBasic.tar.zst"))
            .orElseThrow()
            .toString());
    assertTrue(ScaleFactor.inName(Path.of("/transf2/data")).isEmpty());
    assertEquals(
        List.of("0.003", "0.1", "1", "10", "1000"),
        LongStream.of(50, 1700, 10_295, 68_673, 3_399_580)
            .mapToObj(persons -> ScaleFactor.estimate(persons).toPlainString())
            .toList());
  }

  private static long sum(Map<String, Long> counts, String names) {
    return counts.entrySet().stream()
        .filter(count -> count.getKey().matches(names))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
