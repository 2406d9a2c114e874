package io.kithdb.exec;

import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.Threshold;

/** The event classes. The recorder reads their fields. */
@SuppressWarnings("UnusedVariable")
final class RecordedEvents {
  private RecordedEvents() {}

  static Events.TimedWork commit() {
    return begun(new Commit());
  }

  static Events.TimedWork checkpoint() {
    return begun(new CheckpointEvent());
  }

  static Events.TimedWork compaction() {
    return begun(new Compaction());
  }

  static Events.TimedWork query(Class<?> type) {
    return begun(new SlowQuery(type));
  }

  private static <E extends Event & Events.TimedWork> Events.TimedWork begun(E event) {
    event.begin();
    return event;
  }

  @Name("io.kithdb.Commit")
  @Label("Commit")
  @Category("KithDB")
  @StackTrace(false)
  static final class Commit extends Event implements Events.TimedWork {
    @Label("Changes")
    private long changes;

    @Override
    public void end(long amount) {
      changes = amount;
      commit();
    }
  }

  /** The recorder leaves out a superclass's private fields. */
  abstract static class AtCommit extends Event implements Events.TimedWork {
    @Label("Commit Number")
    long commitNumber;

    @Override
    public void end(long amount) {
      commitNumber = amount;
      commit();
    }
  }

  @Name("io.kithdb.Checkpoint")
  @Label("Checkpoint")
  @Category("KithDB")
  static final class CheckpointEvent extends AtCommit {}

  @Name("io.kithdb.Compaction")
  @Label("Compaction")
  @Category("KithDB")
  static final class Compaction extends AtCommit {}

  @Name("io.kithdb.SlowQuery")
  @Label("Slow Query")
  @Category("KithDB")
  @Threshold("10 ms")
  static final class SlowQuery extends AtCommit {
    @Label("Query")
    private Class<?> query;

    SlowQuery(Class<?> query) {
      this.query = query;
    }
  }
}
