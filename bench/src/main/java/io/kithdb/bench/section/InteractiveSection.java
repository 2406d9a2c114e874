package io.kithdb.bench.section;

import static java.util.Objects.requireNonNull;

import io.kithdb.Kith;
import io.kithdb.bench.data.FreshRows;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Clients;
import io.kithdb.bench.harness.Folders;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.bench.peer.Neo4jPeer;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.update.Update;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** KithDB beside Neo4j: the short reads, the complex reads, and durable commits of one insert. */
public record InteractiveSection(Workload workload, Plan plan, Report report) {
  private static final List<Integer> WRITERS = List.of(1, 16);

  /** Neo4j has far more code to compile, so it warms this many times as long as KithDB. */
  private static final int PEER_WARMING = 3;

  /** About one insert in this many needs nothing that is newer than the snapshot. */
  private static final int READ_FOR_EACH_INSERT = 10;

  public void run() throws IOException {
    FreshRows complexReads = FreshRows.of(plan.pick(workload.doubled().complexReads()));
    try (Kith db = workload.load();
        Neo4jPeer peer = new Neo4jPeer(db, workload.data())) {
      Map<String, double[]> times = new LinkedHashMap<>();
      FreshRows shortReads = FreshRows.of(plan.pick(Workload.shortReads(db)));
      if (plan.wantsAny("is", "ic")) {
        plan.warm(
            Stream.of(shortReads, complexReads)
                .flatMap(rows -> rows.warmingTasks(db::query).stream())
                .toList(),
            report);
      }
      if (plan.wantsAny("is")) {
        times.putAll(race("IS", db, peer, shortReads));
      }
      if (plan.wantsAny("ic")) {
        times.putAll(race("IC", db, peer, complexReads));
      }
      report.chart("", "Interactive reads", "Neo4j", times);
      if (plan.wantsAny("commits")) {
        compareCommits(db, peer);
      }
    }
  }

  /**
   * Neo4j first runs every warming row, which fills its page cache. The timed answers must agree.
   */
  private Map<String, double[]> race(String kind, Kith db, Neo4jPeer peer, FreshRows rows) {
    peer.requireSameRows(db, rows.warming());
    new Stopwatch(PEER_WARMING * plan.seconds(), 1).warm(peer::rows, rows.warming());
    Map<String, double[]> times = peer.timeEachOnce(db, rows.timed());
    report.table("Query", "KithDB µs", "Neo4j µs", "Ratio", "Empty answers");
    rows.timed()
        .forEach(
            (name, timed) -> {
              double[] pair = requireNonNull(times.get(name));
              report.row(
                  name,
                  pair[0] * 1e6,
                  pair[1] * 1e6,
                  Report.times(pair[1] / pair[0]),
                  Workload.emptyShare(db, timed));
            });
    report.summary(kind + ", geometric mean", 1e6, times);
    return times;
  }

  /** Both sync each commit to the same disk. Half of the inserts warm them, from 16 writers. */
  private void compareCommits(Kith loaded, Neo4jPeer peer) throws IOException {
    List<Update> inserts = independentInserts(loaded, plan.size() / 100 * 2);
    int warming = inserts.size() / 2;
    int share = warming / WRITERS.size() / plan.rounds();
    try (Folders.Scratch scratch = Folders.scratch()) {
      loaded.save(scratch.resolve("database"));
      try (Kith db = Kith.builder().threads(workload.threads()).open(scratch.resolve("database"))) {
        List<Committer> engines =
            List.of(new Committer(inserts, db::apply), new Committer(inserts, peer::insert));
        engines.forEach(engine -> engine.commit(WRITERS.get(1), warming));
        report.table(
            "Durable commits, median of " + plan.rounds() + " turns of " + share,
            "KithDB µs",
            "Neo4j µs",
            "Ratio");
        for (int writers : WRITERS) {
          report.ratio(
              "Time between commits, writers: " + writers,
              1e6,
              Stopwatch.alternate(
                  plan.rounds(),
                  engines.stream()
                      .<DoubleSupplier>map(engine -> () -> engine.commit(writers, share))
                      .toList()));
        }
        peer.requireSameRows(db, Workload.shortReads(db));
      }
    }
  }

  /**
   * Inserts that each fit the snapshot alone, and so may commit in any order. They are shuffled.
   */
  private List<Update> independentInserts(Kith db, int most) {
    List<Update> inserts = new ArrayList<>(workload.inserts(db, READ_FOR_EACH_INSERT * most));
    Collections.shuffle(inserts, new Random(workload.seed()));
    return inserts.stream().filter(insert -> fits(db, insert)).limit(most).toList();
  }

  /** An insert fits if, given twice in one transaction, it is refused only the second time. */
  private static boolean fits(Kith db, Update insert) {
    try {
      db.applyAll(List.of(insert, insert));
    } catch (UpdateRefusedException refusal) {
      return refusal.index() == 1;
    }
    throw new IllegalStateException(insert + " was accepted twice");
  }

  /** One engine on its way through the inserts. */
  private static final class Committer {
    private final List<Update> inserts;
    private final Consumer<Update> engine;
    private int done;

    Committer(List<Update> inserts, Consumer<Update> engine) {
      this.inserts = inserts;
      this.engine = engine;
    }

    /** Commits the next inserts, and returns the seconds for each. */
    double commit(int writers, int count) {
      List<Update> next = inserts.subList(done, done + count);
      done += count;
      return Clients.secondsEach(writers, count, i -> engine.accept(next.get(i)));
    }
  }
}
