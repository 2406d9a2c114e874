package io.kithdb.fault;

import static io.kithdb.Commits.inOneCall;
import static io.kithdb.testing.GeneralChanges.rule;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.schema.Change;
import io.kithdb.schema.SchemaRule;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomChanges;
import io.kithdb.testing.probe.Fault;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Probes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Throws an {@link Error} at the first and the last visit to each point of a commit to a general
 * graph. If the commit threw, nothing of it may remain; if it returned, all of it must.
 */
@ExtendWith(Instrumented.class)
@Exhaustive
class FailedGeneralCommitTest {

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCommitIsWholeOrAbsent(boolean growsSnb, @TempDir Path folder) {
    RandomChanges source = new RandomChanges(3, growsSnb);
    Path saved = folder.resolve("saved");
    try (Kith db = Kith.empty()) {
      db.applyAll(Network.world());
      inOneCall(db, source.nextFitting(120, 0));
      inOneCall(db, List.of(rule("serial", SchemaRule.RuleKind.INDEX, "A", "serial", "other")));
      db.save(saved);
    }
    source.model().apply(rule("serial", SchemaRule.RuleKind.INDEX, "A", "serial", "other"));
    List<String> before = source.model().dump();
    List<Change> changes = source.nextFitting(40, 0.15);
    List<String> after = source.model().dump();
    // The first run initialises classes, which takes steps that never come again.
    attempt(saved, changes, new Fault.Finder(), before, after);
    Fault.Finder finder = new Fault.Finder();
    attempt(saved, changes, finder, before, after);
    int struck = 0;
    for (Fault fault : finder.all()) {
      if (finder.isFirstOrLast(fault)) {
        Fault.Injector injector = fault.injector();
        assertAll(
            Probes.describe(fault.point()), () -> attempt(saved, changes, injector, before, after));
        struck += injector.hasStruck() ? 1 : 0;
      }
    }
    assertTrue(struck > 300, struck + " faults struck");
  }

  private static void attempt(
      Path saved,
      List<Change> changes,
      Probes.Listener listener,
      List<String> before,
      List<String> after) {
    try (Kith db = Kith.builder().threads(1).load(saved)) {
      if (!commits(db, changes, listener)) {
        Dump.assertSame(before, GraphDump.of(db));
        inOneCall(db, changes);
      }
      Dump.assertSame(after, GraphDump.of(db));
    }
  }

  private static boolean commits(Kith db, List<Change> changes, Probes.Listener listener) {
    Probes.listen(listener);
    try {
      inOneCall(db, changes);
      return true;
    } catch (RuntimeException | Error e) {
      return false;
    } finally {
      Probes.stop();
    }
  }
}
