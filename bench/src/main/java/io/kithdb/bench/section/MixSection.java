package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.peer.Neo4jEngine;
import io.kithdb.bench.peer.Neo4jPeer;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.Measurements;
import io.kithdb.snb.workload.answers.LocalEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The Interactive mix on two clients, as fast as it goes, for KithDB and for Neo4j. One driver runs
 * both over the same stretch of the updates, after an equal stretch that is not measured.
 */
public final class MixSection {

  /** Neo4j cannot commit without a sync, so in memory its store lies where a sync costs nothing. */
  private static final Path RAM_DISK = Path.of(System.getProperty("kith.bench.ram", "/dev/shm"));

  /** The stretch is the option --size over this. */
  private static final int SIZE_FOR_EACH_UPDATE = 250;

  /** A stretch is over too soon to compile KithDB, so it first runs this many of them. */
  private static final int WARMING_STRETCHES = 20;

  private static final int CHECKED_ROWS = 2;

  private final Workload workload;
  private final Plan plan;
  private final Report report;
  private final int stretch;

  private final MixDriver driver;

  public MixSection(Workload workload, Plan plan, Report report) {
    this.workload = workload;
    this.plan = plan;
    this.report = report;
    this.stretch = plan.size() / SIZE_FOR_EACH_UPDATE;

    try (Kith db = workload.load()) {
      this.driver = new MixDriver(workload, plan, db, plan.size());
    }
  }

  public void run() throws IOException {
    try (Kith db = workload.load()) {
      driver.measure(new LocalEngine(db), 0, (long) WARMING_STRETCHES * stretch);
    }
    report.table(
        "Interactive mix, "
            + MixDriver.CLIENTS
            + " clients, "
            + stretch
            + " updates and their reads",
        "KithDB operations/s",
        "Neo4j operations/s",
        "Ratio");
    if (plan.wantsAny("memory")) {
      compare("In memory", false);
    }
    if (plan.wantsAny("durable")) {
      compare("Durable", true);
    }
    if (plan.wantsAny("whole")) {
      try (Kith db = workload.load()) {
        report.row(
            "In memory, all " + driver.inserts().size() + " updates",
            driver.measure(new LocalEngine(db), 0, Long.MAX_VALUE).throughput());
      }
    }
  }

  /**
   * KithDB's figure is the median of the rounds, each on a fresh graph. Neo4j's takes far longer.
   */
  private void compare(String label, boolean durable) throws IOException {
    List<Measurements> rounds = new ArrayList<>();
    for (int round = 0; round < plan.rounds(); round++) {
      try (Folders.Scratch scratch = Folders.scratch();
          Kith db = durable ? durableCopy(scratch.resolve("database")) : workload.load()) {
        System.gc();
        rounds.add(driver.measure(new LocalEngine(db), stretch, stretch));
      }
    }
    rounds.sort(Comparator.comparingDouble(Measurements::throughput));
    double own = rounds.get(rounds.size() / 2).throughput();
    double theirs = measurePeer(durable).throughput();
    report.row(label, own, theirs, Report.times(own / theirs));
  }

  /** Afterwards Neo4j must answer as KithDB does after the same updates. */
  private Measurements measurePeer(boolean durable) throws IOException {
    Folders.Scratch home =
        durable
            ? Folders.scratch()
            : new Folders.Scratch(Files.createTempDirectory(RAM_DISK, "kith"));
    try (Kith db = workload.load();
        Neo4jPeer peer = new Neo4jPeer(db, workload.data(), home)) {
      Measurements measured = driver.measure(new Neo4jEngine(peer), stretch, stretch);
      db.applyAll(driver.inserts().subList(0, Math.min(driver.inserts().size(), 2 * stretch)));
      Map<String, List<Query<?>>> checked = new LinkedHashMap<>(Workload.shortReads(db));
      driver
          .parameters()
          .timed()
          .forEach((name, rows) -> checked.put(name, rows.stream().limit(CHECKED_ROWS).toList()));
      peer.requireSameRows(db, checked);
      return measured;
    }
  }

  private Kith durableCopy(Path folder) {
    try (Kith loaded = workload.load()) {
      loaded.save(folder);
    }
    return Kith.builder().threads(workload.threads()).open(folder);
  }
}
