package io.kithdb.bench.section;

import io.kithdb.bench.harness.Report;
import io.kithdb.bench.peer.Peer;
import java.util.List;

/**
 * Collects what went wrong in a section, so that one bad answer neither hides the others nor passes
 * unnoticed.
 */
final class Verdict {
  private final Report report;
  private boolean allRight = true;

  Verdict(Report report) {
    this.report = report;
  }

  boolean allRight() {
    return allRight;
  }

  void failed(String name, RuntimeException e) {
    allRight = false;
    report.note("**" + name + " fails:** " + e);
  }

  /**
   * Whether the rows are the same and in the same order. If not, the report says where they part.
   */
  boolean same(String name, List<? extends List<?>> own, List<? extends List<?>> theirs) {
    try {
      Peer.requireSame(name, own, theirs);
      return true;
    } catch (IllegalStateException e) {
      failed(name, e);
      return false;
    }
  }
}
