package io.kithdb.exec;

/**
 * Times the database's work for Java Flight Recorder. Loading an event class starts the recorder's
 * machinery, which takes a good part of a second, so none is loaded until something else has
 * started it. A runtime without the module {@code jdk.jfr} records nothing.
 */
public final class Events {
  private static final boolean AVAILABLE =
      ModuleLayer.boot()
          .findModule("jdk.jfr")
          .filter(Events.class.getModule()::canRead)
          .isPresent();
  private static final TimedWork UNRECORDED = amount -> {};

  private Events() {}

  /** Ends with the number of changes. */
  public static TimedWork beginCommit() {
    return isRecorded() ? RecordedEvents.commit() : UNRECORDED;
  }

  /** Ends with the number of the commit that it holds. */
  public static TimedWork beginCheckpoint() {
    return isRecorded() ? RecordedEvents.checkpoint() : UNRECORDED;
  }

  /** Ends with the number of the commit at which it took effect. */
  public static TimedWork beginCompaction() {
    return isRecorded() ? RecordedEvents.compaction() : UNRECORDED;
  }

  /**
   * Ends with the number of the commit that it read. Its parameters are users' data, and are left
   * out.
   */
  public static TimedWork beginQuery(Class<?> type) {
    return isRecorded() ? RecordedEvents.query(type) : UNRECORDED;
  }

  private static boolean isRecorded() {
    return AVAILABLE && jdk.jfr.FlightRecorder.isInitialized();
  }

  /** A piece of work that has begun. */
  @FunctionalInterface
  public interface TimedWork {
    void end(long amount);
  }
}
