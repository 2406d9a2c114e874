package io.kithdb.persist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Platter;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import io.kithdb.testing.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each step of a {@link Workload} fails in turn, and the power is cut at each. */
@Exhaustive
class InjectedFaultTest {
  @RegisterExtension final Warnings warnings = new Warnings();

  private final Set<String> checked = new HashSet<>();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aLossOfPowerAtAnyStepKeepsEveryAcknowledgedCommit(Workload.Start start) throws IOException {
    Path root = newRoot();
    Workload workload = new Workload(start, root);
    Platter platter = new Platter(root);
    List<AssertionError> failures = new ArrayList<>();
    Set<TestDisk.Action> seen = EnumSet.noneOf(TestDisk.Action.class);
    workload.run(
        new TestDisk(platter),
        step -> {
          seen.add(step.action());
          try {
            for (Platter.Loss loss : Platter.losses(step.number())) {
              checkReopening(workload, platter.after(loss));
            }
          } catch (RuntimeException | AssertionError e) {
            // The step may be the background thread's, which would only log this.
            failures.add(new AssertionError("before " + step, e));
          }
        });
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    assertEquals("[0, 1, 2, 3, 4, 5, 6] acknowledged, [] undecided", workload.promises());
    assertEquals(EnumSet.allOf(TestDisk.Action.class), seen);
  }

  @ParameterizedTest
  @CsvSource({
    "NOTHING, ONCE",
    "NOTHING, SHORT_WRITE",
    "NOTHING, FROM_THEN_ON",
    "NOTHING, FULL_HEAP",
    "FORMAT_ONE, SHORT_WRITE",
    "FORMAT_ONE, FROM_THEN_ON",
    "FORMAT_TWO, ONCE",
    "FORMAT_TWO, SHORT_WRITE",
    "FORMAT_TWO, FROM_THEN_ON",
    "FORMAT_TWO, FULL_HEAP"
  })
  void aFailureOfAnyStepKeepsEveryAcknowledgedCommitAndNoOther(Workload.Start start, Fault fault)
      throws IOException {
    for (TestDisk.Step failing : stepsToFail(start, fault)) {
      Path root = newRoot();
      Workload workload = new Workload(start, root);
      Platter platter = new Platter(root);
      TestDisk disk = new TestDisk(platter).shortWrites(fault != Fault.ONCE);
      try {
        workload.run(disk, step -> fault.strike(step.number() - failing.number()));
        assertEquals(0, disk.openFiles());
        checkReopening(workload, platter.after(Platter.losses(0).get(0)));
        workload.checkReopening(root);
        assertEquals(3, Sample.files(root).size());
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("after a failure of " + failing, e);
      }
    }
  }

  private List<TestDisk.Step> stepsToFail(Workload.Start start, Fault fault) throws IOException {
    List<TestDisk.Step> steps = new ArrayList<>();
    new Workload(start, newRoot()).run(new TestDisk(), steps::add);
    if (start != Workload.Start.NOTHING) {
      // From the first commit on, the steps are those of a new database.
      steps.subList(firstAppend(steps) + 1, steps.size()).clear();
    } else if (fault == Fault.SHORT_WRITE) {
      steps.removeIf(step -> step.action() != TestDisk.Action.WRITE);
    }
    assertTrue(steps.size() > 15);
    return steps;
  }

  private static int firstAppend(List<TestDisk.Step> steps) {
    return steps.stream()
        .filter(step -> step.is(TestDisk.Action.WRITE, "log.kith"))
        .findFirst()
        .orElseThrow()
        .number();
  }

  private void checkReopening(Workload workload, Map<String, byte[]> files) throws IOException {
    if (checked.add(workload.promises() + Platter.fingerprint(files))) {
      workload.checkReopening(Platter.restore(files, newRoot()));
    }
  }

  private Path newRoot() throws IOException {
    return Files.createTempDirectory(folder, "root");
  }

  enum Fault {
    ONCE,
    SHORT_WRITE,
    FROM_THEN_ON,
    FULL_HEAP;

    void strike(int stepsSince) throws IOException {
      if (stepsSince == 0 && this == FULL_HEAP) {
        throw new OutOfMemoryError("injected");
      }
      if (stepsSince == 0 || (stepsSince > 0 && this == FROM_THEN_ON)) {
        throw new IOException("injected");
      }
    }
  }
}
