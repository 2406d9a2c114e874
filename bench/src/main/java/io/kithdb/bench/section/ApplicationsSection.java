package io.kithdb.bench.section;

import io.kithdb.Kith;
import io.kithdb.bench.data.LongLists;
import io.kithdb.bench.data.SiteChanges;
import io.kithdb.bench.data.Workload;
import io.kithdb.bench.harness.Plan;
import io.kithdb.bench.harness.Report;
import io.kithdb.bench.harness.Stopwatch;
import io.kithdb.query.site.Page;
import io.kithdb.query.site.PagedQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Edits and transactions beside a plain insert, and a deep page beside the first. */
public record ApplicationsSection(Workload workload, Plan plan, Report report) {
  private static final int DEEP_PAGE = 1000;
  private static final double WARMING_SECONDS = 1;
  private static final int PAGE_SIZE = 20;
  private static final int PAGES_IN_A_PASS = 100;

  public void run() {
    if (plan.wantsAny("changes")) {
      try (Kith db = workload.load()) {
        changes(new SiteChanges(db, workload.seed()));
      }
    }
    if (plan.wantsAny("pages")) {
      try (Kith db = workload.load()) {
        // A quarter more, so that the deep page is not at the end of its list.
        pages(db, plan.pick(LongLists.addTo(db, DEEP_PAGE * PAGE_SIZE * 5 / 4)));
      }
    }
  }

  private void changes(SiteChanges changes) {
    report.table("Change", "Plain insert µs", "The change µs", "Ratio");
    Map<String, Function<SiteChanges.Target, Object>> others = plan.pick(changes.others());
    List<Function<SiteChanges.Target, Object>> all = new ArrayList<>(others.values());
    all.add(0, changes::insert);
    // The insert has the most code to compile, so a short warming would flatter the edits.
    new Stopwatch(WARMING_SECONDS, 1).time(changes.targets(), all);
    double[] times = plan.watch().time(changes.targets(), all);
    int next = 1;
    for (String name : others.keySet()) {
      report.ratio(name, 1e6, times[0], times[next++]);
    }
    report.note("Each is one commit, in memory. Names and texts are those of other rows.");
  }

  private void pages(Kith db, Map<String, PagedQuery<?>> lists) {
    report.table("List", "Page 1 µs", "Page " + DEEP_PAGE + " µs", "Ratio");
    // The lists share their code, so all are run before any is timed.
    lists.values().forEach(list -> firstAndDeep(db, list.size(PAGE_SIZE)));
    lists.forEach((name, list) -> report.ratio(name, 1e6, firstAndDeep(db, list.size(PAGE_SIZE))));
    report.note("A page has " + PAGE_SIZE + " rows. The deep one includes parsing its cursor.");
  }

  private double[] firstAndDeep(Kith db, PagedQuery<?> first) {
    List<String> cursors = Collections.nCopies(PAGES_IN_A_PASS, deepCursor(db, first));
    List<Function<String, Object>> both =
        List.of(cursor -> db.query(first), cursor -> db.query(first.after(cursor)));
    return plan.watch().time(cursors, both);
  }

  /** Fails unless the deep page is there and has a successor, and so is full. */
  private static String deepCursor(Kith db, PagedQuery<?> first) {
    String cursor = db.query(first).next().orElseThrow();
    for (int number = 2; number < DEEP_PAGE; number++) {
      cursor = db.query(first.after(cursor)).next().orElseThrow();
    }
    Page<?> deep = db.query(first.after(cursor));
    if (deep.next().isEmpty()) {
      throw new IllegalStateException("the list is too short for " + first);
    }
    return cursor;
  }
}
