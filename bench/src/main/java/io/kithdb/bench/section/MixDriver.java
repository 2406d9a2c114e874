package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.FreshRows;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.graph.Query;
import io.kithdb.snb.workload.InteractiveRun;
import io.kithdb.snb.workload.Measurements;
import io.kithdb.snb.workload.Mix;
import io.kithdb.snb.workload.ScheduledUpdate;
import io.kithdb.snb.workload.TimedReads;
import io.kithdb.snb.workload.answers.Engine;
import io.kithdb.snb.workload.answers.QuerySelection;
import io.kithdb.snb.workload.answers.Reads;
import io.kithdb.snb.workload.answers.ScaleFactor;
import io.kithdb.snb.workload.catalog.ParameterFile;
import io.kithdb.update.Update;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs the Interactive mix on two clients, as fast as an engine can. It warms on other rows than it
 * measures.
 */
final class MixDriver {
  static final int CLIENTS = 2;

  private final FreshRows parameters;
  private final List<Update> inserts;
  private final BigDecimal scaleFactor;

  /** Reads up to a number of the inserts that follow a database's snapshot. */
  MixDriver(Workload workload, Plan plan, Kith db, int most) {
    this.parameters = FreshRows.of(plan.pick(workload.doubled().complexReads()));
    this.inserts = workload.inserts(db, most);
    this.scaleFactor = ScaleFactor.estimate(db.query(graph -> graph.persons().count()));
  }

  FreshRows parameters() {
    return parameters;
  }

  List<Update> inserts() {
    return inserts;
  }

  /** Performs some updates with their reads, and measures some more. */
  Measurements measure(Engine engine, long warming, long updates) {
    Iterator<ScheduledUpdate> stream =
        inserts.stream().map(insert -> ScheduledUpdate.at(0, insert, "the updates")).iterator();
    perform(engine, stream, parameters.warming(), warming);
    if (!stream.hasNext()) {
      throw new IllegalArgumentException("the data has too few updates; give a lower --size");
    }
    return perform(engine, stream, parameters.timed(), updates);
  }

  private Measurements perform(
      Engine engine,
      Iterator<ScheduledUpdate> stream,
      Map<String, List<Query<?>>> queries,
      long updates) {
    Map<String, List<ParameterFile.Row>> rows = new LinkedHashMap<>();
    queries.forEach(
        (name, own) -> rows.put(name, own.stream().map(ParameterFile.Row::of).toList()));
    TimedReads reads =
        new TimedReads(
            engine,
            Reads.BUILT_IN,
            Engine.NO_LIMIT,
            failure -> {
              throw new IllegalStateException(failure);
            });
    InteractiveRun.RunSettings settings =
        new InteractiveRun.RunSettings(CLIENTS, 0, QuerySelection.ALL, false);
    return new InteractiveRun(engine, reads, settings, (day, done, elapsed) -> {})
        .perform(new Mix(stream, Mix.NO_SCHEDULE, rows, scaleFactor), updates);
  }
}
